/** Plays an elimination through without its arithmetic, to forecast how many terms it will handle. */
import { precedes, type Poset } from '../poset.ts';
import { Remaining } from './remaining.ts';

/** Keeping a region costs about as much as this many terms. */
const REGION_COST = 40;

/** The outline of a factor. The end of time counts as one more variable, which makes every term of one degree. */
interface Sketch {
  scope: number[];
  /** The range of each variable's exponent. */
  lows: number[];
  highs: number[];
  degree: number;
  terms: number;
  regions: number;
}

export interface Step {
  /** Terms multiplied and integrated. */
  cost: number;
  /** The most terms in one factor. */
  peak: number;
  result: Sketch;
}

/** The monomials of a degree whose exponents keep to their ranges: the lesser of two bounds. */
function room({ lows, highs, degree }: Sketch): number {
  let [box, widest, spare, simplex, free] = [1, 1, degree, 1, 0];
  for (let i = 0; i < lows.length; i++) spare -= lows[i];
  for (let i = 0; i < lows.length; i++) {
    const width = Math.min(spare, highs[i] - lows[i]) + 1;
    box *= width;
    widest = Math.max(widest, width);
    if (width > 1 && free++ > 0) simplex *= (spare + free - 1) / (free - 1);
  }
  return Math.min(box / widest, simplex);
}

export class Forecast {
  readonly remaining: Remaining;
  private readonly sketchesOf: (readonly Sketch[])[];

  constructor(source: Poset | Forecast) {
    const copy = source instanceof Forecast;
    this.remaining = new Remaining(copy ? source.remaining : source);
    this.sketchesOf = copy ? [...source.sketchesOf] : Array.from({ length: source.size + 1 }, () => []);
  }

  /** Whether a task only lies between two others, which makes it safe to eliminate at once. */
  isLink(task: number): boolean {
    const [below, above] = [this.remaining.below[task], this.remaining.above[task]];
    const ends = [task, below[0], above[0] ?? this.remaining.poset.size];
    return (
      below.length <= 1 &&
      above.length <= 1 &&
      this.sketchesOf[task].every(({ scope }) => scope.every((other) => ends.includes(other)))
    );
  }

  step(task: number): Step {
    const { below, above, poset } = this.remaining;
    const scope = [task, ...below[task], ...(above[task].length > 0 ? above[task] : [poset.size])];
    const limits = scope.length - 1;
    const joined: Sketch = {
      scope,
      lows: scope.map(() => 0),
      highs: scope.map(() => 0),
      degree: 0,
      terms: 1,
      regions: 1,
    };
    let cost = 0;
    for (const sketch of this.sketchesOf[task]) {
      for (let i = 0; i < sketch.scope.length; i++) {
        let place = scope.indexOf(sketch.scope[i]);
        if (place < 0) {
          place = scope.push(sketch.scope[i]) - 1;
          joined.lows[place] = joined.highs[place] = 0;
        }
        joined.lows[place] += sketch.lows[i];
        joined.highs[place] += sketch.highs[i];
      }
      cost += joined.terms * sketch.terms + REGION_COST * joined.regions * sketch.regions;
      joined.degree += sketch.degree;
      joined.regions *= sketch.regions;
      if (joined.regions > 1) joined.regions = Math.min(joined.regions, this.arrangements(scope));
      joined.terms = Math.min(joined.terms * sketch.terms, joined.regions * room(joined));
    }
    cost += (limits + 1) * (joined.terms + REGION_COST * joined.regions);

    const result: Sketch = {
      ...joined,
      scope: scope.slice(1),
      lows: joined.lows.slice(1),
      highs: joined.highs.slice(1),
      terms: 0,
    };
    result.degree++;
    const [low, high] = [joined.lows[0] + 1, joined.highs[0] + 1];
    for (let limit = 0; limit < limits; limit++) {
      result.lows[limit] += low;
      result.highs[limit] += high;
      result.terms += Math.min(joined.terms, joined.regions * room(result));
      if (limits > 1) result.lows[limit] -= low;
      result.highs[limit] -= high;
    }
    for (let limit = 0; limit < limits; limit++) result.highs[limit] += high;
    const choices =
      (below[task].length > 1 ? below[task].length : 0) + (above[task].length > 1 ? above[task].length : 0);
    if (choices > 0 || joined.regions > 1) {
      result.regions = Math.min(
        joined.regions * Math.max(1, choices ? limits : 1),
        this.arrangements(result.scope),
      );
    }
    result.terms = Math.min(result.terms, result.regions * room(result));
    return { cost, peak: Math.max(joined.terms, result.terms), result };
  }

  /** Eliminates a task, and gives the tasks for which a step has changed. */
  apply(task: number, { result }: Step): number[] {
    const used = this.sketchesOf[task];
    for (const other of result.scope) {
      // Kept smallest first, the order in which they will be multiplied.
      const sketches = this.sketchesOf[other].filter((sketch) => !used.includes(sketch));
      const place = sketches.findIndex(({ terms }) => terms > result.terms);
      sketches.splice(place < 0 ? sketches.length : place, 0, result);
      this.sketchesOf[other] = sketches;
    }
    this.remaining.remove(task);
    return result.scope;
  }

  /** About how many regions a scope can have: a little more than its orders. */
  private arrangements(scope: number[]): number {
    const { poset } = this.remaining;
    let [orders, seen] = [1, 0];
    for (const a of scope) {
      if (a === poset.size) continue;
      let unordered = 0;
      for (const b of scope) if (b < a && !precedes(poset, a, b) && !precedes(poset, b, a)) unordered++;
      orders *= 1 + unordered;
      seen++;
    }
    return seen > 0 && orders > 1 ? 1.5 * orders : 1;
  }
}
