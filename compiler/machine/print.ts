import { Listing, type Place, Style } from "../diagnostics/listing.js";
import { memo } from "../support/collections.js";
import { Flow } from "./flow.js";
import { type Block, innermostUserFrame, isFloating, type Routine, type Terminator, type Value } from "./ir.js";

/** The line of the user's that an instruction comes from, if that is known. */
export const placeOf = ({ site }: Value): Place | undefined => innermostUserFrame(site)?.span;

/** `annotate` may add remarks below the title. */
export function printRoutine(routine: Routine, style = new Style(), annotate?: (listing: Listing) => void): string {
  const numbers = new Map<Value, number>();
  const label = (block: Block): string => `b${routine.blocks.indexOf(block)}`;

  function show(value: Value): string {
    if (value.op === "constant")
      return value.kind?.startsWith("f") && Number.isInteger(value.value) ? `${value.value}.0` : String(value.value);
    if (value.op === "address") return `&${typeof value.target === "string" ? value.target : value.target.label}`;
    return `%${memo(numbers, value, () => numbers.size)}`;
  }
  const list = (values: readonly Value[]): string => values.map(show).join(", ");

  function describe(value: Value): string {
    const args = list(value.args);
    switch (value.op) {
      case "numeric":
      case "vector":
        return `${value.name} ${args}${value.op === "vector" && value.lane !== undefined ? ` [${value.lane}]` : ""}`;
      case "load":
      case "store":
        return `${value.op}.${value.storage} ${show(value.args[0])}+${value.offset}${value.op === "store" ? `, ${show(value.args[1])}` : ""}  # ${value.alias.name}`;
      case "new":
        return `new ${value.size} bytes (${args})`;
      case "call":
        return `call ${value.callee.name} with (${args})`;
      case "host":
        return `host ${value.name}(${args})`;
      case "result":
        return `result ${value.index + 1} of ${args}`;
      case "get":
      case "set":
        return `${value.op} ${value.register} ${args}`.trimEnd();
      default:
        return `${value.op} ${args}`.trimEnd();
    }
  }

  function describeEnd({ op, targets, args }: Terminator): string {
    const [first, second] = targets.map(label);
    if (op === "jump") return `goto ${first}${args.length > 0 ? `(${list(args)})` : ""}`;
    if (op === "branch" || op === "guard")
      return `if ${op === "guard" ? "thrown" : list(args)} goto ${first} else ${second}`;
    return `${op} ${list(args)}`.trimEnd();
  }

  const headers = new Set(new Flow(routine).loops().map(({ header }) => header));
  const listing = new Listing(style, `${routine.name} -> (${routine.results.join(", ")})`, routine.place);
  annotate?.(listing);
  for (const block of routine.blocks) {
    const params = block.params.map((one) => `${show(one)}: ${one.kind}`).join(", ");
    const role = block.isFallback ? "  # loop, the general form of a faster one" : "  # loop";
    listing.heading(`${label(block)}${params && `(${params})`}:${headers.has(block) ? role : ""}`);
    for (const value of block.body)
      listing.instruction(`${value.kind ? `${show(value)} = ` : ""}${describe(value)}`, placeOf(value));
    listing.instruction(describeEnd(block.end));
  }
  return listing.toString();
}

export function verifyRoutine(routine: Routine): void {
  const flow = new Flow(routine);
  const homes = new Map<Value, Block>();
  const check = (holds: boolean, what: string): void => {
    if (!holds) throw new Error(`machine IR: ${what}\n${printRoutine(routine)}`);
  };
  const kindsOf = (values: readonly Value[]): string => values.map(({ kind }) => kind).join();
  for (const [index, block] of routine.blocks.entries()) {
    const use = (value: Value): void => {
      const home = homes.get(value);
      check(
        isFloating(value) || (home !== undefined && flow.dominates(home, block)),
        `b${index} uses a value (${value.op}) that does not dominate it`,
      );
    };
    for (const value of [...block.params, ...block.body]) {
      value.args.forEach(use);
      check(!homes.has(value), `b${index} defines a value twice`);
      if (value.op === "call" && value.callee.blocks.length > 0)
        check(
          kindsOf(value.args) === kindsOf(value.callee.blocks[0].params),
          `b${index} calls with the wrong arguments`,
        );
      const widths = value.op === "numeric" ? value.args.map(({ kind }) => (kind === "ref" ? "i32" : kind)) : [];
      check(
        widths.every((kind) => kind === widths[0]),
        `b${index} mixes kinds in one operation`,
      );
      homes.set(value, block);
    }
    const { op, targets, args } = block.end;
    args.forEach(use);
    for (const target of targets)
      check(
        kindsOf(target.params) === (op === "jump" ? kindsOf(args) : ""),
        `b${index} jumps with the wrong arguments`,
      );
    if (op === "return") check(kindsOf(args) === routine.results.join(), `b${index} returns the wrong kinds`);
    for (const latch of flow.latchesOf(block))
      check(flow.dominates(block, latch), `the loop at b${index} has two entries`);
  }
}
