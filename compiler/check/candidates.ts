// Why no method fits a call: the closest ones, and what is wrong with each.
import type { Method, MethodTable } from "../program/methods.js";
import { showMethod } from "../program/show-method.js";
import { literalTypes, typeDef } from "../types/core.js";
import { showType } from "../types/show.js";
import { isMoreSpecific } from "../types/specificity.js";
import { isSubtype } from "../types/subtype.js";
import { type Term, tupleType, unwrap, wrapIn } from "../types/term.js";
import { didYouMean } from "./spelling.js";

const MOST_CANDIDATES = 3;

export interface Explanation {
  readonly message: string;
  readonly notes?: readonly string[];
}

export interface FailedCall {
  readonly callee: Term;
  readonly args: readonly Term[];
  readonly keywords: readonly string[];
  readonly world: number;
}

function located(method: Method): string {
  const { module, span } = method;
  return `${showMethod(method)} ${module.isLibrary ? `in ${module.path}` : `at ${span.file}:${span.line}`}`;
}

/** `undefined` for a value that is neither a function nor a type. */
function calleeName(callee: Term): string | undefined {
  if (callee.kind !== "data") return undefined;
  if (callee.def === typeDef) return showType(callee.params[0]);
  if (callee.def.role === "closure" && callee.def.name.startsWith("#")) return "(anonymous function)";
  return callee.def.role && callee.def.name;
}

export const aValueOf = (type: string): string =>
  `${/^[AEIO]|^U[mnp]/.test(type) && !/^Uni[ot]/.test(type) ? "an" : "a"} ${type}`;

const counted = (count: number): string => `${count} argument${count === 1 ? "" : "s"}`;

/** What keeps one method from taking the call. A smaller distance is closer. */
function objection(method: Method, call: FailedCall): { distance: number; reason: string; hints?: string[] } {
  const { args, keywords, world } = call;
  const declared = method.params.params.slice(1);
  const isVariadic = declared.at(-1)?.kind === "vararg";
  const least = declared.length - Number(isVariadic);
  const wanted = (index: number): Term => {
    const type = declared[Math.min(index, declared.length - 1)];
    return type.kind === "vararg" ? type.element : type;
  };
  const bound = (type: Term): Term =>
    type.kind === "var"
      ? type.upper
      : wrapIn(
          method.variables.filter((one) => type.free.includes(one)),
          type,
        );
  const shared = args.slice(0, isVariadic ? undefined : declared.length);
  const wrong = [...shared.keys()].filter((index) => !isSubtype(args[index], bound(wanted(index))));
  const gap = isVariadic ? Math.max(0, least - args.length) : Math.abs(least - args.length);
  const distance = wrong.length + (method.module.isLibrary ? 3 : 1.5) * gap;
  if (gap > 0)
    return { distance, reason: `takes ${isVariadic ? "at least " : ""}${counted(least)}, not ${args.length}` };
  if (wrong.length > 0) {
    const reasons = wrong.map(
      (index) => `${showType(bound(wanted(index)))} as argument ${index + 1}, not ${showType(args[index])}`,
    );
    return { distance, reason: `needs ${reasons.join(", and ")}` };
  }
  if (!isSubtype(tupleType([call.callee, ...args]), method.type))
    return { distance: 0.5, reason: "needs the arguments to agree on its type parameters" };
  if (method.since > world) return { distance: 0, reason: "would match, but is defined only after this call runs" };
  const { names = [], hasRest = false } = method.signature.keywords ?? {};
  const unknown = keywords.find((name) => !hasRest && !names.includes(name));
  if (unknown === undefined) return { distance: 0.5, reason: "is hidden by a more specific method" };
  return { distance: 0, reason: `has no keyword argument \`${unknown}\``, hints: didYouMean(unknown, names) };
}

function explainAmbiguity(all: readonly Method[], call: FailedCall, text: string): Explanation {
  const given = tupleType([call.callee, ...call.args]);
  const fitting = all.filter(({ type, since }) => since <= call.world && isSubtype(given, type));
  const rivals = fitting.filter((one) => !fitting.some((other) => isMoreSpecific(other.type, one.type)));
  return {
    message: `${text} is ambiguous`,
    notes: [...rivals.map((method) => `${located(method)} matches`), `none is the most specific: define ${text} too`],
  };
}

/** What people who come from other languages most often mean. */
function habitOf(name: string, args: readonly Term[], all: readonly Method[], call: FailedCall): string | undefined {
  const isText = (type: Term): boolean => type === literalTypes.String;
  if (name === "+" && args.some(isText)) return 'strings are joined with `*`, or by interpolation: "$a$b"';
  if (name === "*" && args.some(isText))
    return "`*` joins only strings; `string(a, b)` joins anything, and `^` repeats";
  const elementOf = (type: Term): Term => (type.kind === "data" && type.def.name === "Array" ? type.params[0] : type);
  const elements = tupleType([call.callee, ...args.map(elementOf)]);
  if (!args.some((type) => elementOf(type) !== type) || !all.some(({ type }) => isSubtype(elements, type)))
    return undefined;
  return `to apply it to each element, write \`${/^[\p{L}_]/u.test(name) ? `${name}.(...)` : `.${name}`}\``;
}

export function explainFailedCall(methods: MethodTable, call: FailedCall, isAmbiguous: boolean): Explanation {
  const { callee, args, keywords } = call;
  const all = [...new Map(methods.candidates([callee], true).map((method) => [method.type, method])).values()];
  const name = calleeName(callee);
  if (name === undefined && all.length === 0) {
    const notes = ["indexing takes square brackets, a product needs `*`, and a variable hides a function of its name"];
    return { message: `${aValueOf(showType(callee))} cannot be called`, notes };
  }
  const target = args.length === 2 && unwrap(args[0]);
  if (name === "convert" && !isAmbiguous && target && target.kind === "data" && target.def === typeDef)
    return { message: `cannot convert ${aValueOf(showType(args[1]))} to ${showType(target.params[0])}` };
  const list = `${args.map((type) => `::${showType(type)}`).join(", ")}${keywords.length > 0 ? `; ${keywords.join(", ")}` : ""}`;
  const text = `${name ?? `(::${showType(callee)})`}(${list})`;
  if (isAmbiguous) return explainAmbiguity(all, call, text);

  const rank = ({ method, distance }: { method: Method; distance: number }): number =>
    distance + (method.module.isLibrary ? 0.25 + showMethod(method).length / 1000 : 0);
  const ranked = all.map((method) => ({ method, ...objection(method, call) })).sort((a, b) => rank(a) - rank(b));
  const closest = ranked.filter(({ distance }) => ranked[0].distance > 0 || distance === 0).slice(0, MOST_CANDIDATES);
  const habit = name && ranked[0]?.distance !== 0 && habitOf(name, args, all, call);
  const notes = closest.flatMap(({ method, reason, hints = [] }) => [`${located(method)} ${reason}`, ...hints]);
  return { message: `no method matching ${text}`, notes: habit ? [habit, ...notes] : notes };
}
