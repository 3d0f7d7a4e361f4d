// The chart in docs/performance.md: how many times faster than Linux each process operation is.

const BARS = [
  ["spawn", "Spawn and wait", "Linux"],
  ["ping", "Pipe round trip", "Linux"],
  ["stream", "Pipe throughput", "Linux"],
  ["shell", "x=$(echo a | tr a b)", "dash"],
];
const [WIDTH, LEFT, TOP, ROW] = [640, 170, 48, 36];

export function chartOf(runtime, medians) {
  const bars = BARS.filter(([row, , peer]) => medians[row]?.[peer]).map(([row, label, peer]) => ({
    label,
    times: medians[row][peer] / medians[row].forkless,
  }));
  const scale = (WIDTH - LEFT - 70) / Math.max(1, ...bars.map(({ times }) => times));
  const bottom = TOP + ROW * bars.length;
  const shapes = bars.map(({ label, times }, index) => {
    const y = TOP + ROW * index;
    const length = Math.round(times * scale);
    return `<text x="${LEFT - 12}" y="${y + 20}" text-anchor="end">${label}</text>
<rect x="${LEFT}" y="${y + 4}" width="${length}" height="22" fill="#2f6fde"/>
<text x="${LEFT + length + 8}" y="${y + 20}">${times.toFixed(1)}×</text>`;
  });
  const linux = Math.round(LEFT + scale);
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 34}" width="${WIDTH}"
  font-family="sans-serif" font-size="14">
<title>Speed relative to Linux</title>
<rect width="100%" height="100%" fill="#fff"/>
<text x="16" y="28" font-weight="bold">Speed relative to Linux, on ${runtime}</text>
${shapes.join("\n")}
<path d="M${linux} ${TOP}V${bottom + 4}" stroke="#000" stroke-dasharray="3"/>
<text x="${linux}" y="${bottom + 22}" text-anchor="middle">Linux</text>
</svg>
`;
}
