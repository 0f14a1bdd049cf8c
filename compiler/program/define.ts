// Enters a user's lowered items into the program.
import { type Body, type Item, statementsIn } from "../lower/ir.js";
import { wrapperOf } from "../types/term.js";
import { DefinitionError, TypeScope } from "./evaluate.js";
import { applyImport } from "./imports.js";
import { createMethod } from "./methods.js";
import { type Binding, type Module, type Static, type Thunk, Validity, type Variable } from "./module.js";
import { calleeType, methodName, type Program } from "./program.js";

export function defineItem(program: Program, module: Module, item: Item): void {
  const world = program.thunks.length + 1;
  const now = new Validity(world);
  const scope = new TypeScope(program, module, world);
  const { span } = item;

  function define<T extends Binding>(name: string, binding: T): T {
    module.define(name, { since: world, binding, origin: "own" });
    return binding;
  }

  function variable(name: string): Variable | undefined {
    const binding = module.entry(name, now)?.binding ?? define(name, program.createVariable(module, name, false));
    return binding.kind === "variable" ? binding : undefined;
  }

  /** An assignment anywhere in new code makes the name the module's own, even where Base exports it. */
  function declareAssigned(body: Body): Variable[] {
    return [...statementsIn(body)].flatMap(
      (statement) => (statement.op === "setGlobal" && variable(statement.name)) || [],
    );
  }

  function callee(name: string): Static {
    const entry = module.entry(name, now);
    // As in Julia, a constructor can be added to a type that `using` brought in, but not a method to a function.
    const binding = entry?.binding ?? module.resolve(name, now);
    if (binding?.kind === "type") return binding;
    if (!entry) return define(name, program.createFunction(module, name));
    if (entry.origin === "using") {
      throw new DefinitionError(
        `invalid method definition in ${module.name}: function ${name} must be explicitly imported to be extended`,
        span,
      );
    }
    if (binding?.kind === "variable" && !binding.isConstant) {
      if (binding.writers.length === 0) return define(name, program.createFunction(module, name));
      throw new DefinitionError(`cannot define function ${name}; it already has a value`, span);
    }
    return scope.value({ kind: "name", name, span });
  }

  switch (item.kind) {
    case "type": {
      const def = program.createType(item, scope);
      define(item.name, { kind: "type", term: wrapperOf(def) });
      def.supertype();
      def.fields();
      return;
    }
    case "function":
      callee(item.name);
      return;
    case "method": {
      const {
        name,
        method: { signature, body },
      } = item;
      const target =
        name && calleeType(name.kind === "name" && !name.from ? callee(name.name) : scope.value(name), span);
      const source = { name: methodName(name, signature.self), signature, span, since: world, body: () => body };
      program.methods.add(createMethod(source, target, scope));
      declareAssigned(body);
      return;
    }
    case "global": {
      const declared = variable(item.name);
      const type = scope.type(item.type);
      if (!declared || (declared.type ? declared.type !== type : declared.writers.length > 0)) {
        throw new DefinitionError(
          `cannot set type for global ${item.name}. It already has a value or is already set to a different type.`,
          span,
        );
      }
      declared.type = type;
      return;
    }
    case "constant": {
      const existing = module.entry(item.name, now)?.binding;
      if (existing?.kind === "variable" && !existing.isConstant && existing.writers.length > 0) {
        throw new DefinitionError(
          `cannot declare ${module.path}.${item.name} constant; it was already declared global`,
          span,
        );
      }
      define(item.name, (item.value && scope.alias(item.value)) ?? program.createVariable(module, item.name, true));
      return;
    }
    case "import":
      applyImport(program, module, item.node, world);
      return;
    case "code": {
      const thunk: Thunk = { module, body: item.body, world, span };
      for (const assigned of declareAssigned(item.body)) {
        assigned.writers.push(thunk);
        if (item.defines.includes(assigned.name)) assigned.definedSince = Math.min(assigned.definedSince, world + 1);
      }
      program.thunks.push(thunk);
    }
  }
}
