import { createHash } from 'node:crypto';

export function seedOf(text: string): number {
  return createHash('md5').update(text).digest().readUInt32BE();
}

/** Random numbers that are the same for the same seed. Not for secrets. */
export class Dice {
  private state: number;

  constructor(seed: string) {
    this.state = seedOf(seed);
  }

  /** A whole number from `low` to `high`, both included. */
  roll(low: number, high: number): number {
    this.state = (Math.imul(this.state, 1_664_525) + 1_013_904_223) >>> 0;
    return low + Math.floor((this.state / 2 ** 32) * (high - low + 1));
  }

  chance(percent: number): boolean {
    return this.roll(1, 100) <= percent;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.roll(0, items.length - 1)] as Item;
  }
}
