// A bar chart of ratios, as SVG.

export interface Series {
  readonly label: string;
  readonly colour: string;
  readonly values: readonly number[];
}

const [WIDTH, LEFT, TOP, BAR, GAP] = [720, 130, 56, 9, 9];
const TICKS = [0.125, 0.25, 0.5, 1, 2, 4, 8];

/** Bars start at 1 on a logarithmic axis, so that twice as fast and half as fast are equally long. */
export function ratioChart(title: string, rows: readonly string[], series: readonly Series[]) {
  const pitch = series.length * BAR + GAP;
  const bottom = TOP + rows.length * pitch;
  const x = (ratio: number) => LEFT + ((Math.max(-3.3, Math.min(3.3, Math.log2(ratio))) + 3.6) / 7.2) * (WIDTH - LEFT);
  const text = (left: number, top: number, words: string, more = "") =>
    `<text x="${left.toFixed(1)}" y="${top}" ${more}>${words}</text>`;
  const grid = TICKS.flatMap((tick) => [
    `<path d="M${x(tick).toFixed(1)} ${TOP - 6}V${bottom}" stroke="${tick === 1 ? "#444" : "#e2e2e2"}"/>`,
    text(x(tick), bottom + 14, `${tick < 1 ? `1/${1 / tick}` : tick}×`, 'text-anchor="middle"'),
  ]);
  const bars = series.flatMap(({ label, colour, values }, place) => [
    text(LEFT + 190 * place, 38, `■ ${label}`, `fill="${colour}"`),
    ...values.map((value, row) => {
      const top = TOP + row * pitch + place * BAR;
      return `<path d="M${x(1).toFixed(1)} ${top}H${x(value).toFixed(1)}v${BAR - 1}H${x(1).toFixed(1)}z" fill="${colour}"/>`;
    }),
  ]);
  const names = rows.map((name, row) => text(LEFT - 8, TOP + row * pitch + BAR + 4, name, 'text-anchor="end"'));
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 24}" font-family="sans-serif" font-size="12">`,
    `<title>${title}</title><rect width="100%" height="100%" fill="#fff"/>`,
    text(LEFT, 18, title, 'font-weight="bold"'),
    ...grid,
    ...bars,
    ...names,
    "</svg>\n",
  ].join("\n");
}
