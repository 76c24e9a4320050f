/**
 * Regions of the times of a few tasks, given by which come before which. Entry i has a bit for each later place
 * in the scope. A region is transitively closed, and includes what the graph itself says.
 */
import { precedes, type Poset } from '../poset.ts';

export type Region = readonly number[];

export const MAX_SCOPE = 30;

export function graphRegion(poset: Poset, scope: number[]): Region {
  return scope.map((a) =>
    scope.reduce((later, b, place) => (precedes(poset, a, b) ? later | (1 << place) : later), 0),
  );
}

/** Where both hold; undefined if that is nowhere. */
export function meet(a: Region, b: Region): Region | undefined {
  const rows = a.map((later, place) => later | b[place]);
  for (let via = 0; via < rows.length; via++) {
    for (let place = 0; place < rows.length; place++) if (rows[place] & (1 << via)) rows[place] |= rows[via];
  }
  return rows.some((later, place) => later & (1 << place)) ? undefined : rows;
}

/** The region in another scope of `size` tasks. `places` says where each task goes; −1 leaves it out. */
export function moved(region: Region, places: number[], size: number): Region {
  const rows = Array.from({ length: size }, () => 0);
  places.forEach((to, from) => {
    if (to < 0) return;
    for (let place = 0; place < places.length; place++)
      if (region[from] & (1 << place) && places[place] >= 0) rows[to] |= 1 << places[place];
  });
  return rows;
}

export interface Limit {
  /** The place whose time is the limit; −1 for the start or the end of all time. */
  place: number;
  upper: boolean;
  /** Where it is the tightest limit on its side. */
  region: Region;
}

/** The limits of integration for one place: the first of the tasks just after it, and the last of those just before. */
export function limitsOf(region: Region, place: number): Limit[] {
  const all = region.map((_, i) => i);
  const earlier = (a: number, b: number): boolean => (region[a] & (1 << b)) !== 0;
  return [true, false].flatMap((upper): Limit[] => {
    const beyond = (a: number, b: number): boolean => (upper ? earlier(a, b) : earlier(b, a));
    const side = all.filter((other) => beyond(place, other));
    const nearest = side.filter((other) => !side.some((between) => beyond(between, other)));
    if (nearest.length <= 1) return [{ place: nearest[0] ?? -1, upper, region }];
    return nearest.flatMap((limit) => {
      const tightest = all.map(() => 0);
      for (const other of nearest)
        if (other !== limit) tightest[upper ? limit : other] |= 1 << (upper ? other : limit);
      const narrowed = meet(region, tightest);
      return narrowed ? [{ place: limit, upper, region: narrowed }] : [];
    });
  });
}
