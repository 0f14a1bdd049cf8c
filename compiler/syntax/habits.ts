// What people write out of habit from other languages, or paste from a word processor, and the Julia for it. These are
// tried only once parsing has failed, on lines whose strings and comments have been blanked.

export interface Habit {
  /** Its first group is the part to point at. */
  readonly pattern: RegExp;
  /** `$1` and so on stand for the groups. */
  readonly message: string;
  readonly cure: string;
}

const habit = (pattern: RegExp, message: string, cure: string): Habit => ({
  pattern: new RegExp(pattern, "du"),
  message,
  cure,
});

/** A line like this is never Julia, even though the parser may get past it and fail further down. */
export const lineHabits: readonly Habit[] = [
  habit(
    /^\s*(def|func|fn|fun)\s+([\p{L}_][\p{L}\d_!]*)\s*\(/u,
    "`$1` is not a Julia keyword",
    "write `function $2(...)`, and close it with `end`",
  ),
  habit(/^\s*(elif|elsif)\s+[^-+*/=<>\s]/, "`$1` is not a Julia keyword", "write `elseif`"),
  habit(
    /^\s*(except)(?:\s+\p{L}|\s*:\s*$)/u,
    "`except` is not a Julia keyword",
    "write `catch`, or `catch e` to name the exception",
  ),
  habit(
    /^\s*(class)\s+(\p{L}\w*)\s*(?:[:({]|$)/u,
    "`class` is not a Julia keyword",
    "write `struct $2`, and define its functions after its `end`",
  ),
  habit(/^\s*(from)\s+([\w.]+)\s+import\s+(.*\S)/, "`from` is not a Julia keyword", "write `using $2: $3`"),
  habit(/^\s*(var|int|float|double|auto)\s+(\p{L}\w*)\s*=/u, "a variable needs no `$1` before it", "write `$2 = ...`"),
  habit(/^\s*(endif|endfor|endwhile|endfunction)\s*$/, "`$1` is not a Julia keyword", "write `end`"),
  habit(/^\s*(\/\/|\/\*)/, "`$1` does not start a comment", "write `# text`, or `#= text =#` for several lines"),
  habit(
    /^\s*(?=(?<word>if|elseif|else|for|while|function|try|catch|finally|struct)\b)(?:[^?]*\S)?\s*(?<mark>:)\s*$/,
    "a block's first line takes no `:`",
    "write `$1` without the colon, and close the block with `end`",
  ),
  habit(
    /^\s*\}?\s*(?=(?<word>if|elseif|else|for|while|function|try|struct)\b).*[\s)](?<mark>\{)\s*$/,
    "a block takes no braces",
    "write `$1` without `{`, and close the block with `end`",
  ),
];

/** These explain a failure on their own line only. */
export const inlineHabits: readonly Habit[] = [
  habit(/([“”„‟«»])/, "`$1` is a typographic quote", 'write a straight one: "text"'),
  habit(
    /([‘’‚‛])/,
    "`$1` is a typographic quote",
    "write a straight one: \"text\" for a string, and 'c' for a character",
  ),
  habit(/[\s=(,]('')(?!')/, "single quotes hold exactly one character", 'an empty string is written ""'),
  habit(/([–—])/, "`$1` is a dash, not a minus sign", "write `-`"),
  habit(
    /([\p{Cf}\p{Zl}\p{Zp}\u2000-\u200A\u202F\u3000])/u,
    "there is an invisible character here",
    "delete it, or type a plain space",
  ),
  habit(/(\*\*)/, "`**` is not a Julia operator", "write `^` for a power, as in `x^2`"),
  habit(/(\p{L}[\w.]*\+\+)\s*(?:$|[;)])/u, "`++` does not increment", "write `x += 1`"),
  habit(/(\p{L}[\w.]*--)\s*(?:$|[;)])/u, "`--` does not decrement", "write `x -= 1`"),
  habit(/(<>|~=)/, "`$1` is not a Julia operator", "write `!=`"),
  habit(/\S\s+(and)\s+\S/, "`and` is not a Julia operator", "write `&&`"),
  habit(/\S\s+(or)\s+\S/, "`or` is not a Julia operator", "write `||`"),
  habit(/\S\s+(not in)\s/, "`not in` is not a Julia operator", "write `!(x in xs)` or `x ∉ xs`"),
  habit(/\S\s+(is not|is)\s+\S/, "`$1` is not a Julia operator", "write `===` or `!==`, as in `x === nothing`"),
  habit(/\b(not)\s+[\p{L}(]/u, "`not` is not a Julia operator", "write `!`"),
  habit(/\b(lambda)\b[^:=(]*:/, "`lambda` is not a Julia keyword", "write `x -> body`"),
  habit(/^\s*(?:if|elseif)\b.*\s(then)\b/, "an `if` takes no `then`", "leave it out"),
  habit(/^\s*(?<mark>for\s*\()[^()]*;[^()]*;/, "a `for` loop runs over a collection", "write `for i in 1:n`"),
  habit(/[^\s;]\s+(if)\s.*\selse\s(?!.*\bend\b)/, "an `if` cannot follow its value", "write `condition ? a : b`"),
  habit(/^\s*(print|println)\s+"/, "a call needs parentheses", 'write `$1("text")`'),
  habit(/^\s*(raise|throw)\s+\p{L}/u, "`$1` is not a Julia keyword", 'write `throw(exception)` or `error("text")`'),
];
