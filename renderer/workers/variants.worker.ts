/** Codes the part on show, compares it with the released ones, and tries their choices on it. */
import './no-eval.ts';
import { expose } from 'comlink';
import { buildDesign } from '../../core/analysis/check.ts';
import { profilePart, releasePart, reuseForPart, type Study } from '../../core/analysis/variants.ts';
import { readDesign } from '../../core/design/file.ts';
import { resolveDesign } from '../../core/design/resolve.ts';
import type { Design } from '../../core/design/schema.ts';
import { applyChanges, type Change, type StoredFactory } from '../../core/factory/changes.ts';
import { PartBuilder } from '../../core/geometry/build.ts';
import { parseRules, type RuleSource } from '../../core/rules/pack.ts';
import { draw, lookingDown, PLAIN } from '../../core/sheets/drawing.ts';
import { mostAlike } from '../../core/variants/likeness.ts';
import type { Label } from '../../core/variants/release.ts';
import type { ListedPart, Profile, Release } from '../../core/variants/released.ts';
import type { Reuse } from '../../core/variants/reuse.ts';
import { builder, kernel } from './kernel.ts';

const MAX_RANKED = 100;

export interface Subject {
  design: Design;
  partId: string;
  quantity: number;
}

export interface Comparison {
  profile?: Profile;
  /** By the parts' ids, the most alike first. */
  likenesses: Map<number, number>;
}

let factory: StoredFactory;
let parts: ListedPart[] = [];

async function studyOf({ design, quantity }: Subject): Promise<Study> {
  const { build } = await builder;
  return { design, factory, quantity, built: buildDesign(design, factory, build) };
}

const api = {
  prepare(snapshot: StoredFactory, released: ListedPart[]): void {
    [factory, parts] = [snapshot, released];
  },
  async amend(changes: Change[]): Promise<void> {
    factory = applyChanges(factory, changes);
    (await builder).forgetMeasurements();
  },
  async compare(subject: Subject): Promise<Comparison> {
    const profile = profilePart(await studyOf(subject), subject.partId);
    const ranked = profile ? mostAlike(profile, parts, MAX_RANKED) : [];
    return { profile, likenesses: new Map(ranked.map(({ id, likeness }) => [id, likeness])) };
  },
  release: async (subject: Subject, rules: RuleSource[], label: Label): Promise<Release> =>
    releasePart(await studyOf(subject), subject.partId, parseRules(rules), label),
  reuse: async (subject: Subject, rules: RuleSource[], released: Release): Promise<Reuse> =>
    reuseForPart(await studyOf(subject), subject.partId, parseRules(rules), released),
  /** A PNG of the last part of a design file. It has a builder of its own, to leave the open design's solids in place. */
  async picture(text: string): Promise<Uint8Array> {
    const models = new PartBuilder(await kernel).build(resolveDesign(readDesign(text)).parts.slice(-1));
    return draw(
      models.map(({ surface }) => ({ surface, colours: [PLAIN] })),
      lookingDown([0, 0, 1]),
    ).png;
  },
};

export type VariantsApi = typeof api;
expose(api);
