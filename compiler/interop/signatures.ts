// Which functions a module exports, and with which argument types.
import { CompileError, type Diagnostic, type Span } from "../diagnostics/diagnostic.js";
import type { Instance } from "../infer/ir.js";
import { crossingOf, INTEROP_MODULE, obstacleIn } from "../program/crossing.js";
import { TypeScope } from "../program/evaluate.js";
import type { Method } from "../program/methods.js";
import { type Module, type Static, Validity } from "../program/module.js";
import { calleeType, type Program } from "../program/program.js";
import { unique } from "../support/collections.js";
import { isExpr, isName, libraryName, mapArgs, type Name, type Node, namesIn } from "../syntax/ast.js";
import { parse } from "../syntax/parse.js";
import { unparse } from "../syntax/unparse.js";
import { FunctionType, isConcrete } from "../types/core.js";
import { showType } from "../types/show.js";
import { membersOf, type Term, tupleType } from "../types/term.js";
import { precompiledIn } from "./precompile.js";

export type Target =
  | { readonly kind: "variable"; readonly name: string; readonly module: Module }
  | {
      readonly kind: "call";
      readonly name: string;
      readonly callee: Static;
      readonly types: readonly Term[];
      readonly parameterNames: readonly string[];
    };

/** A name to export, with the signatures that the command line gives it. */
interface Request {
  readonly module: Module;
  readonly span: Span;
  readonly given: Term[][];
}

/** Beyond this, the arguments would no longer be Wasm parameters. */
const MOST_ARGUMENTS = 30;
const OPTION = "--export";

const showCall = (name: string, types: readonly Term[]): string =>
  `${name}(${types.map((type) => `::${showType(type)}`).join(", ")})`;

const isUsable = (type: Term): boolean => membersOf(type).every((one) => one === FunctionType || isConcrete(one));

const exportedIn = (node: Node): Name[] =>
  isExpr(node, "export") ? namesIn(node) : isExpr(node, "block", "toplevel") ? node.args.flatMap(exportedIn) : [];

/** A file that is one module and nothing else stands for that module. */
function exportingModule(program: Program, trees: readonly Node[], when: Validity): Module {
  const modules = (node: Node): Node[] =>
    isExpr(node, "module") ? [node] : isExpr(node, "macrocall", "block") ? node.args.flatMap(modules) : [];
  const own = trees.filter(({ span }) => span.file === trees[0].span.file);
  const [only, ...others] = own.filter((node) => !isExpr(node, "using", "import") && node.kind !== "literal");
  const title = only && others.length === 0 ? modules(only).flatMap(namesIn)[0] : undefined;
  const binding = title && program.main.resolve(title.name, when);
  return binding?.kind === "module" ? binding.module : program.main;
}

export class Signatures {
  private readonly requests = new Map<string, Request>();
  private readonly now: Validity;

  constructor(
    private readonly program: Program,
    trees: readonly Node[],
    options: readonly string[],
  ) {
    this.now = new Validity(program.thunks.length + 1);
    const module = exportingModule(program, trees, this.now);
    const mentions = trees.flatMap((tree) => exportedIn(isExpr(tree, "module") ? tree.args[2] : tree));
    for (const name of [...module.exports].filter((one) => one[0] !== "@")) {
      const { span } = mentions.findLast((mention) => mention.name === name) ?? trees[0];
      this.requests.set(name, { module, span, given: [] });
    }
    for (const option of options) this.addOption(option, module);
  }

  /** f(::Float64, n::Int), or only f. */
  private addOption(text: string, module: Module): void {
    const statements = parse(text, OPTION);
    const node = statements.length === 1 ? statements[0].node : undefined;
    const [callee, ...args] = isExpr(node, "call") ? node.args : [node];
    const path = callee && namesIn(callee).length === 1 && (callee.kind === "name" || isExpr(callee, "."));
    if (!path || !args.every((argument) => isExpr(argument, "::")))
      throw new CompileError(`${OPTION} takes a signature such as 'f(::Float64, ::Int)', not '${text}'`);
    const scope = new TypeScope(this.program, module, this.now.world);
    const owner = isExpr(callee, ".") ? scope.value(callee.args[0]) : undefined;
    const name = isExpr(callee, ".") ? unparse(callee.args[1]).replace(/^:/, "") : namesIn(callee)[0].name;
    const request = this.requests.get(name) ?? {
      module: owner?.kind === "module" ? owner.module : module,
      span: callee.span,
      given: [],
    };
    const qualified = (part: Node): Node =>
      isName(part, "JSFunction") ? libraryName(part.name, part.span, INTEROP_MODULE) : mapArgs(part, qualified);
    const typeOf = (argument: Node | undefined): Term =>
      scope.type(isExpr(argument, "::") ? qualified(argument.args[argument.args.length - 1]) : undefined);
    if (isExpr(node, "call")) request.given.push(args.map(typeOf));
    this.requests.set(name, request);
  }

  /** `instances` are those that the program uses. */
  targets(instances: readonly Instance[], report: (problem: Diagnostic) => void): Target[] {
    const precompiled = this.requests.size > 0 ? instances.flatMap(precompiledIn) : [];
    return [...this.requests].flatMap(([name, request]): Target[] => {
      const { module, span } = request;
      const refuse = (message: string, ...notes: string[]): Target[] => {
        report({ severity: "error", message, span: span.file === OPTION ? undefined : span, notes });
        return [];
      };
      const binding = module.resolve(name, this.now);
      if (!binding || binding.kind === "missing") return refuse(`\`${name}\` is exported, but it is not defined`);
      if (name === "then") return refuse("an export named `then` would make JavaScript take the module for a promise");
      if (binding.kind === "variable") return [{ kind: "variable", name, module }];
      if (binding.kind === "module") return [];

      const callee = calleeType(binding, span);
      const methods = this.program.methods.candidates([callee], true).filter((method) => !method.module.isLibrary);
      const asked = [...request.given, ...precompiled.filter(([one]) => one === callee).map((types) => types.slice(1))];
      const declared = methods.map(({ params }) => params.params.slice(1)).filter((types) => types.every(isUsable));
      const reasons: string[] = [];
      const targets = unique([...asked, ...declared].map(tupleType)).flatMap(({ params: types }): Target[] => {
        const found = this.methodFor(callee, types);
        if (typeof found !== "string")
          return [{ kind: "call", name, callee: binding, types, parameterNames: parameterNames(found, types.length) }];
        const reason = `\`${showCall(name, types)}\` cannot be exported: ${found}`;
        if (asked.some((one) => tupleType(one).params === types)) return refuse(reason);
        reasons.push(reason);
        return [];
      });
      if (binding.kind === "type" || asked.length > 0) return targets;
      if (targets.length === 0)
        return refuse(`the export \`${name}\` has no usable signature`, ...reasons, ...waysOut(name, methods[0]));
      for (const message of reasons) report({ severity: "warning", message, span });
      return targets;
    });
  }

  /** The method that such a call runs, or why it cannot be exported. */
  private methodFor(callee: Term, types: readonly Term[]): Method | string {
    const { program } = this;
    if (types.length > MOST_ARGUMENTS) return `it has more than ${MOST_ARGUMENTS} arguments`;
    const obstacle = types.map((type) => obstacleIn(program, type)).find(Boolean);
    if (obstacle) return `JavaScript cannot pass a ${showType(obstacle)}`;
    const sample = (type: Term): Term => {
      const { kind, parts } = crossingOf(program, type);
      return kind === "union" ? sample(parts[0]) : type;
    };
    const found = program.methods.lookup([callee, ...types.map(sample)], false, this.now, () => false);
    return found === "none" ? "no method matches" : found === "ambiguous" ? "the call is ambiguous" : found.method;
  }
}

function parameterNames({ signature: { parameters, isVariadic } }: Method, count: number): string[] {
  return Array.from({ length: count }, (_, index) => {
    const name = isVariadic && index >= parameters.length - 1 ? "#" : parameters[index].name;
    return name[0] === "#" ? `#${index + 1}` : name;
  });
}

function waysOut(name: string, method: Method | undefined): string[] {
  const types = (method?.params.params.slice(1) ?? [FunctionType]).map((type) =>
    method && isUsable(type) ? showType(type) : "Float64",
  );
  return [
    "annotate a method's arguments with concrete types,",
    `or add \`precompile(${name}, (${types.join(", ")}${types.length === 1 ? "," : ""}))\` with the types that you need,`,
    `or build with ${OPTION} '${name}(${types.map((type) => `::${type}`).join(", ")})'`,
  ];
}
