/**
 * Builds parts' features into solids. What comes out holds nothing that must be freed.
 *
 * Cuts in a row can be made in any order, and so can additions. So while one feature is being edited, all the
 * others that can go before it are kept as one Manifold solid, the base, and each edit costs a single Boolean.
 */
import type { Manifold } from 'manifold-3d';
import type { ResolvedFeature, ResolvedPart } from '../design/resolve.ts';
import { worldCorners } from '../design/shapes/space.ts';
import { boundsOf, grown, type Bounds } from '../maths/frame.ts';
import { ImportedSolids, shareOutFaces, uncutBody, type Body } from './imported.ts';
import { scoped, type Keep, type Kernel } from './kernel.ts';
import { Memo } from './memo.ts';
import { solidOf } from './shapes.ts';
import { Surface } from './surface.ts';

export interface PartModel {
  id: string;
  /** `Surface.featureOf` indexes this list. */
  features: ResolvedFeature[];
  /** For each of them, its content as text. */
  keys: string[];
  surface: Surface;
  volumeMm3: number;
  bounds: Bounds;
  /** The part before any cut or blend. */
  body: Body;
  memo: Memo;
  /** The one that built it, for Booleans between parts. */
  kernel: Kernel;
}

/** The solid of some of a part's shapes, by their keys, with the id that each gives its triangles. */
interface Base {
  solid: Manifold;
  ids: Map<string, number>;
}

const NO_VOLUME_MM3 = 1e-7;
const NO_BOUNDS: Bounds = { min: [0, 0, 0], max: [0, 0, 0] };

/** With more changes than this, checking each measurement against them costs more than making it again. */
const MAX_CHANGES = 100;

export const boundsOfShape = (feature: ResolvedFeature): Bounds =>
  grown(boundsOf(worldCorners(feature)), 0.01);

/** It shapes the part before any cut or blend. */
export const isBody = ({ op, blend }: ResolvedFeature): boolean => op !== 'cut' && !blend;

function keysOf(features: ResolvedFeature[]): string[] {
  const seen = new Set<string>();
  return features.map((feature) => {
    let key = JSON.stringify(feature);
    while (seen.has(key)) key += '+';
    seen.add(key);
    return key;
  });
}

/** The places of the shapes that can all be applied before any that is moving. */
function steadyPlaces(features: ResolvedFeature[], moving: (place: number) => boolean): number[] {
  const first = features.findIndex((_, place) => moving(place));
  const end = features.findIndex(({ op }, place) => first >= 0 && place > first && op !== features[first].op);
  return [...features.keys()].filter((place) => (end < 0 || place < end) && !moving(place));
}

function measure(solid: Manifold): PartModel['body'] {
  return { volumeMm3: solid.volume(), bounds: solid.isEmpty() ? NO_BOUNDS : solid.boundingBox() };
}

function memoAfter(previous: PartModel | undefined, features: ResolvedFeature[], keys: string[]): Memo {
  if (!previous) return new Memo();
  const [old, now] = [new Set(previous.keys), new Set(keys)];
  const kept = keys.filter((key) => old.has(key));
  const reordered = previous.keys.filter((key) => now.has(key)).some((key, i) => key !== kept[i]);
  const changed = [
    ...previous.features.filter((_, i) => !now.has(previous.keys[i])),
    ...features.filter((_, i) => !old.has(keys[i])),
  ];
  // An intersection changes everything outside itself.
  const everywhere =
    reordered || changed.length > MAX_CHANGES || changed.some(({ op }) => op === 'intersect');
  return everywhere ? new Memo() : new Memo(previous.memo, changed.map(boundsOfShape));
}

export class PartBuilder {
  private readonly kernel: Kernel;
  private readonly imported: ImportedSolids;
  private models = new Map<string, PartModel>();
  /** For the part that was last edited. */
  private base?: Base;

  constructor(kernel: Kernel) {
    this.kernel = kernel;
    this.imported = new ImportedSolids(kernel);
  }

  /** A part is built again only if it has changed since the last call. */
  readonly build = (parts: ResolvedPart[]): PartModel[] => {
    this.imported.keepFor(parts);
    const models = parts.map((part) => this.buildPart(part, this.models.get(part.id)));
    this.models = new Map(models.map((model) => [model.id, model]));
    return models;
  };

  /** Some of what is measured on a part depends on the factory's tools. The solids are kept. */
  forgetMeasurements(): void {
    this.models = new Map([...this.models].map(([id, model]) => [id, { ...model, memo: new Memo() }]));
  }

  /** Gets ready for edits of one feature of a built part, so that the first is as quick as the rest. */
  focus(partId: string, featureId: string): void {
    const { features = [], keys = [] } = this.models.get(partId) ?? {};
    this.rebase(
      features,
      keys,
      steadyPlaces(
        features,
        (place) => features[place].id === featureId || features[place].source === featureId,
      ),
    );
  }

  /** Manifold evaluates lazily, and batches a run of cuts into one Boolean. */
  private combine(
    keep: Keep,
    start: Manifold | undefined,
    features: ResolvedFeature[],
    onSolid: (place: number, id: number) => void,
  ): Manifold {
    const { Manifold } = this.kernel;
    let result = start ?? keep(Manifold.union([]));
    for (let place = 0; place < features.length;) {
      const { op } = features[place];
      const operands = [result];
      for (; features[place]?.op === op; place++) {
        const feature = features[place];
        const made = feature.mesh
          ? this.imported.solidOf(feature)
          : feature.found
            ? undefined
            : solidOf(this.kernel, keep, feature);
        if (made) operands.push(made.solid);
        onSolid(place, made?.id ?? -1);
      }
      result = keep(
        Manifold[op === 'add' ? 'union' : op === 'cut' ? 'difference' : 'intersection'](operands),
      );
    }
    return result;
  }

  private baseIs(keys: string[]): boolean {
    const held = [...(this.base?.ids.keys() ?? [])];
    return this.base !== undefined && held.length === keys.length && held.every((key, i) => key === keys[i]);
  }

  private rebase(features: ResolvedFeature[], keys: string[], places: number[]): void {
    if (this.baseIs(places.map((place) => keys[place]))) return;
    const ids = new Map<string, number>();
    const solid = scoped((keep) => {
      const combined = this.combine(
        keep,
        undefined,
        places.map((place) => features[place]),
        (i, id) => ids.set(keys[places[i]], id),
      );
      // Asking makes Manifold do the work now. The copy outlives the scope.
      combined.numTri();
      return combined.translate(0, 0, 0);
    });
    this.base?.solid.delete();
    this.base = { solid, ids };
  }

  /** The base if it still serves; else, after an edit, a new one of what the edit left alone. */
  private baseFor(
    features: ResolvedFeature[],
    keys: string[],
    previous: PartModel | undefined,
  ): Base | undefined {
    const steady = steadyPlaces(features, (place) => !this.base?.ids.has(keys[place]));
    const old = new Set(previous?.keys);
    const untouched = steadyPlaces(features, (place) => !old.has(keys[place]));
    // A few more cuts on the base cost far less than a new base.
    if (steady.length >= 0.8 * untouched.length && this.baseIs(steady.map((place) => keys[place])))
      return this.base;
    if (!previous) return undefined;
    this.rebase(features, keys, untouched);
    return this.base;
  }

  private buildPart({ id, features }: ResolvedPart, previous: PartModel | undefined): PartModel {
    const keys = keysOf(features);
    if (previous?.keys.length === keys.length && keys.every((key, i) => key === previous.keys[i]))
      return previous;
    const base = this.baseFor(features, keys, previous);
    return scoped((keep) => {
      const placeOf = new Map(keys.map((key, place) => [base?.ids.get(key), place]));
      const rest = [...keys.keys()].filter((place) => !base?.ids.has(keys[place]));
      const combined = this.combine(
        keep,
        base?.solid,
        rest.map((place) => features[place]),
        (i, made) => placeOf.set(made, rest[i]),
      );
      // Shapes that only touch can intersect in a sheet of no thickness.
      const solid = combined.volume() > NO_VOLUME_MM3 ? combined : keep(this.kernel.Manifold.union([]));
      const { vertProperties, triVerts, runIndex, runOriginalID, faceID } = solid.getMesh();
      const featureOf = new Uint32Array(triVerts.length / 3);
      runOriginalID.forEach((made, run) =>
        featureOf.fill(placeOf.get(made) ?? 0, runIndex[run] / 3, runIndex[run + 1] / 3),
      );
      const bodyKeys = (model: Pick<PartModel, 'features' | 'keys'>): string =>
        model.keys.filter((_, i) => isBody(model.features[i])).join();
      const isImported = features.some(({ mesh }) => mesh);
      const body =
        previous && !isImported && bodyKeys(previous) === bodyKeys({ features, keys })
          ? previous.body
          : measure(this.combine(keep, undefined, features.filter(isBody), () => undefined));
      const surface = new Surface(vertProperties, triVerts, featureOf);
      if (isImported) shareOutFaces(surface, features, faceID);
      return {
        id,
        features,
        keys,
        surface,
        ...measure(solid),
        body: isImported ? uncutBody(body, surface, features) : body,
        memo: memoAfter(previous, features, keys),
        kernel: this.kernel,
      };
    });
  }
}
