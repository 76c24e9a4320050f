/** The tasks that have not been eliminated yet, and which of them lie directly before and after each. */
import { coverEdges, posetOf, type Poset } from '../poset.ts';

export class Remaining {
  readonly poset: Poset;
  /** The lists are replaced and never changed, so a copy shares them. */
  readonly below: (readonly number[])[];
  readonly above: (readonly number[])[];
  private readonly before: Uint32Array;
  private readonly present: Uint32Array;

  constructor(source: Poset | Remaining) {
    const copy = source instanceof Remaining;
    this.poset = copy ? source.poset : source;
    const { size, words, parents, children } = this.poset;
    this.below = [...(copy ? source.below : parents)];
    this.above = [...(copy ? source.above : children)];
    this.before = copy ? source.before : posetOf({ size, edges: coverEdges({ children: parents }) }).after;
    this.present = copy ? source.present.slice() : new Uint32Array(words).fill(~0);
  }

  remove(task: number): void {
    const { below, above } = this;
    this.present[task >>> 5] &= ~(1 << (task & 31));
    for (const upper of above[task]) below[upper] = below[upper].filter((other) => other !== task);
    for (const lower of below[task]) {
      const joined = above[task].filter((upper) => this.nothingBetween(lower, upper));
      above[lower] = above[lower].filter((other) => other !== task).concat(joined);
      for (const upper of joined) below[upper] = below[upper].concat(lower);
    }
  }

  private nothingBetween(lower: number, upper: number): boolean {
    const { words, after } = this.poset;
    for (let word = 0; word < words; word++) {
      if (after[lower * words + word] & this.before[upper * words + word] & this.present[word]) return false;
    }
    return true;
  }
}
