/** A feature that is too small, too large or too odd for every tool that the shop has, or whose machines are all down. */
import type { ResolvedFeature } from '../../design/resolve.ts';
import {
  largestTool,
  machinesFor,
  sizesAround,
  smallestTool,
  toolsOfKind,
  toolsOfSize,
} from '../../factory/lookup.ts';
import { parseThread } from '../../factory/threads.ts';
import type { Cut, OpenCut } from '../../geometry/cuts.ts';
import { least } from '../../maths/collections.ts';
import { formedCuts, holeTooling, tapsFor, toolName, type FormedCut } from '../../process/tooling.ts';
import type { Critic, Remark, Review } from '../critic.ts';

const lacking = (about: ResolvedFeature, axis: OpenCut['axis'], label: string, text: string): Remark => ({
  about,
  severity: 'error',
  text,
  mark: { lines: [axis], label },
  source: { table: 'tools' },
});

function noTap({ factory, remedy }: Review, feature: ResolvedFeature, { axis }: OpenCut): Remark[] {
  const { thread } = feature;
  if (!thread || tapsFor(factory, thread.name).length > 0) return [];
  const kin = toolsOfKind(factory, 'tap').filter(
    (tap) => tap.thread?.startsWith('M') === thread.name.startsWith('M'),
  );
  const nearest = least(kin, ({ diameterMm }) => Math.abs(diameterMm - thread.majorMm - 1e-3))?.thread;
  const name = nearest && parseThread(nearest).name;
  return [
    {
      ...lacking(
        feature,
        axis,
        `no ${thread.name} tap`,
        `is threaded ${thread.name}, and the shop has no such tap. ${name ? `Use ${name}, or buy` : 'Buy'} one.`,
      ),
      fixes: name ? remedy.set(`Use ${name}`, feature, { thread: name, diameter: undefined }) : [],
    },
  ];
}

function noDrill(
  { factory, length, remedy }: Review,
  feature: ResolvedFeature,
  { axis, widthMm }: OpenCut,
): Remark[] {
  const { kind, hasTool, otherwise } = holeTooling(factory, feature, widthMm);
  if (hasTool || otherwise) return [];
  const sizes = sizesAround(factory, kind, widthMm);
  const nearest = sizes.map((size) => `Ø${length(size)}`).join(' or ');
  const text = `is Ø${length(widthMm)}: the shop has no such ${kind}, and nothing to bore or mill it with. ${nearest ? `Make it ${nearest}, or buy` : 'Buy'} one.`;
  return [
    {
      ...lacking(feature, axis, `no Ø${length(widthMm)} ${kind}`, text),
      fixes: sizes.flatMap((size) => remedy.diameter(`Make it Ø${length(size)}`, feature, size)),
    },
  ];
}

function tooNarrow(
  { factory, length, remedy }: Review,
  feature: ResolvedFeature,
  axis: OpenCut['axis'],
  kind: string,
  widthMm: number,
  depthMm: number,
): Remark[] {
  // An end mill that fits but is too short is pocket-too-deep's to report.
  if (largestTool(factory, kind, widthMm, kind === 'endmill' && !feature.blend ? 0 : depthMm)) return [];
  const tool = smallestTool(factory, kind, depthMm);
  if (!tool)
    return [
      lacking(
        feature,
        axis,
        `no ${toolName(kind)}`,
        `is ${length(depthMm)} deep, which none of the shop's ${toolName(kind)}s reaches. Make it shallower, or buy one.`,
      ),
    ];
  const text = `leaves ${length(widthMm)} for the tool, and your narrowest ${toolName(kind)} that reaches ${length(depthMm)} is ${length(tool.diameterMm)}. Widen it to that.`;
  return [
    {
      ...lacking(feature, axis, `${length(widthMm)} wide`, text),
      source: { table: 'tools', row: tool.name },
      fixes:
        feature.type === 'step'
          ? []
          : remedy.grow(`Widen to ${length(tool.diameterMm)}`, feature, 'width', tool.diameterMm - widthMm),
    },
  ];
}

function plain(review: Review, { feature, open }: Cut): Remark[] {
  if (!open) return [];
  if (open.shape.form === 'block')
    return tooNarrow(review, feature, open.axis, 'endmill', open.widthMm, open.depthMm);
  const tap = noTap(review, feature, open);
  return tap.length > 0 ? tap : noDrill(review, feature, open);
}

function formed(review: Review, { feature, needs, axis }: FormedCut): Remark[] {
  return needs.flatMap(({ kind, widestMm, depthMm }) => {
    if (kind !== 'countersink') return tooNarrow(review, feature, axis, kind, widestMm, depthMm);
    const size = `Ø${review.length(widestMm)}`;
    return toolsOfSize(review.factory, kind, widestMm, 0).length > 0
      ? []
      : lacking(
          feature,
          axis,
          `no ${size} countersink`,
          `opens to ${size}, which none of the shop's countersinks makes. Change its size, or buy one.`,
        );
  });
}

function noMachine({ factory, cuts, blank, model }: Review): Remark[] {
  const using = (passes: (cut: Cut) => boolean): string[] => [
    ...new Set(cuts.filter(passes).map(({ feature }) => feature.id)),
  ];
  const milled = using(({ feature }) => feature.shape.form === 'block');
  const body = [model.features[0].id];
  const wanted = {
    saw: body,
    turn: blank.kind === 'bar' ? body : [],
    mill: blank.kind === 'bar' ? milled : [...body, ...milled],
    drill: using(({ feature }) => feature.type === 'hole'),
    tap: using(({ feature }) => feature.thread !== undefined),
  };
  return Object.entries(wanted)
    .filter(([process, ids]) => ids.length > 0 && machinesFor(factory, process).length === 0)
    .map(([process, ids]) => ({
      about: ids,
      severity: 'error',
      text: `No machine that can ${process} is up, and this part needs one. Mark one as up, add one, or send the work out.`,
      source: { table: 'machines' },
    }));
}

export const noTool: Critic = {
  rule: 'no-tool',
  review: (review) => [
    ...noMachine(review),
    ...review.cuts.flatMap((cut) => plain(review, cut)),
    ...formedCuts(review).flatMap((cut) => formed(review, cut)),
  ],
};
