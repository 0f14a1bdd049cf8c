// The code that inference never reaches: functions that nothing calls, and what follows a statement that always fails.
import type { Span } from "../diagnostics/diagnostic.js";
import type { Inference } from "../infer/inference.js";
import type { Instance } from "../infer/ir.js";
import { setOf, shapeOfType } from "../infer/shape.js";
import { type Body, type Statement, statementsIn } from "../lower/ir.js";
import type { Module } from "../program/module.js";
import type { Program } from "../program/program.js";
import { fromByteString } from "../support/bytes.js";
import { everDefined, type NameUse } from "./names.js";

export type Mention = { readonly undefined: NameUse } | { readonly unsupported: string; readonly span: Span };

function* mentionsIn(body: Body, module: Module, fallback: Span): Generator<Mention> {
  const statements = [...statementsIn(body)];
  // `@isdefined(x) && x` and `isdefined(Main, :x) && x` are no mistakes.
  const asked = new Set(
    statements.map((one) =>
      one.op === "hasGlobal" ? one.name : one.op === "literal" && one.type === "Symbol" ? one.value : "",
    ),
  );
  for (const [index, statement] of statements.entries()) {
    if (statement.op !== "global" || asked.has(statement.name)) continue;
    const { name, from, span = fallback } = statement;
    const argument: Statement | undefined = statements[index + 1];
    if (from === "Core" && name === "unsupported" && argument?.op === "literal")
      yield { unsupported: fromByteString(argument.value), span };
    if (from) continue;
    const binding = everDefined(module, name);
    if (!binding) yield { undefined: { name, module, span, locals: body.slots } };
    else if (binding.kind === "missing") yield { unsupported: `${binding.what} is not supported by jlwasm`, span };
  }
}

/** The names in the user's code that never mean anything, or that stand for a feature which the compiler lacks. */
export function* badMentions({ methods, thunks }: Program): Generator<Mention> {
  for (const { body, module, span } of thunks) yield* mentionsIn(body, module, span);
  for (const { body, module, span } of methods.added) yield* mentionsIn(body(), module, span);
}

/** Infers the methods that nothing calls, where their declarations fix the type of every argument. */
export function inferUncalled(inference: Inference, used: Iterable<Instance>): Instance[] {
  const called = new Set([...used].map(({ code }) => code));
  const latest = new Map(inference.program.methods.added.map((method) => [method.type, method]));
  const instances = [...latest.values()].flatMap((method) => {
    const { isVariadic, keywords } = method.signature;
    if (called.has(method) || isVariadic || keywords || method.variables.length > 0) return [];
    const shapes = method.params.params.map(shapeOfType);
    if (!shapes.every((shape) => shape !== undefined)) return [];
    return [
      inference.instance(
        method,
        shapes.map((shape) => setOf(shape)),
        undefined,
      ),
    ];
  });
  inference.solve();
  return instances;
}
