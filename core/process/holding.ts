/** How a part can be held: by which of the shop's fixtures, and whether it has faces to grip at all. */
import { isAxial } from '../design/shapes/shape.ts';
import type { Factory, Fixture } from '../factory/schema.ts';
import { isBody, type PartModel } from '../geometry/build.ts';
import { boundsIn } from '../geometry/shapes.ts';
import { sum } from '../maths/collections.ts';
import { frameAlong, sizeOf } from '../maths/frame.ts';
import { dot, parallel, type Vec3 } from '../maths/vector.ts';
import type { Blank } from './blank.ts';

/** A face that is less than this share of the part's outline is too small to grip by. */
const LEAST_SHARE = 0.03;

/** The first of the shop's fixtures that takes the blank, a vise or a chuck if there is one. */
export function fixtureFor({ fixtures }: Factory, blank: Blank): Fixture | undefined {
  const [kinds, acrossMm, gripMm] =
    blank.kind === 'bar'
      ? [['chuck', 'collet'], blank.diameterMm, Infinity]
      : [['vise', 'clamps', 'vacuum'], blank.widthMm, blank.thicknessMm];
  return kinds
    .flatMap((kind) => fixtures.filter((fixture) => fixture.kind === kind))
    .find(
      ({ minOpeningMm, maxOpeningMm, minGripMm }) =>
        acrossMm >= minOpeningMm && acrossMm <= maxOpeningMm && gripMm >= minGripMm,
    );
}

function outlineMm2({ bounds }: PartModel, axis: Vec3): number {
  const [x, y] = sizeOf(boundsIn(frameAlong([0, 0, 0], axis), bounds));
  return x * y;
}

/** Whether the finished solid has two flats that face apart along an axis. */
export function hasFlats(model: PartModel, axis: Vec3): boolean {
  const { normals, areas } = model.surface;
  let [ahead, behind] = [0, 0];
  for (let at = 0; at < areas.length; at++) {
    const facing = axis[0] * normals[3 * at] + axis[1] * normals[3 * at + 1] + axis[2] * normals[3 * at + 2];
    if (facing > 0.9999) ahead += areas[at];
    else if (facing < -0.9999) behind += areas[at];
  }
  return Math.min(ahead, behind) >= LEAST_SHARE * outlineMm2(model, axis);
}

/** Whether it has such flats, or a plain outer diameter. */
export function hasGrip(model: PartModel): boolean {
  const { features, surface } = model;
  const body = [...features.entries()].filter(([, feature]) => isBody(feature));
  const hasDiameter = ([index, feature]: (typeof body)[number]): boolean =>
    isAxial(feature) &&
    sum(surface.trianglesOf(index), (triangle) =>
      Math.abs(dot(surface.normal(triangle), feature.frame.z)) < 1e-3 ? surface.areas[triangle] : 0,
    ) >=
      LEAST_SHARE * Math.PI * outlineMm2(model, feature.frame.x);
  const tried: Vec3[] = [];
  for (const axis of [...body.map(([, { frame }]) => frame), ...features.map(({ frame }) => frame)].flatMap(
    ({ x, y, z }) => [z, x, y],
  )) {
    if (tried.some((other) => parallel(other, axis))) continue;
    if (hasFlats(model, axis)) return true;
    tried.push(axis);
  }
  return body.some(hasDiameter);
}
