// Enters a user's lowered items into the program.
import { type Body, type Item, statementsIn } from "../lower/ir.js";
import { wrapperOf } from "../types/term.js";
import { DefinitionError, TypeScope } from "./evaluate.js";
import { applyImport } from "./imports.js";
import { createMethod } from "./methods.js";
import { type Binding, type Module, type Static, type Thunk, Validity, type Variable } from "./module.js";
import { calleeType, methodName, type Program } from "./program.js";

export function variableOf(program: Program, module: Module, name: string, world: number): Variable | undefined {
  const entry = module.entry(name, new Validity(world));
  if (entry) return entry.binding.kind === "variable" ? entry.binding : undefined;
  const binding = program.createVariable(module, name, false);
  module.define(name, { since: world, binding, origin: "own" });
  return binding;
}

/** An assignment anywhere in new code makes the name the module's own, even where Base exports it. */
export function declareGlobals(program: Program, module: Module, body: Body, world: number): Variable[] {
  return [...statementsIn(body)].flatMap((statement) => {
    if (statement.op !== "setGlobal") return [];
    const owner = (statement.from && program.moduleAt(statement.from, new Validity(world))) || module;
    return (!owner.isLibrary && variableOf(program, owner, statement.name, world)) || [];
  });
}

export function defineItem(program: Program, module: Module, item: Item, world = program.thunks.length + 1): void {
  const now = new Validity(world);
  const scope = new TypeScope(program, module, world);
  const { span } = item;

  function define<T extends Binding>(name: string, binding: T): T {
    module.define(name, { since: world, binding, origin: "own" });
    return binding;
  }

  function callee(name: string): Static {
    const entry = module.entry(name, now);
    // As in Julia, a constructor can be added to a type that `using` brought in, but not a method to a function.
    const binding = entry?.binding ?? module.resolve(name, now);
    if (binding?.kind === "type") return binding;
    if (!entry) return define(name, program.createFunction(module, name));
    if (entry.origin === "using") {
      const owner = binding?.kind === "function" ? `${binding.def.module.split(".").at(-1)}.` : "";
      throw new DefinitionError(
        `invalid method definition in ${module.name}: function ${owner}${name} must be explicitly imported to be extended`,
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
      // A macro's result can name a function of the macro's own module that does not exist yet.
      const owner = name?.kind === "name" && name.from ? program.moduleAt(name.from, now) : undefined;
      if (name?.kind === "name" && owner && !owner.isLibrary)
        defineItem(program, owner, { kind: "function", name: name.name, span }, world);
      const target =
        name && calleeType(name.kind === "name" && !name.from ? callee(name.name) : scope.value(name), span);
      const source = { name: methodName(name, signature.self), signature, span, since: world, body: () => body };
      program.methods.add(createMethod(source, target, scope));
      program.mentions.noteMethod(name?.kind === "name" ? name.name : source.name, body);
      declareGlobals(program, module, body, world);
      return;
    }
    case "global": {
      const declared = variableOf(program, module, item.name, world);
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
      for (const assigned of declareGlobals(program, module, item.body, world)) {
        assigned.writers.push(thunk);
        program.mentions.noteWriter(assigned.name, item.body);
        if (assigned.module === module && item.defines.includes(assigned.name))
          assigned.definedSince = Math.min(assigned.definedSince, world + 1);
      }
      program.thunks.push(thunk);
    }
  }
}
