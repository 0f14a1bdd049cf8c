// From JavaScript to Julia: for each type, which values fit it and how they are taken apart. The other half of this is
// stdlib/JavaScript/arguments.jl.
import type { Form, Named, TypeName } from "../format.js";
import { arrayCodec, dictCodec, setCodec } from "./containers.js";
import { bestOf, type Fitter, Mismatch } from "./fit.js";
import type { Handles } from "./handles.js";
import type { JavaScriptFunction, Message } from "./message.js";
import { float, type Scalar, scalars, wide } from "./scalars.js";

export interface Codec extends Fitter {
  /** The value must fit. */
  put(value: unknown, message: Message): void;
}

/** The property that names the struct that an object stands for. It is needed only where two have the same fields. */
export const TYPE_PROPERTY = "$type";

const scalarCodec = ({ fit, lower }: Scalar): Codec => ({ fit, put: (value, { items }) => items.push(lower(value)) });
const digitsCodec = ({ fit, lower }: Scalar): Codec => ({
  fit,
  put: (value, { items }) => items.push(lower(value).toString(16)),
});

function textCodec(expected: string, cost: number, accepts?: (text: string) => boolean): Codec {
  return {
    fit(value) {
      if (typeof value !== "string" || accepts?.(value) === false) return new Mismatch(expected, value);
      return value.isWellFormed() ? cost : new Mismatch(expected, value, "one with a lone surrogate");
    },
    put: (value, { items }) => items.push(value as string),
  };
}

const absentCodec = (natural: undefined | null): Codec => ({
  fit: (value) =>
    value === natural ? 0 : value === undefined || value === null ? 1 : new Mismatch(String(natural), value),
  put: () => {},
});

const leaves = (): [TypeName, Codec][] => [
  ...[...scalars].map(([name, scalar]): [TypeName, Codec] => [name, scalarCodec(scalar)]),
  ["Float16", scalarCodec(float("Float16", 2, 65520))],
  ["Int128", digitsCodec(wide("Int128", 2, (value) => BigInt.asIntN(128, value)))],
  ["UInt128", digitsCodec(wide("UInt128", 3, (value) => BigInt.asUintN(128, value)))],
  ["BigInt", digitsCodec(wide("BigInt", 4, (value) => value))],
  ["String", textCodec("a string", 0)],
  ["Symbol", textCodec("a string", 2, (text) => !text.includes("\0"))],
  ["Char", textCodec("a string of one character", 3, (text) => text.length <= 2 && [...text].length === 1)],
  ["Nothing", absentCodec(undefined)],
  ["Missing", absentCodec(null)],
];

const functionCodec: Codec = {
  fit: (value) => (typeof value === "function" ? 0 : new Mismatch("a function", value)),
  put: (value, { items }) => items.push(value as JavaScriptFunction),
};

function enumCodec(members: readonly string[]): Codec {
  const expected = `one of ${members.map((member) => JSON.stringify(member)).join(", ")}`;
  return {
    fit: (value) => (members.includes(value as string) ? 1 : new Mismatch(expected, value)),
    put: (value, { items }) => items.push(members.indexOf(value as string)),
  };
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === "[object Object]";

export class Codecs {
  private readonly known = new Map(leaves());

  constructor(
    private readonly types: Readonly<Record<TypeName, Form>>,
    readonly handles: Handles,
  ) {}

  of(type: TypeName): Codec {
    const known = this.known.get(type);
    if (known) return known;
    // A type can contain itself, so the codec is registered before it is filled in.
    const codec = {} as Codec;
    this.known.set(type, codec);
    return Object.assign(codec, this.create(type, this.types[type]));
  }

  private create(type: TypeName, form: Form): Codec {
    switch (form.kind) {
      case "tuple":
        return this.tuple(form.elements);
      case "struct":
      case "namedTuple":
        return this.record(type, form.fields);
      case "array":
        return arrayCodec(this, type, form.element, form.rank);
      case "set":
        return setCodec(type, this.of(form.element));
      case "dict":
        return dictCodec(type, this.of(form.key), this.of(form.value));
      case "union":
        return this.union(form.members);
      case "enum":
        return enumCodec(form.members);
      case "function":
        return functionCodec;
      case "handle":
        return {
          fit: (value) => this.handles.fit(value, type),
          put: (value, { items }) => items.push(this.handles.slotOf(value)),
        };
    }
  }

  private tuple(elements: readonly TypeName[]): Codec {
    const codecs = elements.map((element) => this.of(element));
    const expected = `an array of length ${codecs.length}`;
    return {
      fit(value) {
        if (!Array.isArray(value) || value.length !== codecs.length) return new Mismatch(expected, value);
        let total = 0.25;
        for (const [index, codec] of codecs.entries()) {
          const cost = codec.fit(value[index]);
          if (cost instanceof Mismatch) return cost.within(`[${index}]`);
          total += cost;
        }
        return total;
      },
      put(value, message) {
        for (const [index, codec] of codecs.entries()) codec.put((value as unknown[])[index], message);
      },
    };
  }

  private record(type: TypeName, fields: readonly Named[]): Codec {
    const codecs = new Map(fields.map(([name, field]) => [name, this.of(field)]));
    const expected = `a ${type}, as {${[...codecs.keys()].join(", ")}}`;
    return {
      fit: (value) => {
        if (!isRecord(value)) return new Mismatch(expected, value);
        const claimed = value[TYPE_PROPERTY] ?? type;
        if (claimed !== type) return new Mismatch(expected, value, `a ${claimed}`);
        const extra = Object.keys(value).find((key) => !codecs.has(key) && key !== TYPE_PROPERTY);
        if (extra !== undefined) return new Mismatch(expected, value, `an object with the field ${extra}`);
        let total = 0;
        for (const [name, codec] of codecs) {
          const cost = codec.fit(value[name]);
          if (cost instanceof Mismatch) return cost.within(`.${name}`);
          total += cost;
        }
        return total;
      },
      put(value, message) {
        for (const [name, codec] of codecs) codec.put((value as Record<string, unknown>)[name], message);
      },
    };
  }

  private union(members: readonly TypeName[]): Codec {
    const codecs = members.map((member) => this.of(member));
    const expected = `one of ${members.join(", ")}`;
    return {
      fit(value) {
        const { best, cost, mismatches } = bestOf(codecs, (codec) => codec.fit(value));
        if (best.length === 1) return cost + 1;
        if (best.length > 1) return new Mismatch(expected, value, `what fits several: give it a ${TYPE_PROPERTY}`);
        // A member that failed only somewhere inside the value is likely the one that was meant.
        const deepest = mismatches.reduce((a, b) => (b.path.length >= a.path.length ? b : a));
        return deepest.path ? deepest : new Mismatch(expected, value);
      },
      put(value, message) {
        const [codec] = bestOf(codecs, (member) => member.fit(value)).best;
        message.items.push(codecs.indexOf(codec));
        codec.put(value, message);
      },
    };
  }
}
