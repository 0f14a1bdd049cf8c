// The lowered IR: untyped blocks. It is plain data, so the library is stored in this form.
import type { Span } from "../diagnostics/diagnostic.js";
import type { LiteralValue, Node } from "../syntax/ast.js";

/** The value of an earlier statement, by its `id`. */
export type Temp = number;

/** A local variable. Unlike a temp it can be assigned many times, or not at all. */
export type Slot = number;

/** What the macros around a call allow the optimizer to assume once the callee is inlined. */
export interface CallFlags {
  readonly inbounds?: boolean;
  readonly reassociate?: boolean;
}

export interface GlobalName {
  readonly name: string;
  /** A module's path. Without it, the name is looked up in the function's own module. */
  readonly from?: string;
}

export type Operation =
  | ({ readonly op: "literal" } & LiteralValue)
  | ({ readonly op: "global" | "hasGlobal" } & GlobalName)
  | ({ readonly op: "setGlobal"; readonly value: Temp } & GlobalName)
  /** `read` throws if the slot is unassigned, and `peek` yields the missing value as it is. */
  | { readonly op: "read" | "peek" | "clear"; readonly slot: Slot }
  | { readonly op: "write"; readonly slot: Slot; readonly value: Temp }
  /** Whether a peeked or unboxed value is there, and the same value or else an `UndefVarError`. */
  | { readonly op: "isPresent"; readonly value: Temp }
  | { readonly op: "present"; readonly value: Temp; readonly name: string }
  /** A variable that a closure captures and that is assigned afterwards lives in a box. */
  | { readonly op: "box"; readonly name: string }
  | { readonly op: "unbox"; readonly box: Temp }
  | { readonly op: "rebox"; readonly box: Temp; readonly value: Temp }
  | { readonly op: "closure"; readonly closure: Closure; readonly captures: readonly Temp[] }
  | { readonly op: "capture"; readonly index: number }
  | ({
      readonly op: "call";
      readonly callee: Temp;
      readonly args: readonly Temp[];
      /** The positions in `args` that are followed by `...`. */
      readonly splats?: readonly number[];
      /** A named tuple. */
      readonly keywords?: Temp;
    } & CallFlags)
  | { readonly op: "enter" | "leave" | "caught" };

export type Statement = Operation & { readonly id: Temp; readonly span?: Span };

export type Terminator =
  | { readonly op: "jump"; readonly to: number }
  | { readonly op: "branch"; readonly condition: Temp; readonly yes: number; readonly no: number; readonly span?: Span }
  | { readonly op: "return"; readonly value: Temp };

export interface Block {
  readonly statements: Statement[];
  terminator: Terminator;
  /** Where an exception thrown in this block goes. */
  handler?: number;
}

/**
 * The first slots hold the function itself, its positional parameters with any variable ones as one tuple, its
 * keywords as one named tuple if it takes any, and its static parameters. Only a loop jumps to an earlier block.
 */
export interface Body {
  readonly slots: readonly string[];
  readonly blocks: readonly Block[];
  readonly hints: readonly string[];
}

/** Types are kept as expressions, since what they mean depends on the definitions that came before. */
export interface Signature {
  /** The type of the callee. It is absent for a named function. */
  readonly self?: Node;
  readonly parameters: readonly Parameter[];
  readonly isVariadic: boolean;
  /** The `where` clauses, outermost first. */
  readonly variables: readonly Node[];
  readonly keywords?: { readonly names: readonly string[]; readonly hasRest: boolean };
}

export interface Parameter {
  readonly name: string;
  readonly type?: Node;
  /** The method only stores or passes on this argument, so one instance can serve all its types. */
  readonly isOpaque?: boolean;
}

export interface LoweredMethod {
  readonly signature: Signature;
  readonly body: Body;
  readonly span: Span;
}

export interface Closure {
  readonly name: string;
  readonly captures: readonly string[];
  readonly methods: readonly LoweredMethod[];
}

export interface TypeDeclaration {
  readonly kind: "type";
  readonly form: "abstract" | "struct" | "mutable" | "primitive";
  /** The size of a primitive type. */
  readonly bits?: Node;
  readonly name: string;
  readonly variables: readonly Node[];
  readonly supertype?: Node;
  readonly fields: readonly { readonly name: string; readonly type?: Node; readonly isConst: boolean }[];
  readonly span: Span;
}

/** A top-level statement becomes a list of these, definitions first. */
export type Item =
  | TypeDeclaration
  /** `name` is a plain or qualified name. It is absent when the signature's `self` says what is called. */
  | { readonly kind: "method"; readonly name?: Node; readonly method: LoweredMethod; readonly span: Span }
  | { readonly kind: "function"; readonly name: string; readonly span: Span }
  | { readonly kind: "global"; readonly name: string; readonly type?: Node; readonly span: Span }
  /** Declares the constant that the next `code` item assigns. `value` lets a type alias skip inference. */
  | { readonly kind: "constant"; readonly name: string; readonly value?: Node; readonly span: Span }
  | { readonly kind: "import"; readonly node: Node; readonly span: Span }
  | {
      readonly kind: "code";
      readonly body: Body;
      /** The globals that it certainly assigns unless it throws. */
      readonly defines: readonly string[];
      readonly span: Span;
    };

export function successorsOf({ terminator, handler }: Block): number[] {
  const normal =
    terminator.op === "jump" ? [terminator.to] : terminator.op === "branch" ? [terminator.yes, terminator.no] : [];
  return handler === undefined ? normal : [...normal, handler];
}

export function tempsUsedBy(operation: Operation | Terminator): readonly Temp[] {
  switch (operation.op) {
    case "setGlobal":
    case "write":
    case "isPresent":
    case "present":
    case "return":
      return [operation.value];
    case "unbox":
      return [operation.box];
    case "rebox":
      return [operation.box, operation.value];
    case "closure":
      return operation.captures;
    case "call":
      return [operation.callee, ...operation.args, ...(operation.keywords === undefined ? [] : [operation.keywords])];
    case "branch":
      return [operation.condition];
    default:
      return [];
  }
}

/** Every statement of a body and of the closures inside it. */
export function* statementsIn(body: Body): Generator<Statement> {
  for (const block of body.blocks) {
    for (const statement of block.statements) {
      yield statement;
      if (statement.op === "closure") for (const method of statement.closure.methods) yield* statementsIn(method.body);
    }
  }
}

export function verifyBody(body: Body): void {
  const defined = new Set<Temp>();
  for (const [index, block] of body.blocks.entries()) {
    for (const operation of [...block.statements, block.terminator]) {
      const early = tempsUsedBy(operation).find((temp) => !defined.has(temp));
      if (early !== undefined) throw new Error(`block ${index} uses %${early} before its definition`);
      if ("slot" in operation && !(operation.slot in body.slots))
        throw new Error(`block ${index} uses an unknown slot`);
      if ("id" in operation) defined.add(operation.id);
      if (operation.op === "closure") for (const method of operation.closure.methods) verifyBody(method.body);
    }
    if (!successorsOf(block).every((to) => to in body.blocks)) throw new Error(`block ${index} jumps nowhere`);
  }
}
