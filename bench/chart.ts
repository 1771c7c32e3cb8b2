import type { Bar } from "./section.ts";

const WIDTH = 640;
const ROW = 24;
const TOP = 40;
const LEFT = 90;
const ROOM_FOR_FIGURE = 60;

/** An SVG bar chart of speeds, with their margins of error and a line where GnuCOBOL is. */
export function chartOf(bars: readonly Bar[]): string {
  const height = TOP + ROW * bars.length + ROW / 2;
  const longest = Math.max(...bars.map(({ ratio }) => ratio.value * (1 + ratio.margin)));
  const x = (value: number): number =>
    Math.round(LEFT + (Math.max(value, 0) / longest) * (WIDTH - LEFT - ROOM_FOR_FIGURE));

  const rows = bars.flatMap(({ label, ratio: { value, margin } }, index) => {
    const y = TOP + ROW * index + ROW / 2;
    const [low, high] = [x(value * (1 - margin)), x(value * (1 + margin))];
    return [
      `<text x="${LEFT - 8}" y="${y + 4}" text-anchor="end">${label}</text>`,
      `<rect x="${LEFT}" y="${y - 8}" width="${x(value) - LEFT}" height="16" fill="#5b8fd6"/>`,
      `<path d="M${low} ${y}H${high}" stroke="#222"/>`,
      `<text x="${high + 6}" y="${y + 4}">${value.toFixed(1)}×</text>`,
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" font-size="13">`,
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    `<text x="${LEFT}" y="24" font-weight="bold">Times as fast as GnuCOBOL's native code (the dashed line)</text>`,
    ...rows,
    `<path d="M${x(1)} ${TOP}V${height}" stroke="#c33" stroke-dasharray="4 3"/>`,
    "</svg>\n",
  ].join("\n");
}
