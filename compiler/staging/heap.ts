// The memory of code that runs at compile time: static data and globals, and then objects. It is cleared for each run,
// so nothing is ever collected.
import { WASM_PAGE } from "../backend/memory-map.js";
import { BUFFER_DATA_OFFSET, BUFFER_LENGTH_OFFSET } from "../flatten/layout.js";
import type { Storage } from "../machine/ir.js";
import type { Scalar } from "../support/wasm-operations.js";

const MOST_PAGES = 8192;
/** Room for the globals, of which more appear as routines are flattened. */
const AREA_SIZE = 32768;
const STATIC_PAGES = 64;
const FIRST_OBJECT = STATIC_PAGES * WASM_PAGE;

export class OutOfMemory extends Error {}

export class Heap {
  readonly memory = new WebAssembly.Memory({ initial: STATIC_PAGES + 1 });
  private view = new DataView(this.memory.buffer);
  /** Address 0 is the null pointer. */
  private staticTop = 8;
  private readonly areas: number[] = [];
  top = FIRST_OBJECT;
  /** A write to these addresses sets `hasWrittenWatched`. */
  watched = { from: 0, to: 0 };
  hasWrittenWatched = false;

  allocate(size: number): number {
    const address = this.top;
    this.top += Math.ceil(size / 8) * 8;
    if (this.top > this.view.byteLength) {
      const [needed, present] = [Math.ceil(this.top / WASM_PAGE), this.view.byteLength / WASM_PAGE];
      if (needed > MOST_PAGES) throw new OutOfMemory();
      this.memory.grow(Math.min(MOST_PAGES, Math.max(needed, 2 * present)) - present);
      this.view = new DataView(this.memory.buffer);
    }
    return address;
  }

  /** What the collector's `allocate_elements` does. */
  allocateElements(count: number, stride: number, header: number): number {
    const address = this.allocate(BUFFER_DATA_OFFSET + (count >>> 0) * stride);
    this.store("i32", address, header);
    this.store("i32", address + BUFFER_LENGTH_OFFSET, count);
    return address;
  }

  clear(): void {
    for (const area of this.areas) this.bytes.fill(0, area, area + AREA_SIZE);
    this.bytes.fill(0, FIRST_OBJECT, this.top);
    this.top = FIRST_OBJECT;
    this.watched = { from: 0, to: 0 };
    this.hasWrittenWatched = false;
  }

  area(): number {
    const address = this.place(new Uint8Array(AREA_SIZE));
    this.areas.push(address);
    return address;
  }

  place(bytes: Uint8Array): number {
    const address = this.staticTop;
    this.staticTop += Math.ceil(bytes.length / 8) * 8;
    if (this.staticTop > FIRST_OBJECT) throw new OutOfMemory();
    this.bytes.set(bytes, address);
    return address;
  }

  private get bytes(): Uint8Array {
    return new Uint8Array(this.view.buffer);
  }

  private noteWrite(address: number): void {
    if (address < this.watched.to && address >= this.watched.from) this.hasWrittenWatched = true;
  }

  copy(target: number, source: number, count: number): void {
    this.noteWrite(target);
    this.bytes.copyWithin(target, source, source + count);
  }

  fill(target: number, byte: number, count: number): void {
    this.noteWrite(target);
    this.bytes.fill(byte, target, target + count);
  }

  load(storage: Storage, address: number): Scalar {
    const { view } = this;
    switch (storage) {
      case "i8":
        return view.getInt8(address);
      case "u8":
        return view.getUint8(address);
      case "i16":
        return view.getInt16(address, true);
      case "u16":
        return view.getUint16(address, true);
      case "i64":
        return view.getBigInt64(address, true);
      case "f32":
        return view.getFloat32(address, true);
      case "f64":
        return view.getFloat64(address, true);
      default:
        return view.getInt32(address, true);
    }
  }

  store(storage: Storage, address: number, value: Scalar): void {
    const { view } = this;
    this.noteWrite(address);
    if (typeof value === "bigint") view.setBigInt64(address, value, true);
    else if (storage === "i8" || storage === "u8") view.setInt8(address, value);
    else if (storage === "i16" || storage === "u16") view.setInt16(address, value, true);
    else if (storage === "f32") view.setFloat32(address, value, true);
    else if (storage === "f64") view.setFloat64(address, value, true);
    else view.setInt32(address, value, true);
  }
}
