// The heap objects that hold the locals of a suspended task, one for each routine on its stack.
//
// One global, the chain, is null while code runs normally. A task suspends by making it non-null: each caller sees that,
// puts its own frame in front, and returns. To resume, the chain is put back and the outermost routine is called again.
// Each routine takes its frame off and repeats its call, until the chain is null again.
import { landmark } from "../flatten/flatten.js";
import { HEADER_SIZE, type Placement, place } from "../flatten/layout.js";
import { RAW_MEMORY } from "../flatten/memory.js";
import { type Access, branch, constant, createBlock, type Kind, type Value } from "../machine/ir.js";
import type { Writer } from "../machine/writer.js";

/** Every frame starts with the next frame inwards and its site's number, which the collector takes for a static address. */
const layoutOf = (kinds: readonly Kind[]): Placement => place(["ref", "ref", ...kinds], HEADER_SIZE, () => RAW_MEMORY);
const [INNER, SITE] = layoutOf([]).accesses;

/** A call at which a task can be suspended, and the code that takes a resumed task on towards it. */
export interface Route {
  readonly site: number;
  follow(writer: Writer): void;
}

export class FrameChain {
  private readonly head: Access;
  private sites = 0;

  /** The chain is a root for the collector, at this offset among the global pointers. */
  constructor(offset: number) {
    this.head = { storage: "ref", offset, alias: RAW_MEMORY };
  }

  newSite(): number {
    return ++this.sites;
  }

  read(writer: Writer): Value {
    return writer.load(this.head, landmark("roots"));
  }

  write(writer: Writer, frame: Value): void {
    writer.store(this.head, landmark("roots"), frame);
  }

  push(writer: Writer, site: number, values: readonly Value[]): void {
    const { accesses, size, pointers } = layoutOf(values.map(({ kind }) => kind as Kind));
    const frame = { op: "new", size: Math.ceil(size / 8) * 8, header: pointers, fields: accesses } as const;
    this.write(writer, writer.emit(frame, "ref", this.read(writer), constant("ref", site), ...values));
  }

  pop(writer: Writer, kinds: readonly Kind[]): Value[] {
    const frame = this.read(writer);
    const saved = layoutOf(kinds).accesses.slice(2);
    this.write(writer, writer.load(INNER, frame));
    return saved.map((access) => writer.load(access, frame));
  }

  /** Follows the route of the first frame's site, by binary search. The routes are in ascending order. */
  dispatch(writer: Writer, routes: readonly Route[]): void {
    const site = writer.load({ ...SITE, storage: "i32" }, this.read(writer));
    const search = (among: readonly Route[]): void => {
      if (among.every(({ follow }) => follow === among[0].follow)) {
        among[0].follow(writer);
        return;
      }
      const [below, above, middle] = [createBlock(), createBlock(), among.length >> 1];
      writer.end(branch(writer.numeric("i32.lt_u", site, among[middle].site), below, above), below);
      search(among.slice(0, middle));
      writer.block = above;
      search(among.slice(middle));
    };
    search(routes);
  }
}
