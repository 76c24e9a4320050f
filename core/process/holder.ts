/** How far a tool must stand out of its holder to make a cut, judged with that holder's own diameter. */
import type { ResolvedFeature } from '../design/resolve.ts';
import { localBounds } from '../design/shapes/space.ts';
import type { Tool } from '../factory/schema.ts';
import { firstMaterial, type Access } from '../geometry/access.ts';
import type { PartModel } from '../geometry/build.ts';
import { corridorsTo } from '../geometry/cuts.ts';
import { boundsIn } from '../geometry/shapes.ts';
import { frameAlong, toWorld } from '../maths/frame.ts';
import { dot, negate, type Vec3 } from '../maths/vector.ts';

/** How far the holder stands out beyond the cut's outline. An end mill goes round that; other tools stay on the axis. */
export function holderOverhangMm({ shape }: Access, { kind, diameterMm, holderDiameterMm }: Tool): number {
  const insideMm = shape.form === 'round' && kind !== 'endmill' ? 2 * shape.radius : diameterMm;
  return Math.max(0, (holderDiameterMm ?? 0) - insideMm) / 2;
}

/** A countersink as the round cut that holds it, seen from `approach`. */
export function mouthAccess({ frame, shape }: ResolvedFeature, approach: Vec3): Access {
  const { min, max } = localBounds(shape);
  const length = max[2] - min[2];
  const origin = toWorld(frame, [0, 0, dot(frame.z, approach) > 0 ? max[2] : min[2]]);
  return {
    op: 'cut',
    frame: frameAlong(origin, negate(approach)),
    shape: { form: 'round', length, radius: max[0], point: 0 },
    extent: { min: [min[0], min[1], 0], max: [max[0], max[1], length] },
    floor: 'none',
    closedCorners: [],
    widthMm: 2 * max[0],
  };
}

/** From the bottom of the cut up to the highest material under the holder. */
export function reachWith(model: PartModel, index: number, access: Access, tool: Tool): number {
  const [top, bottom] = [access.extent.min[2], access.extent.max[2]];
  const overhangMm = holderOverhangMm(access, tool);
  if (overhangMm === 0 || top < boundsIn(access.frame, model.bounds).min[2] + 1e-3) return bottom - top;
  const key = `holder ${overhangMm} ${JSON.stringify([model.body.bounds, access.frame.z, top])}${model.keys[index]}`;
  const stop = model.memo.recall(key, () => ({
    value: firstMaterial(model, access, overhangMm - 0.01, top),
    bounds: corridorsTo(
      model,
      model.features[index],
      access.shape.form === 'round' ? [2] : [0, 1, 2],
      overhangMm,
    ),
  }));
  return bottom - Math.min(top, stop);
}
