import { sameAsLinux } from "../support/linux.ts";

const ALL_BYTES = Array.from({ length: 256 }, (_, byte) => `\\${byte.toString(8)}`).join("");

function dumping(args) {
  return `dump() { od ${args}; }; printf '${ALL_BYTES}end' >f; printf '%070d' 1 >g; dump`;
}

sameAsLinux(
  [
    ...["f", "-a f", "-bc f", "-dsx f", "-il f", "-f f", "-tfD f", "-t d1u1 -t u8o8x8 f", "-t xCdSoIuL f"],
    ...["-Ax -tx1z f", "-An -tx2z -tc f", "-Ad -w6 -to2z -tx1 g", "-w -c g", "-w3 -x g", "--endian=big -tx4 f"],
    ...[
      "g",
      "-v g",
      "-c g f - g <g",
      "</dev/null",
      "-j 0x10 -N 010 f",
      "-j 75 -N3 -c g f",
      "-j70 g",
      "-N0 f",
      "-j1b f f",
    ],
    ...["g +10", "-c g 0x10", "+100 <g"],
    ...["-j 71 g", "no g", "no", "-t q f", "-t x3 f", "-t f2 f", "-A q f", "-N x f", "-j 09 f", "--endian=odd f"],
  ].map(dumping),
);

sameAsLinux(["echo abcdef | od -j2 -c", "echo abcdef >f; { od -N2 -c; cat; } <f"]);
