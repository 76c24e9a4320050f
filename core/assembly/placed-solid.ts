/** A built part in a place: questions about points near it, and its Manifold solid for questions about pairs. */
import type { Manifold } from 'manifold-3d';
import type { PartModel } from '../geometry/build.ts';
import { scoped, solidOfSurface } from '../geometry/kernel.ts';
import type { Nearest } from '../geometry/surface.ts';
import { directionIn, toLocal, toWorld, type Frame } from '../maths/frame.ts';
import type { Vec3 } from '../maths/vector.ts';

export type Solids = (model: PartModel) => Manifold;

export class Standing {
  readonly model: PartModel;
  readonly frame: Frame;

  constructor(model: PartModel, frame: Frame) {
    [this.model, this.frame] = [model, frame];
  }

  distanceAlong(origin: Vec3, way: Vec3): number {
    return this.model.surface.distanceAlong(toLocal(this.frame, origin), directionIn(this.frame, way));
  }

  encloses(point: Vec3): boolean {
    return this.model.surface.encloses(toLocal(this.frame, point));
  }

  nearest(point: Vec3): Nearest {
    const found = this.model.surface.nearest(toLocal(this.frame, point));
    return { ...found, point: toWorld(this.frame, found.point) };
  }
}

/** Each solid is made when it is first asked for, and all are freed when `work` ends. */
export function withSolids<T>(work: (solids: Solids) => T): T {
  const made = new Map<PartModel, Manifold>();
  return scoped((keep) =>
    work((model) => {
      const solid = made.get(model) ?? keep(solidOfSurface(model.kernel, model.surface));
      made.set(model, solid);
      return solid;
    }),
  );
}

export const placedSolid = (solid: Manifold, { origin, x, y, z }: Frame): Manifold =>
  solid.transform([...x, 0, ...y, 0, ...z, 0, ...origin, 1]);
