import { sameAsLinux } from "../support/linux.ts";

const raw = String.raw;
const each = (input, ...lists) => `printf '${input}' >f; ${lists.map((list) => `nl ${list} f; echo "=$?"`).join("; ")}`;

sameAsLinux([
  each(raw`a\n\n\n\nb\377\0\nc`, "", "-ba", "-bn", "-bp'^[ac]'", "-ba -l2", "f", "nope"),
  each(raw`a\n\nb\nc\n`, "-nln", "-nrz -w3 -v-1", "-s': ' -w1 -v9", "-i-5", "-sé", "-v9223372036854775806"),
  each(raw`a\n\\:\\:\\:\nh\n\\:\\:\nb\n\\:\nf\nx:x:\nz\n`, "", "-ha -fa -v5", "-p -ft", "-dx", "-d ''"),
  each("a", "-bx", "-nxx", "-w0", "-vx", raw`-bp'\('`),
]);
