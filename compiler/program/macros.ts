// Macros that are written in Julia, and generated functions. Both are functions that return code.
import { CompileError } from "../diagnostics/diagnostic.js";
import { expand } from "../expand/expand.js";
import { type JuliaMacro, MacroError } from "../expand/macro.js";
import { construction, moduleNode, VALUES } from "../expand/quote.js";
import { relocate, unquote } from "../expand/unquote.js";
import { assign, sequence } from "../lower/rewriting.js";
import { required } from "../support/collections.js";
import {
  call,
  callBase,
  type Expr,
  expr,
  isExpr,
  libraryName,
  literal,
  type Node,
  name,
  string,
} from "../syntax/ast.js";
import { dataType } from "../types/term.js";
import { Inquiry } from "./inquiry.js";
import { type Binding, type Static, Validity } from "./module.js";
import { type Place, type Rehearser, withValues } from "./rehearser.js";
import type { Failure } from "./stage.js";

/** The macro that a name or a path such as `Tools.@m` means, if it is one written in Julia. */
export function findMacro(rehearser: Rehearser, path: Node, place: Place): JuliaMacro | undefined {
  const { program } = rehearser;
  const now = new Validity(rehearser.worldOf(place));
  const resolve = (node: Node): Binding | undefined => {
    if (node.kind === "name")
      return (node.from ? program.moduleAt(node.from, now) : place.module)?.resolve(node.name, now);
    const [owner, field] = isExpr(node, ".") ? node.args : [];
    const found = field?.kind === "literal" ? resolve(owner) : undefined;
    return found?.kind === "module" && field.kind === "literal" ? found.module.resolve(field.value, now) : undefined;
  };
  const macro = resolve(path);
  if (macro?.kind !== "function") return undefined;
  return {
    module: macro.def.module,
    run([source, ...args], span) {
      const given = [
        construction(source),
        moduleNode(place.module.path, span),
        ...args.map((tree) => construction(tree)),
      ];
      const invocation = call(program.values.nodeFor(macro, span), given, span);
      const result = codeFrom(rehearser, invocation, place, args);
      if (!("text" in result)) return result;
      if (result.kind === "exception") throw new MacroError(macro.def.name, result.text, invocation);
      throw new CompileError(`the macro \`${macro.def.name}\` ${result.text}`, span, [
        "a macro runs at compile time, without input and within limits; it can return code that does this at run time",
      ]);
    },
  };
}

/** Runs a call now, and gives its value as a quoted tree. */
export function codeFrom(
  rehearser: Rehearser,
  invocation: Node,
  place: Place,
  originals: readonly Node[] = [],
): Node | Failure {
  const { span } = invocation;
  const { top } = rehearser;
  const { module } = place;
  const sending = callBase("send_code", [string("result", span), moduleNode(module.path, span), invocation], span);
  const inquiry = new Inquiry(rehearser, sending, place);
  const { failure, messages, output, changesState } = inquiry.settle();
  if (failure) return failure;

  const whole = rehearser.hiddenName("code", span);
  const constants = new Map<string, Node>();
  const isLoading = place.world === undefined;
  const tree = relocate(required(messages.at(-1), "result").tree, span, originals);
  const code = withValues(tree, isLoading ? whole : invocation, (object) => {
    const held = rehearser.hiddenName("object", span).name;
    constants.set(held, object);
    return libraryName(held, span, isLoading ? module.path : VALUES);
  });
  if (!isLoading) for (const [held, object] of constants) defineAtStartUp(rehearser, held, object, place);
  else if (changesState || constants.size > 0) {
    // In Julia the program sees what the macro did, so it does the same again at that point.
    top.emit(inquiry.commit(assign(whole, invocation)), module);
    for (const [held, object] of constants) top.emit(expr("const", [assign(name(held, span), object)], span), module);
  } else {
    for (const { descriptor, text } of output) {
      const stream = libraryName(descriptor === 1 ? "stdout" : "stderr", span);
      top.emit(callBase("write", [stream, literal("String", text, span)], span), module);
    }
  }
  return code;
}

function defineAtStartUp(rehearser: Rehearser, text: string, value: Node, place: Place): void {
  const { program } = rehearser;
  const { module } = program.values;
  const { span } = value;
  const variable = program.createVariable(module, text, false);
  module.define(text, { since: 0, origin: "own", binding: variable });
  for (const item of rehearser.lower(assign(name(text, span), value), place))
    if (item.kind === "code") variable.writers.push({ module, body: item.body, world: rehearser.worldOf(place), span });
  variable.definedSince = 0;
}

/** The function whose body a generator returns. The inputs are what `@generated` passes to `generated_body`. */
export function generate(
  rehearser: Rehearser,
  generator: Node,
  [parameters, statics, ...inputs]: readonly Node[],
): Static {
  const { program, top } = rehearser;
  const meaning = program.values.meaningOf(generator);
  if (meaning?.kind !== "function") throw new CompileError("a generated function has to be defined at the top level");
  const [{ module, since, span, name: title }] = program.methods.candidates([dataType(meaning.def)], true);
  const place = { module, world: since };
  const invocation = call(generator, inputs, span);
  const result = codeFrom(rehearser, { ...invocation, span }, place);
  if ("text" in result && result.kind !== "exception")
    throw new CompileError(`the generator of \`${title}\` ${result.text}`, span);

  const namesOf = (list: Node): Node[] =>
    (list as Expr).args.map((one) => name(one.kind === "literal" ? one.value : "", span));
  const values = inputs.slice(namesOf(parameters).length);
  const isDetermined = (value: Node): boolean =>
    !isExpr(value, "call") || value.args[1]?.kind !== "name" || value.args[1].name !== "Base.Undetermined";
  const bindings = namesOf(statics).flatMap((one, index) =>
    isDetermined(values[index]) ? [assign(one, values[index])] : [],
  );
  // A generator that throws does so again when the function is called.
  const body = "text" in result ? invocation : expr("let", [expr("block", bindings, span), unquote(result)], span);
  const specialized = rehearser.hiddenName(title, span);
  const definition = expr(
    "function",
    [call(specialized, namesOf(parameters), span), sequence(hintsIn(body), body)],
    span,
  );
  rehearser.define(expand(definition, top.names, top.surroundings(place)), place);
  return module.resolve(specialized.name, new Validity(since)) as Static;
}

function hintsIn(node: Node): Node[] {
  if (isExpr(node, "meta")) return [node];
  return isExpr(node, "let", "block") ? node.args.flatMap(hintsIn) : [];
}
