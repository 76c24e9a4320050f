/** How alike two parts are, from 0 to 1. */
import { groupBy, least, sum } from '../maths/collections.ts';
import { isTurnedClass } from './code.ts';
import type { Profile, Trait } from './released.ts';

/** From here on a released part is pointed out. */
export const ALIKE = 0.7;

const SHARES = { code: 0.35, size: 0.2, traits: 0.45 };
/** The class counts most. The size has a share of its own. */
const DIGIT_WEIGHTS = [3, 1.5, 1.5, 1, 1, 0, 2, 0.5, 0.5];

/** The mean of the ratios of the smaller to the larger. */
const sizeLikeness = (a: number[], b: number[]): number =>
  sum(a.keys(), (i) => (Math.min(a[i], b[i]) + 0.01) / (Math.max(a[i], b[i]) + 0.01)) / a.length;

/** Whether both ask the same of a process: a tolerance within one grade, and much the same finish. */
export function sameDemands(a: Trait, b: Trait): boolean {
  const [ra, otherRa] = [a.finishRa ?? 6.3, b.finishRa ?? 6.3];
  return (
    Math.abs((a.grade ?? 12) - (b.grade ?? 12)) <= 1 && Math.max(ra, otherRa) < 2 * Math.min(ra, otherRa)
  );
}

function traitLikeness(a: Trait, b: Trait): number {
  if (a.kind !== b.kind) return 0;
  return (
    (0.4 + 0.6 * sizeLikeness(a.sizesMm, b.sizesMm)) *
    (sameDemands(a, b) ? 1 : 0.6) *
    (a.isAcross === b.isAcross ? 1 : 0.7)
  );
}

/** A namesake wins a tie: the part may well have started as a copy. */
export function nearestTrait(trait: Trait, others: Trait[]): Trait | undefined {
  const kin = others.filter(({ kind }) => kind === trait.kind);
  return least(kin, (other) => -traitLikeness(trait, other) - (other.name === trait.name ? 0.15 : 0));
}

/** How well the traits of one part are found in another. Each kind counts by the root of its number. */
function coverage(traits: Trait[], others: Trait[]): number {
  const kin = groupBy(others, ({ kind }) => kind);
  const kinds = [...groupBy(traits, ({ kind }) => kind)];
  const found = sum(kinds, ([kind, own]) => {
    const best = (trait: Trait): number =>
      (kin.get(kind) ?? []).reduce((most, other) => Math.max(most, traitLikeness(trait, other)), 0);
    return sum(own, best) / Math.sqrt(own.length);
  });
  return found / (sum(kinds, ([, own]) => Math.sqrt(own.length)) || 1);
}

function outwardLikeness(a: Profile, b: Profile): number {
  const same = sum(DIGIT_WEIGHTS.keys(), (i) => (a.code[i] === b.code[i] ? DIGIT_WEIGHTS[i] : 0));
  return (
    (SHARES.code * same) / sum(DIGIT_WEIGHTS, (weight) => weight) +
    SHARES.size * sizeLikeness(a.sizesMm, b.sizesMm)
  );
}

/** A turned part is like no part that is not. */
export function likeness(a: Profile, b: Profile): number {
  if (isTurnedClass(a.code) !== isTurnedClass(b.code)) return 0;
  const traits = (coverage(a.traits, b.traits) + coverage(b.traits, a.traits)) / 2;
  return Number((outwardLikeness(a, b) + SHARES.traits * traits).toFixed(6));
}

/** The most alike first. Traits are compared only for parts that could still be among the first `count`. */
export function mostAlike<P extends { profile: Profile }>(
  profile: Profile,
  parts: P[],
  count: number,
  floor = 0,
): (P & { likeness: number })[] {
  const hopes = parts.map((part) => ({
    part,
    most: outwardLikeness(profile, part.profile) + SHARES.traits + 1e-6,
  }));
  const found: (P & { likeness: number })[] = [];
  for (const { part, most } of hopes.sort((a, b) => b.most - a.most)) {
    if (most < (found.at(count - 1)?.likeness ?? floor)) break;
    const own = likeness(profile, part.profile);
    if (own === 0 || own < floor) continue;
    found.push({ ...part, likeness: own });
    found.sort((a, b) => b.likeness - a.likeness).splice(count);
  }
  return found;
}
