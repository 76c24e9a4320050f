/** Sets of pieces, as the bits of a bigint. */

const BITS: bigint[] = [];

export const only = (piece: number): bigint => (BITS[piece] ??= 1n << BigInt(piece));

export const firstN = (count: number): bigint => only(count) - 1n;

export const has = (set: bigint, piece: number): boolean => (set & only(piece)) !== 0n;

export const isSingle = (set: bigint): boolean => (set & (set - 1n)) === 0n;

export const setOf = (pieces: number[]): bigint => pieces.reduce((set, piece) => set | only(piece), 0n);

export function piecesOf(set: bigint): number[] {
  const pieces: number[] = [];
  for (let rest = set, start = 0; rest > 0n; rest >>= 32n, start += 32) {
    for (let word = Number(rest & 0xffffffffn) | 0; word !== 0; word &= word - 1)
      pieces.push(start + 31 - Math.clz32(word & -word));
  }
  return pieces;
}

export const countOf = (set: bigint): number => piecesOf(set).length;

/** Maps hash a bigint by its lowest word alone, so they are keyed by this. */
export const nameOf = (set: bigint): string => set.toString(32);

export const unionOver = (set: bigint, rows: bigint[]): bigint =>
  piecesOf(set).reduce((union, piece) => union | rows[piece], 0n);

/** All that `start` leads to along arcs that stay in `within`. */
export function reach(start: bigint, arcs: bigint[], within: bigint): bigint {
  let reached = start;
  for (let fresh = start; fresh !== 0n && reached !== within; reached |= fresh)
    fresh = unionOver(fresh, arcs) & within & ~reached;
  return reached;
}

export const isConnected = (set: bigint, touches: bigint[]): boolean =>
  reach(set & -set, touches, set) === set;
