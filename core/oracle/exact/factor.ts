/** A function of a few tasks' times: a sum of polynomials, each of which counts only within a region. */
import { sum } from '../../maths/collections.ts';
import type { Poset } from '../poset.ts';
import { Polynomial } from './polynomial.ts';
import { graphRegion, limitsOf, MAX_SCOPE, meet, moved, type Region } from './regions.ts';
import type { Lanes } from './residues.ts';
import { OutOfReach, type Work } from './work.ts';

/** Terms multiplied between two chances to pause. */
const BATCH = 20_000;

export interface Factor {
  scope: number[];
  /** The highest power of each task's time. One more is its radix in the monomials. */
  degrees: number[];
  pieces: { region: Region; polynomial: Polynomial }[];
}

export interface Field {
  poset: Poset;
  lanes: Lanes;
  /** Throws if a factor in the making may not take this much memory. */
  claim(bytes: number): void;
}

export const termsOf = ({ pieces }: Factor): number => sum(pieces, ({ polynomial }) => polynomial.size);
export const bytesOf = ({ pieces }: Factor): number =>
  sum(pieces, ({ polynomial }) => polynomial.bytes + 400);

function stridesOf(degrees: number[]): number[] {
  const strides = [1];
  for (const degree of degrees) strides.push(strides[strides.length - 1] * (degree + 1));
  if (degrees.length > MAX_SCOPE || strides[degrees.length] > Number.MAX_SAFE_INTEGER) throw new OutOfReach();
  return strides;
}

/** For each monomial, the sum of its exponents times these weights: the same monomial in another radix, say. */
function weighed({ size, monomials }: Polynomial, degrees: number[], weights: number[]): Float64Array {
  const result = new Float64Array(size);
  const [radices, scales] = [Float64Array.from(degrees, (degree) => degree + 1), Float64Array.from(weights)];
  for (let term = 0; term < size; term++) {
    let [rest, total] = [monomials[term], 0];
    for (let place = 0; place < radices.length; place++) {
      const next = Math.floor(rest / radices[place]);
      total += (rest - next * radices[place]) * scales[place];
      rest = next;
    }
    result[term] = total;
  }
  return result;
}

function raiseToExponents(highest: number[], { size, monomials }: Polynomial, degrees: number[]): void {
  for (let term = 0; term < size; term++) {
    for (let place = 0, rest = monomials[term]; rest > 0; place++) {
      const next = Math.floor(rest / (degrees[place] + 1));
      highest[place] = Math.max(highest[place], rest - next * (degrees[place] + 1));
      rest = next;
    }
  }
}

/** Collects the pieces of a new factor, one polynomial for each region. */
class Builder {
  private readonly pieces = new Map<string, Factor['pieces'][number]>();
  private readonly field: Field;
  private bytes = 0;

  constructor(field: Field) {
    this.field = field;
  }

  /** Calls `add` for each batch of `count` rows, with the region's polynomial. */
  *fill(
    region: Region,
    count: number,
    rowCost: number,
    add: (to: Polynomial, from: number, until: number) => void,
  ): Work<void> {
    const key = region.join();
    const piece = this.pieces.get(key) ?? { region, polynomial: new Polynomial(this.field.lanes) };
    if (!this.pieces.has(key)) this.bytes += bytesOf({ scope: [], degrees: [], pieces: [piece] });
    this.pieces.set(key, piece);
    const rows = Math.ceil(BATCH / rowCost);
    for (let from = 0; from < count; from += rows) {
      const had = piece.polynomial.bytes;
      add(piece.polynomial, from, Math.min(count, from + rows));
      this.field.claim((this.bytes += piece.polynomial.bytes - had));
      yield;
    }
  }

  finish(scope: number[], degrees: number[]): Factor {
    for (const { polynomial } of this.pieces.values()) polynomial.seal();
    return {
      scope,
      degrees,
      pieces: [...this.pieces.values()].filter(({ polynomial }) => polynomial.size > 0),
    };
  }
}

export function one({ poset, lanes }: Field, scope: number[]): Factor {
  const polynomial = new Polynomial(lanes);
  polynomial.addProduct(0, new Int32Array(lanes.count).fill(1), 0, lanes.inverses, lanes.count);
  return { scope, degrees: scope.map(() => 0), pieces: [{ region: graphRegion(poset, scope), polynomial }] };
}

export function* multiply(field: Field, small: Factor, large: Factor): Work<Factor> {
  const scope = [...new Set([...large.scope, ...small.scope])];
  const degrees = scope.map((task) =>
    sum([small, large], (factor) => factor.degrees[factor.scope.indexOf(task)] ?? 0),
  );
  const strides = stridesOf(degrees);
  const known = graphRegion(field.poset, scope);
  const lanes = field.lanes.count;
  function* widened(
    factor: Factor,
  ): Generator<{ region: Region; monomials: Float64Array; coefficients: Int32Array }> {
    const places = factor.scope.map((task) => scope.indexOf(task));
    for (const { region, polynomial } of factor.pieces) {
      const monomials = weighed(
        polynomial,
        factor.degrees,
        places.map((place) => strides[place]),
      );
      const wide = moved(region, places, scope.length).map((later, place) => later | known[place]);
      yield { region: wide, monomials, coefficients: polynomial.coefficients };
    }
  }
  const smalls = [...widened(small)].map((piece) => ({
    ...piece,
    doubles: Float64Array.from(piece.coefficients),
  }));
  const builder = new Builder(field);
  for (const a of widened(large)) {
    for (const b of smalls) {
      const region = meet(a.region, b.region);
      if (!region) continue;
      yield* builder.fill(region, a.monomials.length, b.monomials.length, (to, from, until) => {
        for (let i = from; i < until; i++) {
          for (let j = 0; j < b.monomials.length; j++) {
            to.addProduct(a.monomials[i] + b.monomials[j], a.coefficients, i * lanes, b.doubles, j * lanes);
          }
        }
      });
    }
  }
  return builder.finish(scope, degrees);
}

/** Forgets the tasks on which a factor no longer depends, and lowers the radices to what its terms need. */
function trimmed(field: Field, { scope, degrees, pieces }: Factor): Factor {
  const highest = scope.map(() => 0);
  const known = graphRegion(field.poset, scope);
  let constrained = 0;
  for (const { region, polynomial } of pieces) {
    raiseToExponents(highest, polynomial, degrees);
    region.forEach(
      (later, place) => (constrained |= later === known[place] ? 0 : (later & ~known[place]) | (1 << place)),
    );
  }
  const kept = scope.filter((_, place) => highest[place] > 0 || constrained & (1 << place));
  const places = scope.map((task) => kept.indexOf(task));
  const lowered = highest.filter((_, place) => places[place] >= 0);
  const strides = stridesOf(lowered);
  for (const piece of pieces) {
    piece.polynomial.monomials = weighed(
      piece.polynomial,
      degrees,
      places.map((place) => strides[place] ?? 0),
    );
    piece.region = moved(piece.region, places, kept.length);
  }
  return { scope: kept, degrees: lowered, pieces };
}

/**
 * Integrates out one task's time, between the tasks before it and those after it, which must be in the scope.
 * The antiderivative is added at each possible upper limit and subtracted at each lower one, in the region where
 * that limit is the tightest. Time runs from 0 to 1.
 */
export function* integrate(field: Field, factor: Factor, task: number): Work<Factor> {
  const own = factor.scope.indexOf(task);
  const scope = factor.scope.filter((other) => other !== task);
  const places = factor.scope.map((other) => scope.indexOf(other));
  const limits = factor.pieces.map(({ region }) =>
    limitsOf(region, own).filter(({ place, upper }) => upper || place >= 0),
  );
  const reached = new Set(limits.flat().map(({ place }) => place));
  const degrees = factor.degrees
    .map((degree, place) => degree + (reached.has(place) ? factor.degrees[own] + 1 : 0))
    .filter((_, place) => place !== own);
  const strides = stridesOf(degrees);
  const { count: lanes, inverses } = field.lanes;
  const negatives = inverses.slice(0, (factor.degrees[own] + 2) * lanes).map((inverse) => -inverse);
  const builder = new Builder(field);
  for (const [index, { polynomial }] of factor.pieces.entries()) {
    const others = weighed(
      polynomial,
      factor.degrees,
      places.map((place) => strides[place] ?? 0),
    );
    const powers = weighed(
      polynomial,
      factor.degrees,
      places.map((place) => Number(place < 0)),
    );
    const { coefficients } = polynomial;
    for (const { place, upper, region } of limits[index]) {
      const [stride, divisors] = [place < 0 ? 0 : strides[places[place]], upper ? inverses : negatives];
      yield* builder.fill(moved(region, places, scope.length), polynomial.size, 1, (to, from, until) => {
        for (let term = from; term < until; term++) {
          const power = powers[term] + 1;
          to.addProduct(others[term] + power * stride, coefficients, term * lanes, divisors, power * lanes);
        }
      });
    }
  }
  return trimmed(field, builder.finish(scope, degrees));
}
