/** Faces that no tool can get at: material covers them, or stops the holder before the tool is deep enough. */
import type { ResolvedFeature } from '../../design/resolve.ts';
import { largestTool, reaches, settingOf, toolsOfKind, toolsOfSize } from '../../factory/lookup.ts';
import type { Tool } from '../../factory/schema.ts';
import { boundsOfShape, isBody } from '../../geometry/build.ts';
import type { Cut } from '../../geometry/cuts.ts';
import { outlineFaces, passesOver } from '../../geometry/outline.ts';
import { least } from '../../maths/collections.ts';
import { centreOf } from '../../maths/frame.ts';
import { along, negate } from '../../maths/vector.ts';
import { holderOverhangMm, reachWith } from '../../process/holder.ts';
import { formedCuts, widestCutterMm } from '../../process/tooling.ts';
import type { Critic, Remark, Review } from '../critic.ts';

const ADVICE = 'Open it to one side, or split the part in two.';

function covered(feature: ResolvedFeature, text: string): Remark {
  const middle = centreOf(boundsOfShape(feature));
  return {
    about: feature,
    severity: 'error',
    text: `${text} ${ADVICE}`,
    mark: { lines: [[middle, middle]], label: 'no way in' },
  };
}

function blocked({ model, length }: Review, feature: ResolvedFeature): Remark {
  const { origin, z } = feature.frame;
  const start = along(origin, z, -0.01);
  const gapMm = feature.entered ? model.surface.distanceAlong(start, negate(z)) + 0.01 : Infinity;
  const remark = covered(feature, 'cannot be reached: material covers every way in.');
  if (!Number.isFinite(gapMm)) return remark;
  return {
    ...remark,
    mark: { lines: [[origin, along(origin, z, -gapMm)]], label: `covered within ${length(gapMm)}` },
  };
}

/** The shop has a tool for the depth, but none that is long enough to keep its holder clear. */
function crowded({ factory, length, model }: Review, { feature, index, open }: Cut): Remark[] {
  if (!open) return [];
  const { shape, depthMm, axis, frame } = open;
  const isDrilled = shape.form === 'round' && open.floor !== 'flat';
  const needed = (tool: Tool): number => Math.max(open.reachMm, reachWith(model, index, open, tool));
  const widestMm = widestCutterMm(open) * (shape.form === 'round' ? 0.9 : 1);
  if (!isDrilled && largestTool(factory, 'endmill', widestMm, depthMm, (tool) => reaches(tool, needed(tool))))
    return [];
  const tools = (
    isDrilled
      ? toolsOfSize(factory, 'drill', open.widthMm, settingOf(factory, 'generalToleranceMm'))
      : toolsOfKind(factory, 'endmill').filter(({ diameterMm }) => diameterMm <= widestMm + 1e-3)
  ).filter((tool) => reaches(tool, depthMm));
  if (tools.some((tool) => reaches(tool, needed(tool)))) return [];
  const tool = least(tools, (other) => needed(other) - other.reachMm);
  if (!tool) return [];
  const reachMm = needed(tool);
  const clearMm = Math.max(holderOverhangMm(open, tool), settingOf(factory, 'holderClearanceMm'));
  return [
    {
      about: feature,
      severity: 'error',
      text:
        `has a wall ${length(reachMm - depthMm)} high beside it, which stops the holder: the tool must reach ${length(reachMm)}, ` +
        `and your ${tool.name} reaches ${length(tool.reachMm)}. Keep it ${length(clearMm)} clear of the wall.`,
      excess: reachMm,
      mark: {
        lines: [[along(axis[1], frame.z, -reachMm), axis[1]]],
        label: `needs ${length(reachMm)} reach`,
      },
      source: { table: 'tools', row: tool.name },
    },
  ];
}

/**
 * Shapes that are added to one another may hide each other's faces. Rays are dear, so a clean result stands until
 * the body changes or a feature comes or goes: moving a cut seldom uncovers such a face, and the planner looks again.
 */
function hiddenOutline({ model, blank }: Review): Remark[] {
  if (blank.kind === 'bar' || model.features.filter(isBody).length < 2) return [];
  const key = model.features
    .map((feature, index) => (isBody(feature) ? model.keys[index] : feature.id))
    .join();
  const ids = model.memo.recall(`outline ${key}`, () => {
    const { unreached } = passesOver(model, outlineFaces(model), blank.top, Infinity);
    return { value: unreached, bounds: unreached.length > 0 ? [model.body.bounds] : [] };
  });
  return model.features
    .filter((feature) => isBody(feature) && ids.includes(feature.id))
    .map((feature) => covered(feature, 'has faces that other parts of the body hide from every side.'));
}

export const noToolAccess: Critic = {
  rule: 'no-tool-access',
  review: (review) => [
    ...review.cuts.flatMap((cut) => (cut.open ? crowded(review, cut) : blocked(review, cut.feature))),
    ...formedCuts(review)
      .filter(({ isUnreached }) => isUnreached)
      .map(({ feature }) =>
        covered(feature, 'has faces that no cutter reaches: they are undercut, covered or too far down.'),
      ),
    ...hiddenOutline(review),
  ],
};
