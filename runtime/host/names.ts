// Which texts Julia reads as a name or as an operator.
import { isRightAssociative, isUnaryOperator, Precedence, precedenceOf, undotted } from "../operators.js";
import type { HostArea } from "./context.js";
import { lazily } from "./unicode.js";

const MATH_LETTERS = "∂∅∆∇∎-∑∞-∢∫-∳∿⊤⊥⊾⊿⋀-⋃◸-◿♯⟀⟁⟘⟙⦛-⦴⨀-⨆⨉-⨖⨛⨜𝛁𝛛𝛻𝜕𝜵𝝏𝝯𝞉𝞩𝟃⁺-⁾₊-₎℘℮⅀-⅄゛゜𝟎-𝟡";
const START = `(?![←-⇿\ufffc\ufffd⌿¦])[\\p{L}\\p{Nl}\\p{Sc}\\p{So}${MATH_LETTERS}]`;
const nameStart = lazily(() => new RegExp(START, "u"));
const namePart = lazily(() => new RegExp(`${START}|[\\p{M}\\p{N}\\p{Pc}\\p{Sk}′-‷⁗]`, "u"));

const DOT_PRECEDENCE = 17;
/** Operators that are syntax, and name no function. */
const SYNTACTIC = ["&&", "||", ".", "...", "->", "$", "::", "'", "?"];
const PARENTHESIZED = [":", "::", ":=", "=", "==", "===", "=>"];

const precedence = (text: string): number => (text === "." ? DOT_PRECEDENCE : precedenceOf(text));
const isWord = (text: string): boolean => /^\.?[a-z]/.test(text);
const isOperator = (text: string): boolean =>
  !isWord(text) &&
  (precedence(text) > 0 || isUnaryOperator(text) || SYNTACTIC.includes(text) || /^'\p{Lm}+$/u.test(text));

function isBinary(text: string): boolean {
  const isAssignment = precedenceOf(text) === Precedence.assignment && undotted(text).endsWith("=");
  return isOperator(text) && precedenceOf(text) > 0 && !isAssignment && !SYNTACTIC.includes(undotted(text));
}

function associativity(text: string): string {
  const level = precedence(text);
  const { assignment, conditional, power, comparison } = Precedence;
  const isPrefixOnly = level === 0 && isUnaryOperator(text);
  if (isRightAssociative(level) || level === assignment || level === conditional || level === power || isPrefixOnly)
    return "right";
  return level === 0 || level === comparison || ["+", "++", "*"].includes(text) ? "none" : "left";
}

export const nameFunctions: HostArea = (context) => ({
  is_name_character: (point: number, isFirst: number) =>
    (isFirst ? nameStart() : namePart()).test(String.fromCodePoint(point)),
  is_operator: (text: number) => isOperator(context.text(text)),
  is_unary_operator: (text: number) => isUnaryOperator(context.text(text)) || ["<:", ">:"].includes(context.text(text)),
  is_binary_operator: (text: number) => isBinary(context.text(text)),
  is_quoted_in_parentheses: (text: number) => PARENTHESIZED.includes(context.text(text)),
  operator_precedence: (text: number) => precedence(context.text(text)),
  operator_associativity: (text: number) => context.reply(associativity(context.text(text))),
});
