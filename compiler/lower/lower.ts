// One expanded top-level statement to definitions and code.
import { callBase, type Node, nothing } from "../syntax/ast.js";
import { type Core, partsOf, type Scope } from "./core.js";
import { Desugarer } from "./desugar.js";
import type { Item } from "./ir.js";
import { linearizeMethod, linearizeStatement } from "./linearize.js";
import { type ScopeOptions, Scopes } from "./scopes.js";

/**
 * What the prompt does with a statement: it always reports an error and goes on, and it may show the value. A `part` of
 * a module that was typed at the prompt runs only if no earlier part has failed.
 */
export type Echo = "value" | "errors" | "part";

export function lowerStatement(node: Node, options: ScopeOptions, echo?: Echo): Item[] {
  const desugarer = new Desugarer(options.names);
  const statement = desugarer.core(node);
  const passTo = (callee: string, argument: Core): Core => {
    const call = desugarer.core(callBase(callee, [nothing(node.span)], node.span));
    return call.kind === "call" ? { ...call, args: [argument] } : call;
  };
  const shown = echo === "value" ? passTo("echo", statement) : statement;
  const handler = (): Core => passTo(echo === "part" ? "echo_module_error" : "echo_error", { kind: "caught" });
  let body: Core = echo ? { kind: "try", body: shown, handler: handler() } : statement;
  if (echo === "part" && !hasDefinition(statement)) {
    const condition = desugarer.core(callBase("is_module_intact", [], node.span));
    body = { kind: "if", condition, yes: body, no: nothing(node.span), span: node.span };
  }
  const root: Scope = { kind: "scope", isSoft: true, body };
  const scopes = new Scopes(root, options);

  const items = scopes.hoisted.flatMap((hoisted): Item[] => {
    if (!("lambdas" in hoisted)) return [hoisted];
    const { name, lambdas, span } = hoisted;
    if (lambdas.length === 0 && name?.kind === "name") return [{ kind: "function", name: name.name, span }];
    return lambdas.map((lambda) => ({ kind: "method", name, method: linearizeMethod(lambda, scopes), span }));
  });
  const onlyDefines = items.length > 0 && isInert(statement) && echo !== "value";
  if (onlyDefines) return items;
  const defines = echo ? [] : certainlyAssigned(statement, scopes);
  return [...items, { kind: "code", body: linearizeStatement(root, scopes), defines, span: node.span }];
}

/** Definitions are made before the program runs, so they cannot depend on a condition. */
function hasDefinition(core: Core): boolean {
  return (
    core.kind === "definition" || (core.kind === "method" && !core.isAnonymous) || partsOf(core).some(hasDefinition)
  );
}

function isInert(core: Core): boolean {
  return core.kind === "sequence"
    ? core.items.every(isInert)
    : ["literal", "method", "definition", "declare"].includes(core.kind);
}

function certainlyAssigned(core: Core, scopes: Scopes): string[] {
  if (core.kind === "sequence") return core.items.flatMap((item) => certainlyAssigned(item, scopes));
  if (core.kind !== "assign") return [];
  return [...(scopes.variableOf.has(core.target) ? [] : [core.target.name]), ...certainlyAssigned(core.value, scopes)];
}
