/** How messages and dumps mark their parts. */
export type Palette = Readonly<
  Record<"error" | "warning" | "good" | "type" | "strong" | "faint", (text: string) => string>
>;

const unchanged = (text: string): string => text;
const escaped = (code: string) => (text: string) => `\x1b[${code}m${text}\x1b[0m`;

export const plain: Palette = {
  error: unchanged,
  warning: unchanged,
  good: unchanged,
  type: unchanged,
  strong: unchanged,
  faint: unchanged,
};

export const ansi: Palette = {
  error: escaped("1;31"),
  warning: escaped("1;33"),
  good: escaped("32"),
  type: escaped("36"),
  strong: escaped("1"),
  faint: escaped("90"),
};
