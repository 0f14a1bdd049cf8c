// Where things lie in linear memory, from low addresses to high:
//
//   root stack | global pointers | other globals | allocator state | static data | heap
//
// The root stack grows down, so that overflowing it traps, and it ends where the global pointers begin, so that the
// collector scans both as one range.
import type { StaticData } from "../machine/ir.js";
import { memo, required } from "../support/collections.js";

export const WASM_PAGE = 65536;
const ALLOCATOR_STATE = 1024;
const HEAP_PAGE = 32768;

const alignUp = (offset: number, alignment: number): number => Math.ceil(offset / alignment) * alignment;

export class MemoryMap {
  readonly dataStart: number;
  private readonly landmarks = new Map<string, number>();
  private readonly placed = new Map<StaticData, number>();
  private end: number;

  constructor(
    stackSize: number,
    sizes: { readonly roots: number; readonly globals: number },

    data: readonly StaticData[],
  ) {
    // Address 0 is the null pointer.
    const roots = Math.max(stackSize, 8);
    const globals = alignUp(roots + sizes.roots, 8);
    const allocator = globals + sizes.globals;
    this.dataStart = allocator + ALLOCATOR_STATE;
    this.end = this.dataStart;
    for (const item of data) {
      memo(this.placed, item, () => {
        const address = alignUp(this.end, 4);
        this.end = address + item.bytes.length;
        return address;
      });
    }
    const marks = { roots, roots_end: roots + sizes.roots, globals, allocator, heap: alignUp(this.end, HEAP_PAGE) };
    for (const [name, address] of Object.entries(marks)) this.landmarks.set(name, address);
  }

  addressOf(target: StaticData | string): number {
    return required(typeof target === "string" ? this.landmarks.get(target) : this.placed.get(target), "an address");
  }

  get pages(): number {
    return Math.ceil(this.addressOf("heap") / WASM_PAGE);
  }

  segment(): Uint8Array {
    const bytes = new Uint8Array(this.end - this.dataStart);
    for (const [item, address] of this.placed) bytes.set(item.bytes, address - this.dataStart);
    return bytes;
  }
}
