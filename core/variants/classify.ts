/** Works out a part's code from its solid and its features. Its form does not depend on how it is placed. */
import type { ResolvedFeature } from '../design/resolve.ts';
import { isAxial } from '../design/shapes/shape.ts';
import { localBounds, volumeOf } from '../design/shapes/space.ts';
import type { Material } from '../factory/schema.ts';
import { coaxial } from '../geometry/bore.ts';
import { groupBy, least, sum } from '../maths/collections.ts';
import { sizeOf, WORLD } from '../maths/frame.ts';
import { parallel, type Vec3 } from '../maths/vector.ts';
import type { Job } from '../process/job.ts';
import { SIZE_LIMITS_MM } from './code.ts';
import { contourDigit, contoursOf } from './contour.ts';

/** A hole is a main bore from this share of the part's width. */
const MAIN_BORE = 0.25;
/** A part is turned if its coaxial shapes are this share of all that are added. */
const TURNED_SHARE = 0.7;

export interface Form {
  /** The first three digits. */
  digits: number[];
  /** Of the turned part, or square to the largest face. */
  axis: Vec3;
  /** The largest first. */
  sizesMm: number[];
  /** The diameter, or else the length. */
  sizeMm: number;
  /** The shapes that those digits account for. */
  main: Set<ResolvedFeature>;
}

const diameterOf = ({ shape }: ResolvedFeature): number => 2 * localBounds(shape).max[0];
const isCut = ({ op }: ResolvedFeature): boolean => op === 'cut';

/** Breaking an edge changes no digit, and nor does a cut that misses. */
function shapesOf({ model }: Job): ResolvedFeature[] {
  return model.features.filter(
    (feature, i) => !feature.blend && (!isCut(feature) || model.surface.trianglesOf(i).length > 0),
  );
}

function turnedForm(shapes: ResolvedFeature[]): Form | undefined {
  const added = shapes.filter(({ op }) => op === 'add');
  const volume = (some: ResolvedFeature[]): number => sum(some, ({ shape }) => volumeOf(shape));
  const largest = least(added.filter(isAxial), ({ shape }) => -volumeOf(shape));
  const main = largest ? shapes.filter((other) => other.op !== 'intersect' && coaxial(other, largest)) : [];
  if (!largest || volume(main.filter((shape) => !isCut(shape))) < TURNED_SHARE * volume(added))
    return undefined;
  const axis = largest.frame.z;
  const { outer, inner } = contoursOf(main, axis);
  if (outer.length === 0) return undefined;
  const length = sum(outer, ({ lengthMm }) => lengthMm);
  const diameter = 2 * Math.max(...outer.flatMap(({ radii }) => radii));
  const ratio = Number((length / diameter).toFixed(6));
  const deviates = shapes.some((shape) => !isCut(shape) && !main.includes(shape));
  const threaded = (inside: boolean): boolean =>
    main.some((shape) => shape.thread && isCut(shape) === inside);
  return {
    digits: [
      deviates ? 3 + Number(ratio > 2) : Number(ratio > 0.5) + Number(ratio >= 3),
      contourDigit(outer, 'outer', threaded(false)),
      contourDigit(inner, 'inner', threaded(true)),
    ],
    axis,
    sizesMm: [length, diameter, diameter].sort((a, b) => b - a),
    sizeMm: diameter,
    main: new Set(main),
  };
}

/** Round cuts that share an axis are one hole. */
function holesAmong(shapes: ResolvedFeature[]): ResolvedFeature[][] {
  const cuts = shapes.filter((shape) => isCut(shape) && isAxial(shape));
  const lineOf = ({ frame: { origin, z } }: ResolvedFeature): string => {
    const height = origin[0] * z[0] + origin[1] * z[1] + origin[2] * z[2];
    return [...origin.map((part, i) => part - height * z[i]), ...z.map(Math.abs)]
      .map((part) => Math.round(100 * part) + 0)
      .join();
  };
  return [...groupBy(cuts, lineOf).values()];
}

function boresDigit(bores: ResolvedFeature[][]): number {
  if (bores.some(([first]) => !parallel(first.frame.z, bores[0][0].frame.z))) return 6;
  if (bores.length !== 1) return bores.length && Math.min(5, 2 + bores.length);
  const [bore] = bores;
  if (bore.some(({ thread, detail }) => thread ?? detail === 'groove')) return 3;
  return new Set(bore.filter(({ shape }) => shape.form === 'round').map(diameterOf)).size > 1 ? 2 : 1;
}

function prismaticForm({ model }: Job, shapes: ResolvedFeature[]): Form {
  const body = shapes.filter((shape) => !isCut(shape));
  // A lone block has its own sizes, whichever way it is turned.
  const isLone = body.length === 1 && body[0].shape.form === 'block';
  const { x, y, z } = isLone ? body[0].frame : WORLD;
  const size = sizeOf(isLone ? localBounds(body[0].shape) : model.body.bounds);
  const [a, b, c] = [...size].sort((one, other) => other - one);
  const cutsAlong = (direction: Vec3): number =>
    shapes.filter((shape) => isCut(shape) && isAxial(shape) && parallel(shape.frame.z, direction)).length;
  const axis =
    least(
      [x, y, z].filter((_, i) => size[i] < c + 1e-3),
      (direction) => -cutsAlong(direction),
    ) ?? z;
  const forms = new Set(body.map(({ shape }) => shape.form));
  const bores = holesAmong(shapes).filter((hole) =>
    hole.some(
      (shape) =>
        shape.shape.form === 'round' && shape.detail !== 'counterbore' && diameterOf(shape) >= MAIN_BORE * b,
    ),
  );
  const outline = forms.has('prism')
    ? 3
    : forms.has('round') || forms.has('turned')
      ? 2
      : Number(body.length > 1);
  return {
    digits: [a > 3 * b + 1e-6 ? 7 : a >= 4 * c - 1e-6 ? 6 : 8, outline, boresDigit(bores)],
    axis,
    sizesMm: [a, b, c],
    sizeMm: a,
    main: new Set([...body, ...bores.flat()]),
  };
}

export function formOf(job: Job): Form {
  const shapes = shapesOf(job);
  return turnedForm(shapes) ?? prismaticForm(job, shapes);
}

function planesDigit(cuts: ResolvedFeature[]): number {
  const planes = cuts.filter((shape) => !isAxial(shape));
  if (planes.some(({ shape }) => shape.form !== 'block')) return 8;
  const bits = new Set(planes.map(({ type }) => (type === 'slot' ? 2 : type === 'pocket' ? 4 : 1)));
  return sum(bits, (bit) => bit);
}

function holesDigit(cuts: ResolvedFeature[], axis: Vec3): number {
  const holes = holesAmong(cuts).map(([first]) => first);
  const along = holes.filter(({ frame }) => parallel(frame.z, axis)).length;
  if (holes.length === 0) return 0;
  // Three alike are a pattern, whether or not a pattern made them.
  const alike = groupBy(
    holes,
    (hole) =>
      `${diameterOf(hole).toFixed(2)} ${hole.frame.z.map((part) => Math.abs(part).toFixed(1)).join()}`,
  );
  const hasPattern =
    holes.some(({ id, source }) => id !== source) || [...alike.values()].some(({ length }) => length >= 3);
  return (along === holes.length ? 1 : along === 0 ? 3 : 5) + Number(hasPattern);
}

/** A shop names its families as it likes, so metals go by their density, and by how slowly they are cut. */
function materialDigit({ family, densityGPerCm3: density, hssSpeedMPerMin }: Material): number {
  if (/wood|timber/i.test(family)) return 7;
  if (/plastic|polymer/i.test(family)) return 6;
  if (density < 1.6) return 0;
  if (density < 6) return density < 3.5 ? 4 : 5;
  return hssSpeedMPerMin < 18 ? 2 : density < 8.15 ? 1 : 3;
}

function accuracyDigit(shapes: ResolvedFeature[]): number {
  const fine = shapes.filter(({ tolerance, finishRa }) => tolerance ?? finishRa);
  return sum(new Set(fine.map((shape) => (!isCut(shape) ? 1 : isAxial(shape) ? 2 : 4))), (bit) => bit);
}

export function codeOf(job: Job, { digits, axis, sizeMm, main }: Form): string {
  const shapes = shapesOf(job);
  const cuts = shapes.filter((shape) => isCut(shape) && !main.has(shape));
  const stock = job.stock ? ['round', 'flat', 'plate'].indexOf(job.stock.stock.shape) : 9;
  return [
    ...digits,
    planesDigit(cuts),
    holesDigit(cuts, axis),
    SIZE_LIMITS_MM.filter((limit) => sizeMm > limit + 1e-6).length,
    materialDigit(job.material),
    shapes.some(({ isInherited }) => isInherited) ? 3 : stock,
    accuracyDigit(shapes),
  ].join('');
}
