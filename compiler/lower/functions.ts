// Function definitions: defaults, keywords and destructured parameters become plain parameters and a prologue.
import {
  call,
  callBase,
  callIntrinsic,
  contains,
  type Expr,
  expr,
  isExpr,
  isName,
  type Name,
  type NameSupply,
  type Node,
  name,
  symbol,
} from "../syntax/ast.js";
import { variablesIn } from "./assignments.js";
import type { Parameter, Signature } from "./ir.js";
import { assign, invalid, sequence } from "./rewriting.js";
import { readClause } from "./type-expressions.js";

const SELF = "#self";
const KEYWORDS = "#keywords";

/** A method whose body is still to be desugared. */
export interface PlainMethod {
  readonly signature: Signature;
  readonly inputs: readonly string[];
  readonly hints: readonly string[];
  readonly body: Node;
  readonly returnType?: Node;
}

interface Header {
  readonly invocation: Node;
  readonly variables: readonly Node[];
  readonly returnType?: Node;
}

function readHeader(node: Node): Header {
  if (isExpr(node, "where")) {
    const inner = readHeader(node.args[0]);
    return { ...inner, variables: [...node.args.slice(1), ...inner.variables] };
  }
  if (isExpr(node, "::") && isExpr(node.args[0], "call", "tuple"))
    return { invocation: node.args[0], variables: [], returnType: node.args[1] };
  return { invocation: node, variables: [] };
}

/** The `f` of `f(x)::T where T`. */
export const calleeOf = (signature: Node): Node => (readHeader(signature).invocation as Expr).args[0];

interface Written extends Parameter {
  readonly isVariadic: boolean;
  readonly fallback?: Node;
  readonly pattern?: Node;
}

function readParameter(node: Node, names: NameSupply): Written {
  if (isExpr(node, "kw", "=")) return { ...readParameter(node.args[0], names), fallback: node.args[1] };
  if (isExpr(node, "...")) return { ...readParameter(node.args[0], names), isVariadic: true };
  if (isExpr(node, "nospecialize")) return { ...readParameter(node.args[0], names), isOpaque: true };
  if (isExpr(node, "::")) {
    const type = node.args[node.args.length - 1];
    const isVariadic = isName(isExpr(type, "curly") ? type.args[0] : type, "Vararg");
    return { ...readParameter(node.args.length === 2 ? node.args[0] : name("_", node.span), names), type, isVariadic };
  }
  if (isExpr(node, "tuple")) return { name: names.fresh("argument", node.span).name, isVariadic: false, pattern: node };
  if (node.kind !== "name") throw invalid("this is not a valid parameter", node);
  return { name: /^_+$/.test(node.name) ? names.fresh("unused", node.span).name : node.name, isVariadic: false };
}

/** `(x; y = 1) -> ...` parses as a block. */
function lambdaParameters(node: Node): readonly Node[] {
  if (isExpr(node, "block")) return [expr("parameters", node.args.slice(1), node.span), node.args[0]];
  return isExpr(node, "tuple") ? node.args : [node];
}

// f(; k = d) = body  =>  f(keywords) = let k = isdefined(keywords, :k) ? keywords.k : d; body; end
// Each default sees the parameters before it and no later ones, hence the `let`.
function bindKeywords(keywords: readonly Written[], body: Node): Node {
  const { span } = body;
  const given = name(KEYWORDS, span);
  const named = keywords.filter(({ isVariadic }) => !isVariadic).map((keyword) => symbol(keyword.name, span));
  const argumentFor = ({ name: key, type, fallback, isVariadic }: Written): Node => {
    if (isVariadic) return callBase("other_keywords", [given, expr("tuple", named, span)], span);
    const pair = [given, symbol(key, span)];
    const missing = fallback ?? callBase("throw_missing_keyword", [pair[1]], span);
    const value = expr(
      "if",
      [callIntrinsic("isdefined", pair, span), callIntrinsic("getfield", pair, span), missing],
      span,
    );
    return type ? callIntrinsic("typeassert", [value, type, pair[1]], span) : value;
  };
  return expr(
    "let",
    [
      expr(
        "block",
        keywords.map((keyword) => assign(name(keyword.name, span), argumentFor(keyword))),
        span,
      ),
      body,
    ],
    span,
  );
}

/** Reads `function f(x) ... end`, `f(x) = ...` or `x -> ...`. `target` is the name that the methods are added to. */
export function readFunction(
  { head, args: [header, body], span }: Expr,
  names: NameSupply,
): { target?: Node; isAnonymous: boolean; methods: PlainMethod[] } {
  const isTypedArgument = head === "->" && isExpr(header, "::");
  const { invocation, variables, returnType } = isTypedArgument
    ? { ...readHeader(header.args[0]), invocation: header }
    : readHeader(header);
  const isAnonymous = head === "->" || !isExpr(invocation, "call");
  const callee = isAnonymous ? undefined : invocation.args[0];
  const list = isAnonymous ? lambdaParameters(invocation) : invocation.args.slice(1);
  const written = list.filter((node) => !isExpr(node, "parameters")).map((node) => readParameter(node, names));
  const keywords = list
    .flatMap((node) => (isExpr(node, "parameters") ? node.args : []))
    .map((node) => readParameter(node, names));

  // (p::Polynomial)(x) and Point{T}(x) say what is called by its type.
  const self = isExpr(callee, "::") ? readParameter(callee, names) : undefined;
  const selfType = isExpr(callee, "curly")
    ? expr("curly", [{ kind: "name", name: "Type", from: "Core", span }, callee], span)
    : self?.type;
  const selfName = name(self?.name ?? SELF, span);

  const seen = new Set<string>();
  for (const [index, parameter] of [...written, ...keywords].entries()) {
    if (seen.has(parameter.name)) throw invalid(`the parameter \`${parameter.name}\` is repeated`, header);
    if (parameter.isVariadic && index < written.length - 1)
      throw invalid("only the last parameter can take `...`", header);
    seen.add(parameter.name);
  }

  const hints = isExpr(body, "block") ? body.args.flatMap((step) => (isExpr(step, "meta") ? step.args : [])) : [];
  const isUsed = (parameter: string): boolean =>
    contains(invocation, (node) => isExpr(node, "kw") && contains(node.args[1], (part) => isName(part, parameter))) ||
    contains(body, (node) => isName(node, parameter));
  function method(parameters: readonly Written[], code: Node, extra: Partial<PlainMethod>): PlainMethod {
    const signature: Signature = {
      self: selfType,
      parameters: parameters.map(({ name, type, isOpaque, pattern }) => ({
        name,
        type,
        isOpaque: isOpaque || !(pattern || isUsed(name)) || undefined,
      })),
      isVariadic: parameters.at(-1)?.isVariadic ?? false,
      variables,
      keywords:
        keywords.length === 0
          ? undefined
          : {
              names: keywords.filter(({ isVariadic }) => !isVariadic).map((keyword) => keyword.name),
              hasRest: keywords.some(({ isVariadic }) => isVariadic),
            },
    };
    const statics = variables.map((clause) => readClause(clause).name.name);
    const inputs = [
      selfName.name,
      ...parameters.map((one) => one.name),
      ...(signature.keywords ? [KEYWORDS] : []),
      ...statics,
    ];
    return { signature, inputs, hints: [], body: code, ...extra };
  }

  const unpack = (parameters: readonly Written[]): Node[] =>
    parameters.flatMap(({ name: held, pattern }) =>
      pattern
        ? [...variablesIn(pattern).map((one: Name) => expr("local", [one], span)), assign(pattern, name(held, span))]
        : [],
    );
  const methods: PlainMethod[] = [];
  // f(a, b = 1, c = b) = ...  also defines  f(a) = f(a, 1)  and  f(a, b) = f(a, b, b)
  for (const [count, { fallback }] of written.entries()) {
    if (!fallback) {
      if (methods.length > 0 && !written[count].isVariadic)
        throw invalid("a parameter without a default follows one with a default", header);
      continue;
    }
    const given = written.slice(0, count);
    const passed = keywords.length > 0 ? [expr("parameters", [expr("...", [name(KEYWORDS, span)], span)], span)] : [];
    const forward = call(selfName, [...passed, ...given.map((one) => name(one.name, span)), fallback], span);
    methods.push(method(given, sequence(unpack(given), forward), {}));
  }
  const code = sequence(unpack(written), keywords.length > 0 ? bindKeywords(keywords, body) : body);
  methods.push(
    method(written, code, {
      returnType,
      hints: hints.flatMap((hint) => (hint.kind === "literal" ? [hint.value] : [])),
    }),
  );
  return { target: selfType ? undefined : callee, isAnonymous, methods };
}
