/** The list of critics, and the review of a part by all of them. */
import { formatLength, type Units } from '../design/units.ts';
import { limitOf } from '../factory/lookup.ts';
import type { Factory, Material } from '../factory/schema.ts';
import type { PartModel } from '../geometry/build.ts';
import { groupBy } from '../maths/collections.ts';
import type { Critic, Remark } from './critic.ts';
import type { Finding } from './finding.ts';
import { holeNearEdge } from './process/hole-near-edge.ts';
import { holeTooDeep } from './process/hole-too-deep.ts';
import { noEffect } from './process/no-effect.ts';
import { sharpInnerCorner } from './process/sharp-inner-corner.ts';
import { splitPart } from './process/split-part.ts';

const CRITICS: Critic[] = [noEffect, splitPart, holeNearEdge, holeTooDeep, sharpInnerCorner];

/** The copies of a pattern that have the same fault make one finding. */
function merged(remarks: Remark[]): Remark[] {
  return [...groupBy(remarks, ({ message }) => message).values()].map((same) => {
    const [{ severity, message, mark }] = same;
    return {
      severity,
      features: [...new Set(same.flatMap(({ features }) => features))],
      message: same.length > 1 ? `${message} The same goes for ${same.length - 1} of its copies.` : message,
      mark: mark && { ...mark, lines: same.flatMap((remark) => remark.mark?.lines ?? []) },
    };
  });
}

export function reviewPart(
  model: PartModel,
  factory: Factory,
  material: Material | undefined,
  units: Units,
): Finding[] {
  const length = (mm: number): string => formatLength(mm, units);
  return CRITICS.flatMap((critic) =>
    merged(
      critic.review({ model, factory, material, limit: limitOf(factory, critic.rule, material), length }),
    ).map(({ severity, ...remark }) => ({ rule: critic.rule, severity, part: model.id, ...remark })),
  );
}
