// Guesses what a misspelled name was meant to be.

/** Insertions, deletions, replacements, and swaps of two neighbours. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, column) => column)];
  for (let i = 1; i <= a.length; i++) {
    rows.push([i]);
    for (let j = 1; j <= b.length; j++) {
      const replaced = rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      const swapped =
        i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : replaced;
      rows[i][j] = Math.min(rows[i - 1][j] + 1, rows[i][j - 1] + 1, replaced, swapped);
    }
  }
  return rows[a.length][b.length];
}

/** Case and underscores hardly count. Of equally close names, the first wins. */
export function closestName(name: string, known: Iterable<string>): string | undefined {
  const plain = (text: string): string => text.toLowerCase().replaceAll("_", "");
  const wanted = plain(name);
  let limit = Math.min(3, Math.floor(wanted.length / 3)) + 1;
  let best: string | undefined;
  for (const other of known) {
    if (other === name || other.includes("#") || Math.abs(plain(other).length - wanted.length) >= limit) continue;
    const distance = editDistance(wanted, plain(other));
    if (distance < limit) [best, limit] = [other, distance];
  }
  return best;
}

/** A note with the closest name, or no note. */
export function didYouMean(name: string, known: Iterable<string>): string[] {
  const guess = closestName(name, known);
  return guess === undefined ? [] : [`did you mean \`${guess}\`?`];
}

/** The Julia for names from Python, JavaScript, R and MATLAB. */
export const translations: ReadonlyMap<string, string> = new Map(
  Object.entries({
    True: "true",
    False: "false",
    TRUE: "true",
    FALSE: "false",
    None: "nothing",
    null: "nothing",
    NULL: "nothing",
    nil: "nothing",
    pass: "nothing",
    len: "length",
    numel: "length",
    str: "string",
    int: "Int",
    bool: "Bool",
    list: "collect",
    sorted: "sort",
    reversed: "reverse",
    input: "readline",
    isinstance: "isa",
    type: "typeof",
    pow: "^",
    disp: "display",
    printf: "@printf",
    sprintf: "@sprintf",
    assert: "@assert",
    linspace: "range",
  }),
);
