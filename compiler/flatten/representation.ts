// Code that takes values apart and puts them together according to their layouts.
import { memberFor } from "../infer/lattice.js";
import { filterSet, isSingleton, type Shape, type TypeSet } from "../infer/shape.js";
import { constant, createValue, type Kind, kindOfStorage, type StaticData, type Value } from "../machine/ir.js";
import type { Writer } from "../machine/writer.js";
import { bytesOf, fromByteString, toByteString } from "../support/bytes.js";
import { memo, required } from "../support/collections.js";
import { literalTypes } from "../types/core.js";
import {
  BUFFER_DATA_OFFSET,
  BUFFER_LENGTH_OFFSET,
  CONSTANT_MEMORY,
  classOf,
  HEADER_SIZE,
  type Layouts,
  type Placement,
  place,
  storageOf,
} from "./layout.js";

/** A value, and the members of its set that it can be here. */
export interface Held {
  readonly scalars: readonly Value[];
  readonly set: TypeSet;
  readonly possible: TypeSet;
}

export class StringPool {
  private readonly strings = new Map<string, StaticData>();

  /** Equal literals are one object, which is what makes comparing two literal symbols a comparison of addresses. */
  address(byteString: string): Value {
    const target = memo(this.strings, byteString, () => {
      const bytes = new Uint8Array(BUFFER_DATA_OFFSET + byteString.length);
      new DataView(bytes.buffer).setUint32(BUFFER_LENGTH_OFFSET, byteString.length, true);
      bytes.set(bytesOf(byteString), BUFFER_DATA_OFFSET);
      return { bytes, label: JSON.stringify(fromByteString(byteString).slice(0, 40)) };
    });
    return createValue({ op: "address", target }, "ref");
  }
}

export class Representation {
  constructor(
    readonly layouts: Layouts,
    readonly strings: StringPool,
    readonly writer: Writer,
  ) {}

  /** The scalars of a constant as a value of its type. */
  materialize(shape: Shape & { kind: "constant" }): Value {
    const { type, value } = shape;
    if (typeof value !== "string") return constant(kindOfStorage(storageOf(type)), value);
    return this.strings.address(type === literalTypes.Symbol ? toByteString(value) : value);
  }

  private as(kind: Kind, value: Value): Value {
    return value.kind === kind ? value : this.writer.numeric(`${kind}.reinterpret`, value);
  }

  /** Moves scalars into slots of the given kinds, class by class. Slots that are left over are zero. */
  private distribute(scalars: readonly Value[], kinds: readonly Kind[]): Value[] {
    const queues = { ref: [] as Value[], wide: [] as Value[], narrow: [] as Value[] };
    for (const scalar of scalars) queues[classOf(scalar.kind as Kind)].push(scalar);
    return kinds.map((kind) => this.as(kind, queues[classOf(kind)].shift() ?? constant(kind, 0)));
  }

  private boxOf(member: Shape): Placement {
    return place(this.layouts.scalarsOf(member), HEADER_SIZE, () => CONSTANT_MEMORY);
  }

  allocate({ accesses, size, pointers }: Placement, scalars: readonly Value[]): Value {
    return this.writer.emit(
      { op: "new", size: Math.max(8, Math.ceil(size / 8) * 8), header: pointers, fields: accesses },
      "ref",
      ...scalars,
    );
  }

  /** The scalars of a value that is known to be this member. */
  project({ scalars, set }: Held, member: Shape): readonly Value[] {
    const layout = this.layouts.of(set);
    if (isSingleton(member)) return [];
    if (layout.form !== "tagged") return scalars;
    const pinned = (value: Value): Value =>
      value.kind === "ref" ? this.writer.emit({ op: "narrow" }, "ref", value, scalars[0]) : value;
    if (!layout.boxed.has(member))
      return this.distribute(scalars.slice(1), this.layouts.scalarsOf(member).map(kindOfStorage)).map(pinned);
    const box = pinned(scalars[1]);
    return this.boxOf(member).accesses.map((access) => this.writer.load(access, box));
  }

  inject(scalars: readonly Value[], member: Shape, set: TypeSet): Value[] {
    const layout = this.layouts.of(set);
    if (layout.form !== "tagged")
      return layout.form === "nullable" && member === layout.absent ? [constant("ref", 0)] : [...scalars];
    const payload = layout.boxed.has(member) ? [this.allocate(this.boxOf(member), scalars)] : scalars;
    return [
      constant("i32", this.layouts.tagOf(member)),
      ...this.distribute(payload, this.layouts.kindsOf(set).slice(1)),
    ];
  }

  /** Whether the value is one of `members`. */
  test({ scalars: [first], set, possible }: Held, members: readonly Shape[]): Value {
    const layout = this.layouts.of(set);
    const others = possible.members.filter((member) => !members.includes(member));
    if (others.length === 0 || members.length === 0) return constant("i32", Number(others.length === 0));
    if (layout.form === "nullable")
      return this.writer.numeric(members.includes(layout.absent) ? "i32.eq" : "i32.ne", first, 0);
    const isDirect = members.length <= others.length;
    const tests = (isDirect ? members : others).map((member) =>
      this.writer.numeric(isDirect ? "i32.eq" : "i32.ne", first, this.layouts.tagOf(member)),
    );
    return tests.reduce((a, b) => this.writer.numeric(isDirect ? "i32.or" : "i32.and", a, b));
  }

  /** Runs `body` for whichever member the value is. */
  switchOn(held: Held, kinds: readonly Kind[], body: (member: Shape, scalars: readonly Value[]) => Value[]): Value[] {
    return this.writer.choose(
      kinds,
      held.possible.members,
      (member) => this.test(held, [member]),
      (member) => body(member, this.project(held, member)),
    );
  }

  /** The same value in the layout of another set. */
  convert(held: Held, target: TypeSet): Value[] {
    if (held.set === target) return [...held.scalars];
    const [from, to] = [this.layouts.of(held.set), this.layouts.of(target)];
    const kinds = this.layouts.kindsOf(target);
    // Members that both sets hold in the same way are moved together, without looking at the tag.
    const isShared = (member: Shape): boolean =>
      from.form === "tagged" &&
      to.form === "tagged" &&
      target.members.includes(member) &&
      from.boxed.has(member) === to.boxed.has(member);
    const shared = filterSet(held.possible, isShared).members;
    const groups = held.possible.members
      .filter((member) => shared.length < 2 || !isShared(member))
      .map((member) => [member]);
    if (shared.length > 1) groups.push([...shared]);
    if (groups.length === 0) return kinds.map((kind) => constant(kind, 0));
    return this.writer.choose(
      kinds,
      groups,
      (group) => this.test(held, group),
      ([member, ...others]) => {
        if (others.length > 0) return [held.scalars[0], ...this.distribute(held.scalars.slice(1), kinds.slice(1))];
        const goal = required(memberFor(target, member), "a member to convert to");
        return this.inject(this.reshape(this.project(held, member), member, goal), goal, target);
      },
    );
  }

  private reshape(scalars: readonly Value[], from: Shape, to: Shape): readonly Value[] {
    if (from === to) return scalars;
    if (to.kind === "wide") return [from.kind === "constant" ? this.materialize(from) : scalars[0], constant("ref", 0)];
    if (from.kind === "constant") return [this.materialize(from)];
    if (from.kind !== "record" && from.kind !== "object") return scalars;
    const fields = this.layouts.fieldSets(to).map((set, index) => this.convert(this.field(scalars, from, index), set));
    // Folding forgets the type parameters, and with them any erased values inside those.
    const carried = this.carriedBy(scalars, from);
    return this.assemble(to, fields.flat(), carried.slice(0, this.layouts.carried(to).length));
  }

  carriedBy(scalars: readonly Value[], shape: Shape): Value[] {
    return scalars.slice(scalars.length - this.layouts.carried(shape).length);
  }

  assemble(shape: Shape, fields: readonly Value[], carried: readonly Value[]): Value[] {
    const isBoxed = (shape.kind === "record" || shape.kind === "object") && this.layouts.isBoxed(shape);
    return [...(isBoxed ? [this.allocate(this.layouts.placementOf(shape), fields)] : fields), ...carried];
  }

  /** Which of a shape's field scalars belong to one field. */
  rangeOf(shape: Shape, index: number): [number, number] {
    const widths = this.layouts
      .fieldSets(shape)
      .slice(0, index + 1)
      .map((set) => this.layouts.of(set).slots.length);
    const end = widths.reduce((sum, width) => sum + width, 0);
    return [end - widths[index], end];
  }

  field(scalars: readonly Value[], shape: Shape, index: number): Held {
    const set = this.layouts.fieldSets(shape)[index];
    const range = this.rangeOf(shape, index);
    if (!this.layouts.isBoxed(shape)) return { scalars: scalars.slice(...range), set, possible: set };
    return {
      scalars: this.layouts
        .placementOf(shape)
        .accesses.slice(...range)
        .map((access) => this.writer.load(access, scalars[0])),
      set,
      possible: set,
    };
  }
}
