/** Variant planning for one part of a design: its profile, its release, and the reuse of another's choices. */
import type { Design, Part } from '../design/schema.ts';
import type { Factory } from '../factory/schema.ts';
import { didYouMean, InputError } from '../input/errors.ts';
import { jobOf, type Job } from '../process/job.ts';
import { planPart } from '../process/plan.ts';
import { piecesOf } from '../design/pieces.ts';
import type { RulePack } from '../rules/pack.ts';
import { profileOf } from '../variants/profile.ts';
import { releaseOf, type Label } from '../variants/release.ts';
import type { Profile, Release } from '../variants/released.ts';
import { reuse, type Reuse } from '../variants/reuse.ts';
import type { BuiltDesign } from './check.ts';

export interface Study {
  design: Design;
  factory: Factory;
  built: BuiltDesign;
  /** The products in the batch. */
  quantity: number;
}

export function partIn({ parts }: Design, partId: string): Part {
  const part = parts.find(({ id }) => id === partId);
  if (part) return part;
  throw new InputError(
    `there is no part "${partId}"${didYouMean(
      partId,
      parts.map(({ id }) => id),
    )}`,
  );
}

function jobFor({ design, factory, built, quantity }: Study, partId: string): Job | undefined {
  const { model, material } = built.parts.find((part) => part.model.id === partId) ?? {};
  const pieces = quantity * (piecesOf(design).get(partId) ?? 1);
  return (
    model && material && jobOf({ model, factory, material, units: design.units ?? 'mm', quantity: pieces })
  );
}

/** Undefined for a part without a solid or a known material. */
export function profilePart(study: Study, partId: string): Profile | undefined {
  const job = jobFor(study, partId);
  return job && profileOf(job);
}

function soundPart(study: Study, partId: string): { part: Part; job: Job; profile: Profile } {
  const [part, job] = [partIn(study.design, partId), jobFor(study, partId)];
  const broken = study.built.problems.find((problem) => problem.part === partId);
  const profile = job && profileOf(job);
  if (job && profile && !broken) return { part, job, profile };
  throw new InputError(broken?.message ?? 'it has no solid', { where: `part "${partId}"` });
}

export function releasePart(study: Study, partId: string, pack: RulePack, label: Label): Release {
  const { part, job, profile } = soundPart(study, partId);
  const plan = planPart(study.design, part, job, pack);
  if (plan.unplanned.length > 0)
    throw new InputError(`only a complete plan can be released: ${plan.unplanned[0].reason}`, {
      where: `part "${partId}"`,
    });
  return releaseOf(study.design, part, profile, plan, label);
}

/** Pins and steps leave the solid as it is, so it is built only once. */
export function reuseForPart(study: Study, partId: string, pack: RulePack, released: Release): Reuse {
  const { job, profile } = soundPart(study, partId);
  const up = study.factory.machines.filter(({ status }) => status === 'up').map(({ name }) => name);
  return reuse(
    study.design,
    profile,
    released,
    (design) => planPart(design, partIn(design, partId), job, pack),
    up,
  );
}
