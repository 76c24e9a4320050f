/**
 * The stock, and the volume that each operation takes from it, as solids. They come from what the rules declare with
 * PLAN_REMOVES and never from the finished solid, so comparing the last workpiece with the design is a true check.
 * The exception is what was not recognised in an imported body, which has no shape but that of its mesh.
 */
import type { Manifold } from 'manifold-3d';
import type { ResolvedFeature } from '../design/resolve.ts';
import { UNRECOGNISED, type PlacedShape } from '../design/shapes/shape.ts';
import { settingOf } from '../factory/lookup.ts';
import { boundsOfShape } from '../geometry/build.ts';
import { solidOfSurface, type Keep, type Kernel } from '../geometry/kernel.ts';
import { boundsIn, solidOf } from '../geometry/shapes.ts';
import { boundsOf, centreOf, frameAlong, grown, overlap, sizeOf, type Bounds } from '../maths/frame.ts';
import { along, directionNamed, dot, magnitude, negate, type Vec3 } from '../maths/vector.ts';
import type { Blank } from './blank.ts';
import type { Job } from './job.ts';
import type { Operation } from './route.ts';

type Bar = Blank & { kind: 'bar' };

export class Removals {
  private readonly kernel: Kernel;
  private readonly keep: Keep;
  private readonly job: Job;
  /** Longer than anything about the part. */
  private readonly far: number;
  private whole?: Manifold;
  private readonly leftovers = new Map<ResolvedFeature, Manifold>();

  constructor(kernel: Kernel, keep: Keep, job: Job) {
    [this.kernel, this.keep, this.job] = [kernel, keep, job];
    this.far =
      2 *
        (magnitude(sizeOf(job.model.body.bounds)) +
          (job.stock ? job.stock.widthMm + job.stock.thicknessMm : 0)) +
      100;
  }

  solid(shape: Pick<PlacedShape, 'frame' | 'shape'>): Manifold {
    return solidOf(this.kernel, this.keep, { op: 'add', ...shape }).solid;
  }

  cylinder(from: Vec3, direction: Vec3, length: number, radius: number): Manifold {
    return this.solid({
      frame: frameAlong(from, direction),
      shape: { form: 'round', length, radius, point: 0 },
    });
  }

  box({ min, max }: Bounds): Manifold {
    const [[x, y], [width, depth, length]] = [centreOf({ min, max }), sizeOf({ min, max })];
    return this.solid({
      frame: frameAlong([x, y, min[2]], [0, 0, 1]),
      shape: { form: 'block', length, size: [width, depth], cornerRadius: 0 },
    });
  }

  /** Shapes applied in turn. */
  combined(features: ResolvedFeature[]): Manifold {
    return features.reduce(
      (solid, feature) => {
        const other = feature.detail === UNRECOGNISED ? this.unrecognised(feature) : this.solid(feature);
        return this.keep(
          solid[feature.op === 'add' ? 'add' : feature.op === 'cut' ? 'subtract' : 'intersect'](other),
        );
      },
      this.keep(this.kernel.Manifold.union([])),
    );
  }

  /** The sawn piece, or the part that this one is made from. */
  stock(): Manifold | undefined {
    const { blank, stock, model, factory } = this.job;
    if (model.features.at(0)?.isInherited)
      return this.combined(model.features.filter(({ isInherited }) => isInherited));
    if (!stock) return undefined;
    const proud = stock.supplied ? 0 : settingOf(factory, 'allowanceMm');
    if (blank.kind === 'bar') {
      const end = Math.max(...blank.sections.map(({ to }) => to)) + proud;
      return this.turned(blank, end - stock.lengthMm, end, stock.thicknessMm / 2);
    }
    const { top, axes } = blank;
    const origin = along(centreOf(model.body.bounds), top, blank.thicknessMm / 2 + proud);
    const size = [0, 1, 2].map(
      (i) =>
        Math.abs(axes[0][i] * stock.lengthMm + axes[1][i] * stock.widthMm + top[i] * stock.thicknessMm) / 2,
    );
    const middle = along(origin, top, -stock.thicknessMm / 2);
    const corner = (sign: number): Vec3 => [
      middle[0] + sign * size[0],
      middle[1] + sign * size[1],
      middle[2] + sign * size[2],
    ];
    return this.box({ min: corner(-1), max: corner(1) });
  }

  /** How far the uncut part goes in a direction. */
  extent(direction: Vec3): number {
    const { blank, model } = this.job;
    if (blank.kind === 'bar')
      return Math.max(
        ...blank.sections.flatMap(({ from, to }) => [from, to].map((end) => end * dot(blank.top, direction))),
      );
    return boundsIn(frameAlong([0, 0, 0], direction), model.body.bounds).max[2];
  }

  of({ approach: name, detail: { removes = [], shapes } }: Operation): Manifold | undefined {
    const { blank, model } = this.job;
    const approach = directionNamed(name) ?? blank.top;
    const [kind, first, second] = [removes.at(0), Number(removes.at(1) ?? 0), Number(removes.at(2) ?? 0)];
    const minus = (solid: Manifold, other: Manifold): Manifold => this.keep(solid.subtract(other));
    const down = (depth: number): Manifold => this.beyond(approach, this.extent(approach) - depth);
    switch (kind) {
      case 'face':
        return down(-first);
      case 'sides':
        return minus(down(first), this.withinSides(approach, second));
      case 'skin':
        return minus(this.box(grown(model.body.bounds, 1)), this.body());
      case 'outline':
        return minus(this.keep(down(first).intersect(this.box(model.body.bounds))), this.body());
      case 'section':
        return blank.kind === 'bar' ? this.section(blank, shapes[0], approach, first) : undefined;
      case 'cut':
        return this.keep(this.kernel.Manifold.union(shapes.flatMap((index) => this.cut(index, first) ?? [])));
      default:
        return undefined;
    }
  }

  /** The part before any cut, with its inner blends, which cutters leave standing. */
  private body(): Manifold {
    return (this.whole ??= this.combined(this.job.model.features.filter(({ op }) => op !== 'cut')));
  }

  /** What milling the sides leaves. It runs on past the faces that are not cut, which would else pass for fresh ones. */
  private withinSides(approach: Vec3, leaveMm: number): Manifold {
    const { blank, model, stock } = this.job;
    const { min, max } = grown(model.body.bounds, leaveMm);
    const uncut = blank.kind === 'block' && stock?.supplied === 'section' ? [blank.axes[1]] : [];
    const ways = [approach, ...uncut, ...uncut.map(negate)];
    return this.box(boundsOf([min, max, ...ways.map((way) => along(min, way, 2 * this.far))]));
  }

  private beyond(direction: Vec3, height: number): Manifold {
    const middle = centreOf(this.job.model.body.bounds);
    const frame = frameAlong(along(middle, direction, height - dot(middle, direction)), direction);
    return this.solid({
      frame,
      shape: { form: 'block', length: this.far, size: [this.far, this.far], cornerRadius: 0 },
    });
  }

  /** Its facets lie on those of the part's own first diameter. */
  private turned({ top, sections }: Bar, from: number, to: number, radius: number): Manifold {
    const { frame } = sections[0].feature;
    const start = dot(frame.z, top) > 0 ? from : to;
    const origin = along(frame.origin, top, start - dot(frame.origin, top));
    return this.solid({
      frame: { ...frame, origin },
      shape: { form: 'round', length: to - from, radius, point: 0 },
    });
  }

  /** The tool comes from the end, so it also brings all that lies before the section down to its diameter. */
  private section(bar: Bar, index: number, approach: Vec3, leaveMm: number): Manifold | undefined {
    const own = bar.sections.find(({ feature }) => feature === this.job.model.features[index]);
    if (!own) return undefined;
    const radius = own.diameterMm / 2;
    const [from, to] =
      dot(approach, bar.top) > 0 ? [own.to, this.extent(bar.top)] : [-this.extent(negate(bar.top)), own.from];
    const isOpen = bar.sections.every(
      (other) => other.diameterMm <= own.diameterMm || other.to <= from + 1e-3 || other.from >= to - 1e-3,
    );
    const ring = (start: number, end: number, inner: number): Manifold => {
      const disc = this.turned(bar, start, end, this.far);
      return inner > 0 ? this.keep(disc.subtract(this.turned(bar, start - 1, end + 1, inner))) : disc;
    };
    const rings = [ring(own.from, own.to, leaveMm > 0 ? radius + leaveMm : 0)];
    if (isOpen && to > from + 1e-3) rings.push(ring(from, to, radius + 0.2));
    return this.keep(this.keep(this.kernel.Manifold.union(rings)).subtract(this.body()));
  }

  /** Its shape is only a box round it: of that, what is neither in the part nor in another cut. */
  private unrecognised(feature: ResolvedFeature): Manifold {
    const { Manifold } = this.kernel;
    const { features, surface } = this.job.model;
    const measure = (): Manifold => {
      if (surface.trianglesOf(features.indexOf(feature)).length === 0) return Manifold.union([]);
      const cuts = features.filter(({ op, detail }) => op === 'cut' && detail !== UNRECOGNISED);
      return Manifold.difference([
        this.solid(feature),
        this.keep(solidOfSurface(this.kernel, surface)),
        ...cuts.map((cut) => this.solid(cut)),
      ]);
    };
    const solid = this.leftovers.get(feature) ?? this.keep(measure());
    this.leftovers.set(feature, solid);
    return solid;
  }

  /** A hole may be opened undersize. What a later shape fills in is never cut. */
  private cut(index: number, diameterMm: number): Manifold | undefined {
    const { features } = this.job.model;
    const { op, frame, shape } = features[index];
    if (op !== 'cut') return undefined;
    if (features[index].detail === UNRECOGNISED) return this.unrecognised(features[index]);
    const share = shape.form === 'round' && diameterMm > 0 ? diameterMm / 2 / shape.radius : 1;
    const sized =
      shape.form === 'round' ? { ...shape, radius: share * shape.radius, point: share * shape.point } : shape;
    const bounds = boundsOfShape(features[index]);
    return features
      .filter((other, i) => i > index && other.op === 'add' && overlap(bounds, boundsOfShape(other)))
      .reduce(
        (solid, other) => this.keep(solid.subtract(this.solid(other))),
        this.solid({ frame, shape: sized }),
      );
  }
}
