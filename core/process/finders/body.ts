/** FIND blank, stock, section, outline and corners: what the solid says about the part as a whole. */
import { localBounds } from '../../design/shapes/space.ts';
import { describeBounds, formatLength, inUnits } from '../../design/units.ts';
import type { Value } from '../../equation/equation.ts';
import { longestReach, settingOf, smallestTool } from '../../factory/lookup.ts';
import { accessTo } from '../../geometry/access.ts';
import { boundsOfShape } from '../../geometry/build.ts';
import { sharpCorners } from '../../geometry/corners.ts';
import { outlineFaces, passesOver } from '../../geometry/outline.ts';
import { sum } from '../../maths/collections.ts';
import { overlap, sizeOf } from '../../maths/frame.ts';
import { directionName, dot, negate } from '../../maths/vector.ts';
import type { Finder } from '../../rules/firing.ts';
import { blankSizes, type Blank } from '../blank.ts';
import type { Job } from '../job.ts';
import { titleOf, type Subject } from '../subjects.ts';
import { asNumber, asText, perSubject } from './arguments.ts';
import { describeCentre } from './centre.ts';
import { profileSteps } from './profile.ts';
import { disturbedBy } from './roughing.ts';

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

/** The four sides are named so that a block too tall for any end mill can have them faced one by one. */
function blockSet(blank: Blank & { kind: 'block' }): Record<string, Value> {
  const [long, short] = blank.axes.map((axis) => directionName(axis).slice(1));
  const sides = { front: `-${short}`, back: `+${short}`, left: `-${long}`, right: `+${long}` };
  return { width: blank.widthMm, thickness: blank.thicknessMm, ...sides };
}

function blankSet({ blank, model, factory }: Job): ReturnType<Finder> {
  if (model.surface.triangleCount === 0) return 'the part has no solid';
  const edges = blankSizes(blank);
  return {
    kind: blank.kind,
    top: directionName(blank.top),
    bottom: directionName(negate(blank.top)),
    length: blank.lengthMm,
    ...(blank.kind === 'bar' ? { diameter: blank.diameterMm } : blockSet(blank)),
    allowance: settingOf(factory, 'allowanceMm'),
    grip: settingOf(factory, 'viseGripMm'),
    edge_length: 4 * sum(edges, (edge) => edge),
    cuts: model.features.filter(({ op, isInherited }) => op === 'cut' && !isInherited).length,
    toleranced: model.features.filter(({ tolerance, thread, finishRa }) => tolerance ?? thread ?? finishRa)
      .length,
    general_tolerance: settingOf(factory, 'generalToleranceMm'),
  };
}

function stockSet({ stock, blank, material, units }: Job): ReturnType<Finder> {
  if (!stock) {
    const size = blankSizes(blank).map((mm) => inUnits(mm, units));
    return `no ${material.name} ${blank.kind === 'bar' ? 'round bar' : 'flat bar or plate'} on the shelf holds ${size.join(' × ')} ${units}`;
  }
  return {
    name: `${material.name} ${stock.stock.name}`,
    cut: `${stock.cutsMm.map((mm) => inUnits(mm, units)).join(' × ')} ${units}`,
    length: stock.lengthMm,
    width: stock.widthMm,
    thickness: stock.thicknessMm,
    supplied: stock.supplied ?? 'none',
    saw_minutes: stock.sawAreaMm2 / 100 / material.sawRateCm2PerMin,
  };
}

/** One diameter of a turned part. It is turned from an end that no larger diameter stands before. */
function sectionSet(job: Job, index: number): ReturnType<Finder> {
  const { blank, model, stock } = job;
  const section =
    blank.kind === 'bar' && blank.sections.find(({ feature }) => feature === model.features[index]);
  if (blank.kind !== 'bar' || !section) return 'the part is not turned';
  const heights = model.surface
    .trianglesOf(index)
    .filter((triangle) => Math.abs(dot(model.surface.normal(triangle), blank.top)) < 0.05)
    .flatMap((triangle) => model.surface.corners(triangle).map((corner) => dot(corner, blank.top)))
    .sort((a, b) => a - b);
  const profiled = section.feature.shape.form !== 'round';
  const larger = blank.sections.filter(
    (other) => other !== section && other.diameterMm > section.diameterMm - (profiled ? 1e-3 : 0),
  );
  // Blends are cut afterwards, so the diameter runs on under them, to its own end or to a shoulder.
  const [low, high] = [heights[0] ?? 0, heights.at(-1) ?? 0];
  const shoulders = larger.flatMap((other) => [other.from, other.to]);
  const [from, to] =
    profiled || high > low
      ? [
          Math.max(section.from, ...shoulders.filter((end) => !profiled && end < low + 1e-3)),
          Math.min(section.to, ...shoulders.filter((end) => !profiled && end > high - 1e-3)),
        ]
      : [0, 0];
  const fillets = model.features.filter(
    (other) =>
      other.blend &&
      other.op === 'add' &&
      overlap(boundsOfShape(other), boundsOfShape(section.feature)) &&
      localBounds(other.shape).max[0] > section.diameterMm / 2,
  );
  const [hiddenFromTop, hiddenFromBottom] = [
    larger.some((other) => other.to > to + 1e-3),
    larger.some((other) => other.from < from - 1e-3),
  ];
  const side = hiddenFromTop && !hiddenFromBottom ? 'bottom' : 'top';
  const excess =
    to > from && stock ? Math.max(0, stock.thicknessMm - section.diameterMm * (profiled ? 0.5 : 1)) / 2 : 0;
  const ends = blank.sections.flatMap((other) => [other.from, other.to]);
  return {
    features: [section.feature.id],
    station: 'lathe',
    side,
    approach: directionName(side === 'top' ? blank.top : negate(blank.top)),
    tool: hiddenFromTop && hiddenFromBottom ? 'grooving' : 'turning',
    max_tool: hiddenFromTop && hiddenFromBottom ? to - from : Number.MAX_SAFE_INTEGER,
    profile: profiled ? 'its profile within ' : '',
    steps: profiled ? profileSteps(job, blank, index, side) : '',
    leaving: fillets.length > 0 ? `, leaving stock for ${[...new Set(fillets.map(titleOf))].join(', ')}` : '',
    diameter: section.diameterMm,
    length: to - from,
    start: side === 'top' ? Math.max(...ends) - to : from - Math.min(...ends),
    excess,
    reach: excess,
  };
}

/** The passes that cut the outline out of the block; the volume is shared among them by area. */
function outlineFinder(job: Job): Finder {
  const { model, blank, factory, units } = job;
  const outline = once(() => {
    return blank.kind === 'bar' || model.features.at(0)?.isInherited
      ? { passes: [], unreached: [] }
      : passesOver(model, outlineFaces(model), blank.top, longestReach(factory, 'endmill'));
  });
  return (number) => {
    const { passes, unreached } = outline();
    if (number === undefined)
      return { passes: passes.length, unreached: unreached.length > 0 ? unreached : undefined };
    const pass = passes[asNumber(number) - 1];
    if (!pass) return 'the outline has no such pass';
    const excess = blankSizes(blank).reduce((volume, size) => volume * size) - model.body.volumeMm3;
    const volume = (excess * pass.areaMm2) / sum(passes, ({ areaMm2 }) => areaMm2);
    return {
      features: pass.features,
      station: 'mill',
      approach: directionName(pass.approach),
      region: describeBounds(pass.bounds, units),
      depth: pass.depthMm,
      max_cutter: Math.min(pass.widthMm, Number.MAX_SAFE_INTEGER),
      volume,
      disturbs: disturbedBy(job, volume),
      area: pass.areaMm2,
      sloped_area: pass.slopedMm2,
    };
  };
}

/** The inner corners of a feature that stay rounder than drawn, whatever cutter the shop takes. */
function cornersFinder(job: Job, subjects: Subject[]): Finder {
  const { model, factory, units } = job;
  const sharp = once(() => new Set(sharpCorners(model).map(({ feature }) => feature)));
  return perSubject(subjects, ({ index }) => {
    if (sharp().has(index)) return { fault: 'its sharp inner corners cannot be milled' };
    const { op, shape } = model.features[index];
    const access = op === 'cut' && shape.form === 'block' && accessTo(model, index);
    const cutter =
      access && access.closedCorners.length > 0 && smallestTool(factory, 'endmill', sizeOf(access.extent)[2]);
    return cutter && cutter.diameterMm > 2 * shape.cornerRadius + 1e-3
      ? {
          fault: `no end mill that reaches leaves corners of radius ${formatLength(shape.cornerRadius, units)}`,
        }
      : {};
  });
}

export function bodyFinders(job: Job, subjects: Subject[]): Record<string, Finder> {
  return {
    blank: once(() => blankSet(job)),
    stock: once(() => stockSet(job)),
    section: perSubject(subjects, ({ index }) => sectionSet(job, index)),
    centre: (end) => describeCentre(job, asText(end) === 'top' ? 'top' : 'bottom'),
    outline: outlineFinder(job),
    corners: cornersFinder(job, subjects),
  };
}
