// The manifest's description of the types that cross.
import type { Form, Named, TypeName } from "../../runtime/format.js";
import { CompileError } from "../diagnostics/diagnostic.js";
import type { Inference } from "../infer/inference.js";
import { setOf, typeShape } from "../infer/shape.js";
import { entryPoint } from "../infer/whole-program.js";
import { type Crossing, crossingOf, LEAF_TYPES } from "../program/crossing.js";
import { showType } from "../types/show.js";
import type { Term } from "../types/term.js";

export class TypeTable {
  readonly forms = new Map<TypeName, Form>();
  readonly terms = new Map<TypeName, Term>();

  constructor(private readonly inference: Inference) {}

  /** Also describes the type and those inside it. */
  nameOf(type: Term): TypeName {
    const name = showType(type);
    const known = this.terms.get(name);
    if (known === type) return name;
    const crossing = crossingOf(this.inference.program, type);
    if (known || (crossing.kind !== "leaf" && LEAF_TYPES.includes(name)))
      throw new CompileError(`two different types named ${name} cannot both cross to JavaScript`);
    this.terms.set(name, type);
    const form = this.formOf(type, crossing);
    if (form) this.forms.set(name, form);
    return name;
  }

  private formOf(type: Term, crossing: Crossing): Form | undefined {
    const parts = crossing.parts.map((part) => this.nameOf(part));
    switch (crossing.kind) {
      case "leaf":
        return undefined;
      case "tuple":
        return { kind: "tuple", elements: parts };
      case "struct":
      case "namedTuple":
        return { kind: crossing.kind, fields: crossing.names.map((name, index): Named => [name, parts[index]]) };
      case "array":
        return { kind: "array", element: parts[0], rank: crossing.rank };
      case "set":
        return { kind: "set", element: parts[0] };
      case "dict":
        return { kind: "dict", key: parts[0], value: parts[1] };
      case "union":
        return { kind: "union", members: parts, isOpen: crossing.isOpen || undefined };
      case "enum":
        return { kind: "enum", members: this.membersOfEnum(type) };
      case "function":
      case "handle":
        return { kind: crossing.kind };
    }
  }

  private membersOfEnum(type: Term): string[] {
    const [names] = entryPoint(this.inference, "member_names", [setOf(typeShape(type))], "Base.Enums").result.members;
    const members = names?.kind === "record" ? names.elements.flatMap((element) => element.members) : [];
    return members.flatMap((member) => (member.kind === "constant" ? [String(member.value)] : []));
  }
}
