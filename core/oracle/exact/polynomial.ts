/** Sparse polynomials with a coefficient in each lane. A monomial is one number: its exponents in mixed radix. */
import { ROUNDER, type Lanes } from './residues.ts';

const WORD = 2 ** 32;
const NO_SLOTS = new Int32Array(0);

export class Polynomial {
  size = 0;
  monomials: Float64Array = new Float64Array(4);
  coefficients: Int32Array;
  private readonly lanes: Lanes;
  /** Open addressing; an entry is a term's index plus one. */
  private slots: Int32Array = new Int32Array(8);

  constructor(lanes: Lanes) {
    this.lanes = lanes;
    this.coefficients = new Int32Array(4 * lanes.count);
  }

  get bytes(): number {
    return this.monomials.byteLength + this.coefficients.byteLength + this.slots.byteLength;
  }

  /** Adds the product of two coefficients, each given as an array and the index of its first lane, to a term. */
  addProduct(monomial: number, a: Int32Array, aAt: number, b: Float64Array, bAt: number): void {
    const { count, primes, reciprocals } = this.lanes;
    const at = this.termOf(monomial) * count;
    const { coefficients } = this;
    for (let lane = 0; lane < count; lane++) {
      const total = coefficients[at + lane] + a[aAt + lane] * b[bAt + lane];
      coefficients[at + lane] = total - (total * reciprocals[lane] + ROUNDER - ROUNDER) * primes[lane];
    }
  }

  /** Drops the terms that have cancelled. No more can be added afterwards. */
  seal(): void {
    const { count } = this.lanes;
    const { monomials, coefficients } = this;
    let kept = 0;
    for (let term = 0; term < this.size; term++) {
      let bits = 0;
      for (let lane = 0; lane < count; lane++)
        bits |= coefficients[kept * count + lane] = coefficients[term * count + lane];
      monomials[kept] = monomials[term];
      if (bits !== 0) kept++;
    }
    this.size = kept;
    this.slots = NO_SLOTS;
  }

  private slotOf(monomial: number): number {
    const { slots, monomials } = this;
    const high = Math.floor(monomial / WORD);
    const hash = Math.imul(((monomial - high * WORD) | 0) + Math.imul(high, 0x85ebca6b), 0x9e3779b1);
    let slot = hash >>> (Math.clz32(slots.length) + 1);
    while (slots[slot] !== 0 && monomials[slots[slot] - 1] !== monomial)
      slot = (slot + 1) & (slots.length - 1);
    return slot;
  }

  private termOf(monomial: number): number {
    const slot = this.slotOf(monomial);
    if (this.slots[slot] !== 0) return this.slots[slot] - 1;
    if (this.size === this.monomials.length) {
      this.grow();
      return this.termOf(monomial);
    }
    this.monomials[this.size] = monomial;
    this.slots[slot] = ++this.size;
    return this.size - 1;
  }

  private grow(): void {
    const { monomials, coefficients } = this;
    (this.monomials = new Float64Array(2 * monomials.length)).set(monomials);
    (this.coefficients = new Int32Array(2 * coefficients.length)).set(coefficients);
    this.slots = new Int32Array(2 * this.monomials.length);
    for (let term = 0; term < this.size; term++) this.slots[this.slotOf(monomials[term])] = term + 1;
  }
}
