/** Evaluates a design into shapes in millimetres. A broken feature becomes a problem; the rest goes on. */
import type { Tolerance } from '../factory/fits.ts';
import { didYouMean, InputError } from '../input/errors.ts';
import { groupBy, range } from '../maths/collections.ts';
import { frameAlong } from '../maths/frame.ts';
import { add, negate, subtract, type Vec3 } from '../maths/vector.ts';
import type { Reader, Values } from './features/feature-type.ts';
import type { Imported } from './features/imported.ts';
import { FEATURE_TYPES, type Feature } from './features/index.ts';
import { valuesOf } from './read-values.ts';
import type { Design, Part, Path } from './schema.ts';
import { copyOf } from './shapes/copy.ts';
import { extended } from './shapes/extend.ts';
import { facesOf, type Face } from './shapes/faces.ts';
import type { PlacedShape } from './shapes/shape.ts';
import { Material } from './shapes/space.ts';
import { readTolerance } from './tolerance.ts';
import type { FaceRef } from './values.ts';

const MAX_SHAPES = 5000;

export interface Problem {
  path: Path;
  message: string;
  part?: string;
  feature?: string;
  instance?: string;
}

/** One shape of a feature. Most features have one; a counterbored hole, a pattern or a fillet has several. */
export interface ResolvedFeature extends PlacedShape {
  /** The feature in the tree that made it: for a copy, the pattern. */
  id: string;
  /** The feature that defines it, and that feature's type. For a copy, the original. */
  source: string;
  type: Feature['type'];
  /** What the positions of features on its faces are measured from. */
  anchor: Vec3;
  tolerance?: Tolerance;
  finishRa?: number;
  /** It comes with the part that this one is made from. */
  isInherited?: boolean;
}

export interface ResolvedPart {
  id: string;
  features: ResolvedFeature[];
  /** Kept apart from their shapes, which are compared as text and sent to the window. */
  imports?: Imported[];
}

/** Runs `action`; if the input is at fault, notes the problem and gives nothing. */
export function attempt<T>(problems: Problem[], site: Omit<Problem, 'message'>, action: () => T): T[] {
  try {
    return [action()];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { where } = error.place;
    problems.push({ ...site, path: where ? [...site.path, where] : site.path, message: error.reason });
    return [];
  }
}

function qualityOf(
  { tolerance, finish }: Feature | Part,
  design: Design,
  read: Values,
): Pick<ResolvedFeature, 'tolerance' | 'finishRa'> {
  if (finish !== undefined && finish <= 0) read.fail('finish', 'must be greater than zero');
  const isParameter = Object.hasOwn(design.parameters ?? {}, tolerance ?? '');
  return {
    tolerance: tolerance === undefined ? undefined : readTolerance(tolerance, isParameter, read),
    finishRa: finish,
  };
}

/** Finds a named face among the shapes of its feature. */
export function findFace(
  shapes: ResolvedFeature[],
  { feature, face: name, copy }: FaceRef,
): { shape: ResolvedFeature; face: Face } {
  const names: string[] = [];
  for (const shape of copy === undefined ? shapes : shapes.slice(copy, copy + 1)) {
    for (const face of facesOf(shape)) {
      if (face.name === name) return { shape, face };
      names.push(face.name);
    }
  }
  throw new InputError(`${feature} has no face "${name}"${didYouMean(name, names)}`);
}

class PartResolver {
  readonly features: ResolvedFeature[] = [];
  readonly read: Reader;
  /** By feature: its shapes as typed, for patterns to copy, and as cut. */
  private readonly made = new Map<string, { typed: ResolvedFeature[]; cut: ResolvedFeature[] }>();
  private readonly part: Part;
  private current = '';

  constructor(part: Part, values: Values) {
    this.part = part;
    const found = (key: string, reference: FaceRef): ReturnType<typeof findFace> =>
      values.blame(key, () => findFace(this.earlier(reference.feature).cut, reference));
    this.read = {
      ...values,
      material: new Material(),
      face: (key, reference) => found(key, reference).face,
      seat({ on, at, direction, op }, into = on !== undefined && op === 'cut') {
        const { shape, face } = on ? found('on', on) : {};
        const typed = add(values.point('at', at), shape?.anchor ?? [0, 0, 0]);
        const { point, normal } = face?.land(typed) ?? { point: typed, normal: [0, 0, 1] };
        return frameAlong(
          point,
          values.direction('direction', direction ?? (into ? negate(normal) : normal)),
        );
      },
      requireImported: (key, id) => {
        if (!values.blame(key, () => this.earlier(id)).cut[0]?.mesh)
          values.fail(key, `${id} is no imported body`);
      },
      copies: (ids, count, move) => {
        const originals = ids.flatMap((id) => values.blame('of', () => this.earlier(id).typed));
        if (originals.length === 0) values.fail('of', 'choose the features to copy');
        if (originals.some(({ mesh }) => mesh)) values.fail('of', 'an imported body cannot be copied');
        this.needRoom('count', count * originals.length);
        return range(count).flatMap((i) =>
          originals.map((shape) => ({
            ...copyOf(shape, (point) => move(point, i + 1)),
            anchor: move(shape.anchor, i + 1),
            found: undefined,
          })),
        );
      },
    };
  }

  inherit(shapes: ResolvedFeature[]): void {
    for (const [id, own] of groupBy(shapes, (shape) => shape.id)) {
      const cut = own.map((shape) => ({ ...shape, isInherited: true }));
      for (const shape of cut) this.read.material.take(shape);
      this.features.push(...cut);
      this.made.set(id, { typed: own.map((shape) => ({ ...shape, isInherited: undefined })), cut });
    }
  }

  add(feature: Feature, quality: Partial<ResolvedFeature>, general: Partial<ResolvedFeature>): void {
    const { id, type } = feature;
    if (this.made.has(id)) this.read.fail('id', `the part that this is made from has a feature "${id}" too`);
    this.current = id;
    const typed = FEATURE_TYPES[type].place(feature, this.read).map((shape, i): ResolvedFeature => {
      // A feature's tolerance is for its main shape; a box is measured from its lowest corner.
      const own =
        i === 0 || shape.blend
          ? {
              tolerance: quality.tolerance ?? general.tolerance,
              finishRa: quality.finishRa ?? general.finishRa,
            }
          : general;
      const corner = type === 'box' && shape.shape.form === 'block' ? shape.shape.size : [0, 0];
      return {
        source: id,
        type,
        anchor: subtract(shape.frame.origin, [corner[0] / 2, corner[1] / 2, 0]),
        ...own,
        ...shape,
        id,
      };
    });
    this.needRoom('id', typed.length);
    const cut = typed.map((shape) => extended(shape, this.read.material));
    for (const shape of cut) this.read.material.take(shape);
    this.features.push(...cut);
    this.made.set(id, { typed, cut });
  }

  private needRoom(key: string, shapes: number): void {
    if (this.features.length + shapes > MAX_SHAPES)
      this.read.fail(key, `a part may have at most ${MAX_SHAPES} shapes`);
  }

  private earlier(id: string): { typed: ResolvedFeature[]; cut: ResolvedFeature[] } {
    const shapes = this.made.get(id);
    if (shapes) return shapes;
    const feature = this.part.features.find((other) => other.id === id);
    if (!feature) throw new InputError(`there is no feature "${id}"${didYouMean(id, this.made.keys())}`);
    if (id === this.current) throw new InputError('it cannot depend on itself');
    const order = this.part.features.map((other) => other.id);
    const state = order.indexOf(id) > order.indexOf(this.current) ? 'comes later' : 'is broken';
    throw new InputError(`it depends on ${id}, which ${feature.suppressed ? 'is suppressed' : state}`);
  }
}

export function resolveDesign(design: Design): { parts: ResolvedPart[]; problems: Problem[] } {
  const values = valuesOf(design);
  const problems: Problem[] = [];
  for (const name of Object.keys(design.parameters ?? {})) {
    attempt(problems, { path: ['parameters'] }, () => values.number(name, name, -Infinity, Infinity));
  }
  const shapes = new Map<string | undefined, ResolvedFeature[]>();
  const parts = design.parts.map((part, p) => {
    const resolver = new PartResolver(part, values);
    resolver.inherit(shapes.get(part.from) ?? []);
    shapes.set(part.id, resolver.features);
    const [general = {}] = attempt(problems, { path: ['parts', p], part: part.id }, () =>
      qualityOf(part, design, values),
    );
    part.features.forEach((feature, f) => {
      const site = { path: ['parts', p, 'features', f], part: part.id, feature: feature.id };
      if (feature.suppressed) return;
      // A bad tolerance, or a thread that does not suit an imported hole, is a problem but takes no shape away.
      const [quality = {}] = attempt(problems, site, () => qualityOf(feature, design, values));
      const added = attempt(problems, site, () => resolver.add(feature, quality, general));
      if (added.length === 0 && feature.type === 'recognised' && feature.thread !== undefined)
        attempt([], site, () => resolver.add({ ...feature, thread: undefined }, quality, general));
    });
    const imports = part.features.filter((feature) => feature.type === 'import');
    return { id: part.id, features: resolver.features, imports };
  });
  return { parts, problems };
}
