// A union keeps a float as its bits. Where only floats are left in such a slot, the parameters that carry it round a
// loop become floats again, and the moves between integer and float registers leave the loop.
import { Flow } from "../machine/flow.js";
import { type Block, createValue, isFloating, parameter, type Routine, type Value } from "../machine/ir.js";
import { memo } from "../support/collections.js";
import { reachable } from "../support/graph.js";

const isCast = (value: Value, kind: string): boolean => value.op === "numeric" && value.name === `${kind}.reinterpret`;
const cast = (kind: "f64" | "i64", value: Value): Value =>
  createValue({ op: "numeric", name: `${kind}.reinterpret` }, kind, [value]);

export function retypeParameters(routine: Routine): boolean {
  const flow = new Flow(routine);
  let isChanged = false;
  const seen = new Set<Value>();
  for (const loop of flow.loops()) {
    const blocks = [...loop.blocks];
    if (loop.header.isFallback || !blocks.some(({ body }) => body.some((value) => isCast(value, "i64")))) continue;
    const homes = new Map<Value, Block>(
      blocks.flatMap((block) => block.params.map((param) => [param, block] as const)),
    );
    const sourcesOf = (param: Value): [Value, Block][] => {
      const home = homes.get(param) as Block;
      return flow.before(home).map((source) => [source.end.args[home.params.indexOf(param)], source]);
    };
    for (const start of loop.header.params) {
      if (start.kind !== "i64" || seen.has(start)) continue;
      const web = reachable([start], (param) =>
        sourcesOf(param).flatMap(([value]) => (homes.has(value) ? [value] : [])),
      );
      const inputs = web.flatMap(sourcesOf).filter(([value, source]) => loop.blocks.has(source) && !homes.has(value));
      const areFloats = inputs.every(([value]) => isFloating(value) || isCast(value, "i64"));
      if (!areFloats || inputs.every(([value]) => isFloating(value)) || web.some((param) => seen.has(param))) continue;
      const floats = new Map<Value, Value>();
      const floatOf = (param: Value): Value => memo(floats, param, () => parameter("f64"));
      for (const param of web) {
        const home = homes.get(param) as Block;
        for (const [value, source] of sourcesOf(param)) {
          const converted = web.includes(value) ? floatOf(value) : cast("f64", value);
          if (!web.includes(value)) source.body.push(converted);
          source.end.args.push(converted);
        }
        home.params.push(floatOf(param));
        seen.add(param);
      }
      for (const param of web) {
        const bits = cast("i64", floatOf(param));
        homes.get(param)?.body.unshift(bits);
        for (const { body, end } of routine.blocks)
          for (const user of [...body, end]) user.args = user.args.map((value) => (value === param ? bits : value));
      }
      isChanged = true;
    }
  }
  return isChanged;
}
