/** A seeded source of test data (SplitMix64), so that a failure can be repeated. */
export class Random {
  constructor(private state: bigint) {}

  word(): bigint {
    this.state = BigInt.asUintN(64, this.state + 0x9e3779b97f4a7c15n);
    const once = BigInt.asUintN(64, (this.state ^ (this.state >> 30n)) * 0xbf58476d1ce4e5b9n);
    const twice = BigInt.asUintN(64, (once ^ (once >> 27n)) * 0x94d049bb133111ebn);
    return twice ^ (twice >> 31n);
  }

  below(limit: number): number {
    return Number(this.word() % BigInt(limit));
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  /** A natural number of exactly `count` bits. */
  bits(count: number): bigint {
    let value = 0n;
    for (let filled = 0; filled < count; filled += 64) value = (value << 64n) | this.word();
    return BigInt.asUintN(count, value) | (1n << BigInt(count - 1));
  }

  signed(value: bigint): bigint {
    return this.below(2) ? value : -value;
  }
}
