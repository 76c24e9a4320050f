/** The list of process critics, and the review of a part by all of them. */
import type { Design, Part } from '../design/schema.ts';
import { formatLength } from '../design/units.ts';
import { limitOf, settingOf } from '../factory/lookup.ts';
import { cutsOf } from '../geometry/cuts.ts';
import type { Job } from '../process/job.ts';
import type { Critic } from './critic.ts';
import type { Finding } from './finding.ts';
import { findingsFrom } from './grouping.ts';
import { flatBottomHole } from './process/flat-bottom-hole.ts';
import { hardToHold } from './process/hard-to-hold.ts';
import { holeNearEdge } from './process/hole-near-edge.ts';
import { holeTooDeep } from './process/hole-too-deep.ts';
import { missingTolerance } from './process/missing-tolerance.ts';
import { nearStockSize } from './process/near-stock-size.ts';
import { noEffect } from './process/no-effect.ts';
import { noToolAccess } from './process/no-tool-access.ts';
import { noTool } from './process/no-tool.ts';
import { nonStandardHole } from './process/non-standard-hole.ts';
import { partialHole } from './process/partial-hole.ts';
import { pocketTooDeep } from './process/pocket-too-deep.ts';
import { sharpInnerCorner } from './process/sharp-inner-corner.ts';
import { slantedEntry } from './process/slanted-entry.ts';
import { splitPart } from './process/split-part.ts';
import { thinWall } from './process/thin-wall.ts';
import { threadTooDeep } from './process/thread-too-deep.ts';
import { toleranceTooTight } from './process/tolerance-too-tight.ts';
import { tooLarge } from './process/too-large.ts';
import { wrongFit } from './process/wrong-fit.ts';
import { Remedies } from './remedies.ts';

const CRITICS: Critic[] = [
  noEffect,
  splitPart,
  tooLarge,
  noToolAccess,
  noTool,
  holeNearEdge,
  holeTooDeep,
  threadTooDeep,
  thinWall,
  sharpInnerCorner,
  pocketTooDeep,
  toleranceTooTight,
  missingTolerance,
  wrongFit,
  nonStandardHole,
  flatBottomHole,
  partialHole,
  slantedEntry,
  hardToHold,
  nearStockSize,
];

export function reviewPart(design: Design, part: Part, job: Job): Finding[] {
  // A part with an equation is not cut from its features, and one made from another is judged on what it adds.
  if (part.equation !== undefined) return [];
  const { model, factory, material, units } = job;
  const review = {
    ...job,
    part,
    cuts: cutsOf(model, settingOf(factory, 'holderClearanceMm')),
    remedy: new Remedies(design, part),
    length: (mm: number): string => formatLength(mm, units),
  };
  const isOwn = ({ features }: Finding): boolean =>
    part.from === undefined || part.features.some(({ id }) => features.includes(id));
  return (model.surface.triangleCount > 0 ? CRITICS : [noEffect])
    .flatMap((critic) =>
      findingsFrom(
        critic.rule,
        part.id,
        critic.review({ ...review, limit: limitOf(factory, critic.rule, material) }),
      ),
    )
    .filter(isOwn);
}
