/** A seeded generator (a Weyl sequence through an integer hash), so that sampling and search can be repeated. */

/** Uniform on [0, 1). */
export type Random = () => number;

export function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return bits ^ (bits >>> 15);
}

export function seededRandom(seed: number): Random {
  // A typed cell keeps the state a plain 32-bit integer, which a captured variable would not stay.
  const state = Int32Array.of(scramble(seed));
  return () => {
    state[0] += 0x9e3779b9;
    return (scramble(state[0]) >>> 0) / 2 ** 32;
  };
}
