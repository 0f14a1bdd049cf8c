// `using`, `import` and `export`.
import { Unsupported } from "../diagnostics/diagnostic.js";
import { isMacroName } from "../expand/expand.js";
import { type Expr, isExpr, type Node, namesIn } from "../syntax/ast.js";
import { unwrap } from "../types/term.js";
import { DefinitionError } from "./evaluate.js";
import { type Binding, type Module, Validity } from "./module.js";
import type { Program } from "./program.js";

export function applyImport(program: Program, module: Module, node: Node, since: number): void {
  const { head, args } = node as Expr;
  if (head === "export" || head === "public") {
    for (const { name } of namesIn(node)) (head === "export" ? module.exports : module.publics).add(name);
    return;
  }

  function follow(path: Node, start?: Module): [string, Binding] {
    const steps = namesIn(path).map(({ name }) => name);
    let binding: Binding | undefined = start && { kind: "module", module: start };
    for (const step of steps) {
      const owner: Module | undefined = binding?.kind === "module" ? binding.module : undefined;
      if (step === ".") binding = { kind: "module", module: owner ? (owner.parent ?? owner) : module };
      else if (owner) binding = owner.resolve(step, new Validity(since));
      else {
        const root = step === "Main" ? program.main : (program.libraryModule(step) ?? program.packages.get(step));
        if (!root) throw new Unsupported(`the package \`${step}\``, node.span);
        binding = { kind: "module", module: root };
      }
      if (!binding && owner && (owner.isLibrary || isMacroName(step)))
        binding = { kind: "missing", what: `\`${step}\` from ${owner.path}` };
      if (!binding) throw new DefinitionError(`\`${step}\` not defined in \`${owner?.path}\``, node.span, step);
    }
    return [steps[steps.length - 1], binding ?? { kind: "module", module }];
  }

  function bring(item: Node, start?: Module): Binding | undefined {
    const [path, alias] = isExpr(item, "as") ? item.args : [item];
    const [name, binding] = follow(path, start);
    // A built-in macro needs no import.
    if (name[0] === "@" && binding.kind === "missing") return undefined;
    const local = alias?.kind === "name" ? alias.name : name;
    if (module.isLibrary || module.entry(local, new Validity(since))?.origin !== "own") {
      module.define(local, { since, binding, origin: head === "import" ? "import" : "using" });
    }
    if (module === program.main) dropPrefix(program, local, binding);
    return binding;
  }

  for (const item of args) {
    const [source, ...selected] = isExpr(item, ":") ? item.args : [];
    const binding = source ? follow(source)[1] : bring(item);
    if (binding?.kind === "missing" && (source || head === "using")) throw new Unsupported(binding.what, node.span);
    if (binding?.kind !== "module") {
      if (source || head === "using")
        throw new DefinitionError(`ArgumentError: \`${head}\` needs a module here`, node.span);
    } else if (source) for (const one of selected) bring(one, binding.module);
    else if (head === "using") {
      module.use(binding.module, since);
      if (module !== program.main || binding.module.isLibrary) continue;
      for (const name of binding.module.exports) dropPrefix(program, name, module.resolve(name, new Validity(since)));
    }
  }
}

/** A program's type or function prints without its module once `Main` sees it under its own name. */
function dropPrefix(program: Program, name: string, binding: Binding | undefined): void {
  const type = binding?.kind === "type" ? unwrap(binding.term) : undefined;
  const def = binding?.kind === "function" ? binding.def : type?.kind === "data" ? type.def : undefined;
  if (def?.name === name && !program.libraryModule(def.module)) def.display = def.role ? `typeof(${name})` : name;
}
