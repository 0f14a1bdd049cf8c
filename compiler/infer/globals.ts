// Reading and assigning a module's names.
import { Unsupported } from "../diagnostics/diagnostic.js";
import { type Module, Validity, type Variable } from "../program/module.js";
import type { Frame } from "./frame.js";
import type { Operand } from "./ir.js";
import { convertTo } from "./objects.js";
import { bool, narrowed, staticValue, symbol, text, typeValue } from "./operands.js";
import { filterSet, isKnown, nothingShape, setOf, undefinedShape } from "./shape.js";

function load(frame: Frame, variable: Variable): Operand {
  const { inference, instance } = frame;
  inference.rootWriters(variable);
  const cell = inference.cellOfGlobal(variable);
  const wasSimple = frame.isSimple;
  const stored = frame.read(cell);
  const isDefined = variable.definedSince <= instance.validity.world && instance.validity.sees(variable.definedSince);
  const set = isDefined ? filterSet(stored, (member) => member !== undefinedShape) : stored;
  if (!isKnown(set)) return narrowed(frame.emit({ op: "global", variable, cell }, [], stored), set);
  frame.isSimple = wasSimple;
  return { id: -1, set, origin: 0 };
}

/** A task outlives the statement that made it, so it can see a global that a later statement assigns first. */
function laterVariable({ instance }: Frame, module: Module, name: string): Variable | undefined {
  let ancestor = instance.parent;
  while (ancestor && !(ancestor.code.name === "run_task" && ancestor.code.module.isLibrary)) ancestor = ancestor.parent;
  const binding = ancestor && module.resolve(name, new Validity(Number.POSITIVE_INFINITY));
  return binding?.kind === "variable" ? binding : undefined;
}

export function readGlobal(frame: Frame, module: Module, name: string): Operand {
  const binding = module.resolve(name, frame.instance.validity) ?? laterVariable(frame, module, name);
  const failure = (): Operand => frame.fail("throw_undefined", symbol(name), symbol(module.path));
  if (binding?.kind === "missing") throw new Unsupported(binding.what);
  if (!binding && module.isLibrary) throw new Unsupported(`\`${module.path}.${name}\``);
  if (!binding) return failure();
  if (binding.kind === "variable") return frame.assigned(load(frame, binding), failure);
  return { ...staticValue(binding), isNamed: true };
}

export function hasGlobal(frame: Frame, module: Module, name: string): Operand {
  const binding = module.resolve(name, frame.instance.validity);
  return binding?.kind === "variable"
    ? frame.is(load(frame, binding), (member) => member !== undefinedShape)
    : bool(binding !== undefined);
}

export function writeGlobal(frame: Frame, module: Module, name: string, value: Operand): Operand {
  const { inference, instance } = frame;
  const entry = module.entry(name, instance.validity);
  const refuse = (message: string): Operand => frame.fail("error", text(message));
  if (!entry) return refuse(`Global ${module.path}.${name} does not exist and cannot be assigned.`);
  const { binding, origin, since } = entry;
  if (origin !== "own") {
    const source =
      binding.kind === "variable" ? binding.module.path : binding.kind === "function" ? binding.def.module : "Base";
    return refuse(`cannot assign a value to imported variable ${source}.${name} from module ${module.path}`);
  }
  const isDeclaration = !instance.parent && since === instance.validity.world;
  if (!isDeclaration && (binding.kind !== "variable" || binding.isConstant)) {
    return refuse(
      `invalid assignment to constant ${name}. This redefinition may be permitted using the \`const\` keyword.`,
    );
  }
  // An alias such as `const Grid = Matrix{Int}` was resolved when it was declared.
  if (binding.kind !== "variable") return value;
  const converted = binding.type ? convertTo(frame, typeValue(binding.type), value) : value;
  const cell = inference.cellOfGlobal(binding);
  inference.store(cell, converted.set);
  frame.isSimple = false;
  return frame.emit({ op: "setGlobal", variable: binding, cell }, [converted], setOf(nothingShape));
}
