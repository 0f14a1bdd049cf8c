// Every kind of assignment, down to assignments of plain names.
import {
  call,
  callBase,
  callIntrinsic,
  type Expr,
  expr,
  integer,
  isExpr,
  type Name,
  type NameSupply,
  type Node,
  name,
  symbol,
} from "../syntax/ast.js";
import { indexArguments } from "./arrays.js";
import { assign, block, invalid, Prelude, sequence } from "./rewriting.js";

/** The variables that a pattern such as `(a, (b::Int, c...))` assigns. */
export function variablesIn(pattern: Node): Name[] {
  if (pattern.kind === "name") return /^_+$/.test(pattern.name) ? [] : [pattern];
  if (isExpr(pattern, "tuple", "parameters")) return pattern.args.flatMap(variablesIn);
  return isExpr(pattern, "::", "...") ? variablesIn(pattern.args[0]) : [];
}

/** Rewrites an assignment whose target is not a plain name. Its value is always that of the right side. */
export function rewriteAssignment({ args: [target, value], span }: Expr, names: NameSupply): Node {
  const prelude = new Prelude(names);
  if (isExpr(target, "ref")) {
    // a[i] = v  =>  setindex!(a, v, i); v
    const [array, ...indices] = indexArguments(target, prelude);
    const heldArray = prelude.once(array);
    const held = prelude.hold(value);
    return prelude.before(block(callBase("setindex!", [heldArray, held, ...indices], span), held));
  }
  if (isExpr(target, ".") && !isExpr(target.args[1], "tuple")) {
    // a.f = v  =>  setproperty!(a, :f, v); v
    const owner = prelude.once(target.args[0]);
    const held = prelude.hold(value);
    return prelude.before(block(callBase("setproperty!", [owner, target.args[1], held], span), held));
  }
  if (isExpr(target, "::") && target.args.length === 2) {
    // x::T = v  =>  declare x::T; x = v
    const [variable] = target.args;
    return variable.kind === "name"
      ? block(expr("typed", target.args, span), assign(variable, value))
      : assign(variable, value);
  }
  // A{T} = B  =>  A = B where T
  if (isExpr(target, "curly")) return assign(target.args[0], expr("where", [value, ...target.args.slice(1)], span));
  if (isExpr(target, "tuple")) return destructure(target, value, prelude);
  throw invalid("this cannot be assigned to", target);
}

function destructure(pattern: Expr, value: Node, prelude: Prelude): Node {
  const { args: targets, span } = pattern;
  if (isExpr(targets[0], "parameters")) {
    // (; a, b) = v  =>  a = v.a; b = v.b
    const held = prelude.hold(value);
    const read = (field: Node): Node => expr(".", [held, symbol(variablesIn(field)[0].name, span)], span);
    return prelude.before(
      sequence(
        targets[0].args.map((field) => assign(field, read(field))),
        held,
      ),
    );
  }
  const isPlain = (parts: readonly Node[]): boolean => !parts.some((part) => isExpr(part, "...", "parameters", "="));
  if (isExpr(value, "tuple") && value.args.length === targets.length && isPlain(value.args) && isPlain(targets)) {
    // a, b = b, a  =>  s = b; t = a; a = s; b = t
    const held = value.args.map((part) => prelude.hold(part));
    return prelude.before(
      sequence(
        targets.map((target, index) => assign(target, held[index])),
        expr("tuple", held, span),
      ),
    );
  }
  // a, b = v  =>  a, state = indexed_iterate(v, 1); b, state = indexed_iterate(v, 2, state)
  const held = prelude.hold(value);
  const field = (pair: Node, index: number): Node => callIntrinsic("getfield", [pair, integer(index, span)], span);
  const steps: Node[] = [];
  let state: Node[] = [];
  for (const [index, target] of targets.entries()) {
    if (isExpr(target, "...")) {
      const after = targets.slice(index + 1);
      if (after.length === 0) steps.push(assign(target.args[0], callBase("rest", [held, ...state], span)));
      else {
        const pair = prelude.hold(callBase("split_rest", [held, integer(after.length, span), ...state], span));
        steps.push(assign(target.args[0], field(pair, 1)), assign(expr("tuple", after, span), field(pair, 2)));
      }
      break;
    }
    const pair = prelude.hold(callBase("indexed_iterate", [held, integer(index + 1, span), ...state], span));
    steps.push(assign(target, field(pair, 1)));
    state = [field(pair, 2)];
  }
  return prelude.before(sequence(steps, held));
}

// a[f()] += v  =>  t = f(); a[t] = a[t] + v, and a .+= v  =>  a .= a .+ v
export function rewriteUpdate({ head, args: [target, value], span }: Expr, names: NameSupply): Node {
  const prelude = new Prelude(names);
  let place = target;
  if (isExpr(target, "ref"))
    place = expr(
      "ref",
      indexArguments(target, prelude).map((part) => prelude.once(part)),
      target.span,
    );
  else if (isExpr(target, ".")) place = expr(".", [prelude.once(target.args[0]), target.args[1]], target.span);
  else if (head[0] === ".") place = prelude.once(target);
  const updated = call(name(head.slice(0, -1), span), [place, value], span);
  return prelude.before(
    expr(head[0] === "." ? ".=" : "=", [isExpr(place, "::") ? place.args[0] : place, updated], span),
  );
}
