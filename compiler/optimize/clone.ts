import { type Block, createBlock, createValue, type Terminator, type Value } from "../machine/ir.js";

/** Copies blocks. Whatever they use or jump to outside themselves is shared with the original. */
export class Cloner {
  readonly values = new Map<Value, Value>();
  readonly blocks = new Map<Block, Block>();

  value(original: Value): Value {
    return this.values.get(original) ?? original;
  }

  block(original: Block): Block {
    return this.blocks.get(original) ?? original;
  }

  instruction(original: Value, changes?: Partial<Value>): Value {
    const copy = createValue(
      changes ? ({ ...original, ...changes } as Value) : original,
      original.kind,
      original.args.map((argument) => this.value(argument)),
    );
    this.values.set(original, copy);
    return copy;
  }

  /** `originals` must be in reverse postorder. `copy` may give an instruction another form, or none. */
  region(
    originals: Iterable<Block>,
    copy: (value: Value) => Value | undefined = (value) => this.instruction(value),
  ): Block[] {
    const list = [...originals];
    for (const original of list) {
      const { params, isFallback, isSpecialized } = original;
      const block = createBlock(params.map((param) => this.instruction(param)));
      this.blocks.set(original, Object.assign(block, { isFallback, isSpecialized }));
    }
    return list.map((original) => {
      const block = this.block(original);
      for (const value of original.body) {
        const made = copy(value);
        if (made) block.body.push(made);
      }
      const { op, targets, args } = original.end;
      block.end = {
        op,
        targets: targets.map((target) => this.block(target)),
        args: args.map((argument) => this.value(argument)),
      } as Terminator;
      return block;
    });
  }
}
