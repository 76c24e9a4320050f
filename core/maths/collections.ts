/** The few operations on lists that Node 18 and Chromium 114 lack. */

export function sum<T>(items: Iterable<T>, value: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += value(item);
  return total;
}

/** The first item with the least value, or undefined for no items. */
export function least<T>(items: Iterable<T>, value: (item: T) => number): T | undefined {
  let best: T | undefined;
  let bestValue = Infinity;
  for (const item of items) {
    const itemValue = value(item);
    if (best === undefined || itemValue < bestValue) [best, bestValue] = [item, itemValue];
  }
  return best;
}

export function groupBy<T, K>(items: Iterable<T>, key: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const group = groups.get(key(item));
    if (group) group.push(item);
    else groups.set(key(item), [item]);
  }
  return groups;
}

export const range = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

/** There must be at least one item. */
export const lastOf = <T>(items: Iterable<T>): T => [...items].reduce((_, later) => later);

/** In order, with those that overlap or come within `gap` made one. */
export function joinedSpans(stretches: [number, number][], gap: number): [number, number][] {
  const spans: [number, number][] = [];
  for (const [from, to] of [...stretches].sort((a, b) => a[0] - b[0])) {
    const last = spans.at(-1);
    if (last && from <= last[1] + gap) last[1] = Math.max(last[1], to);
    else spans.push([from, to]);
  }
  return spans;
}
