// The types of closures and boxes, which exist only once inference knows what they hold.
import type { Closure, Statement } from "../lower/ir.js";
import { TypeScope } from "../program/evaluate.js";
import { createMethod } from "../program/methods.js";
import type { Program } from "../program/program.js";
import { memo } from "../support/collections.js";
import { namesIn } from "../syntax/ast.js";
import { FunctionType } from "../types/core.js";
import { mapErased } from "../types/substitute.js";
import {
  Any,
  childrenOf,
  dataType,
  defineType,
  type Term,
  type TypeDef,
  typeVar,
  valueParameter,
  wrapperOf,
} from "../types/term.js";
import type { Code, Instance } from "./ir.js";
import { generalize } from "./lattice.js";
import { dispatchType, literalOf, objectShape, recordShape, type Shape, soleOf, type TypeSet } from "./shape.js";

const BOX = "Core.Box";

const holdsCode = (term: Term): boolean =>
  (term.kind === "data" && (term.def.role === "closure" || term.def.display === BOX)) ||
  childrenOf(term).some(holdsCode);

export class Closures {
  private readonly defs = new Map<Closure, Map<string, TypeDef>>();
  private readonly boxes = new Map<Statement, Map<string, Shape>>();

  constructor(private readonly program: Program) {}

  /** As in Julia, a closure's type has the types of its captured variables as parameters. */
  closure(closure: Closure, captures: readonly TypeSet[], home: Code): Shape {
    // A signature that mentions a captured type is a different signature for each such type.
    const mentioned = closure.methods
      .flatMap(({ signature }) => [...signature.parameters.flatMap(({ type }) => type ?? []), ...signature.variables])
      .flatMap(namesIn);
    const locals = new Map<string, Term>();
    for (const [index, name] of closure.captures.entries()) {
      const shape = mentioned.some((one) => one.name === name) ? soleOf(captures[index]) : undefined;
      if (shape?.kind === "type") locals.set(name, shape.term);
      else if (shape?.kind === "constant") locals.set(name, valueParameter(literalOf(shape)));
    }
    const key = [...locals.values()].map(({ id }) => id).join();
    const def = memo(
      memo(this.defs, closure, () => new Map()),
      key,
      () => this.define(closure, home, locals),
    );
    return recordShape(
      dataType(
        def,
        captures.map((set) => mapErased(dispatchType(set), () => Any)),
      ),
      captures,
    );
  }

  private define({ name, captures, methods }: Closure, home: Code, locals: ReadonlyMap<string, Term>): TypeDef {
    const variables = captures.map((capture) => typeVar(capture));
    const fields = captures.map((capture, index) => ({ name: capture, type: variables[index], isConst: true }));
    const def = defineType({
      name,
      display: `var"#${name}"`,
      module: "Main",
      kind: "struct",
      role: "closure",
      variables,
      supertype: () => FunctionType,
      fields: () => fields,
    });
    const scope = new TypeScope(this.program, home.module, Number.POSITIVE_INFINITY, locals);
    for (const { signature, body, span } of methods) {
      const located = { ...span, file: span.file ?? home.span.file };
      this.program.methods.add(
        createMethod({ name, signature, span: located, since: 0, body: () => body }, wrapperOf(def), scope),
      );
    }
    return def;
  }

  /**
   * Each instance gets its own box, so that a counter of Ints and one of floats stay apart. Arguments that hold closures
   * do not count: they could hold this very box, and there would be no end of boxes.
   */
  box(statement: Statement, instance: Instance): Shape {
    const key = instance.params.map((set) => (holdsCode(dispatchType(set)) ? "" : generalize(set, "bare").id)).join();
    return memo(
      memo(this.boxes, statement, () => new Map()),
      key,
      () => {
        const fields = [{ name: "contents", type: Any, isConst: false }];
        return objectShape(
          dataType(defineType({ ...Any.def, name: "Box", display: BOX, kind: "mutable", fields: () => fields })),
        );
      },
    );
  }
}
