/** Binary precedence levels, numbered as `Base.operator_precedence` numbers them. */
export const Precedence = {
  assignment: 1,
  pair: 2,
  conditional: 3,
  arrow: 4,
  or: 5,
  and: 6,
  comparison: 7,
  pipeLeft: 8,
  pipeRight: 9,
  range: 10,
  plus: 11,
  times: 12,
  rational: 13,
  shift: 14,
  power: 15,
  declaration: 16,
} as const;

const spellings: readonly [number, string][] = [
  [Precedence.assignment, "= += -= *= /= //= \\= ^= ÷= %= <<= >>= >>>= |= &= ⊻= := ~ ≔ ⩴ ≕"],
  [Precedence.pair, "=>"],
  [Precedence.conditional, "?"],
  [Precedence.arrow, "--> <-- <-->"],
  [Precedence.or, "||"],
  [Precedence.and, "&&"],
  [Precedence.comparison, "> < >= <= == === != !== <: >: in isa"],
  [Precedence.pipeLeft, "<|"],
  [Precedence.pipeRight, "|>"],
  [Precedence.range, ": .. … ⁝ ⋮ ⋱ ⋰ ⋯"],
  [Precedence.plus, "+ - | ++ ⊕ ⊖ ⊞ ⊟ ∪ ∨ ⊔ ± ∓ ∔ ∸ ≏ ⊎ ⊻ ⊽ ⋎ ⋓ ⧺ ⧻ ⨈ ⨢ ⨣ ⨤ ⨥ ⨦ ⨧ ⨨ ⨩ ⨪ ⨹ ⨺ ⩁ ⩂ ⩅ ⩔ ⩖"],
  [
    Precedence.times,
    "* / ÷ % & \\ ⋅ ∘ × ∩ ∧ ⊗ ⊘ ⊙ ⊚ ⊛ ⊠ ⊡ ⊓ ∗ ∙ ∤ ⅋ ≀ ⊼ ⋄ ⋆ ⋇ ⋉ ⋊ ⋋ ⋌ ⋏ ⋒ ⟑ ⦸ ⦼ ⨯ ⨰ ⨱ ⨲ ⨳ ⨴ ⨵ ⨶ ⨷ ⨸ ⨻ ⨼ ⨽ ⩀ ⊍ ▷ ⨝ ⟕ ⟖ ⟗ ⨟",
  ],
  [Precedence.rational, "//"],
  [Precedence.shift, "<< >> >>>"],
  [Precedence.power, "^ ↑ ↓ ⇵ ⟰ ⟱ ⤈ ⤉ ⤊ ⤋ ⤒ ⤓"],
  [Precedence.declaration, "::"],
];
const levels = new Map(spellings.flatMap(([level, list]) => list.split(" ").map((text) => [text, level] as const)));
const unaryOperators = new Set(["+", "-", "!", "~", "¬", "√", "∛", "∜", "±", "∓"]);

export const isDotted = (operator: string): boolean =>
  operator.length > 1 && operator[0] === "." && operator[1] !== ".";
export const undotted = (operator: string): string => (isDotted(operator) ? operator.slice(1) : operator);
export const isUnaryOperator = (operator: string): boolean => unaryOperators.has(undotted(operator));

/** The level of a binary operator, or 0. A dot before it and primes or subscripts after it change nothing. */
export function precedenceOf(operator: string): number {
  const bare = undotted(operator).replace(/(?<=.)[\p{M}′-‷⁰-ₜ²³¹ᴬ-ᵪ]+$/u, "");
  const level = levels.get(bare);
  if (level !== undefined) return level;
  if (unaryOperators.has(bare)) return 0;
  if (/^[←-⇿⟵-⟿⤀-⥿⬰-⭌]$/.test(bare)) return Precedence.arrow;
  return /^[∈-∍∝∣-∦∷-⋿⟂-⟒⦷-⧥⩦-⫺]$/.test(bare) && !/^[⊤⊥⋀-⋃]$/.test(bare) ? Precedence.comparison : 0;
}

export function isRightAssociative(level: number): boolean {
  const { pair, arrow, or, and, pipeLeft } = Precedence;
  return level === pair || level === arrow || level === or || level === and || level === pipeLeft;
}
