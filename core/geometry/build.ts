/** Builds a part's features into a solid. What comes out is plain data: no Manifold object outlives a build. */
import type { Manifold } from 'manifold-3d';
import type { ResolvedFeature, ResolvedPart } from '../design/resolve.ts';
import type { Bounds } from '../maths/frame.ts';
import { extendCuts } from './extend.ts';
import { scoped, type Keep, type Kernel } from './kernel.ts';
import { solidOf } from './shapes.ts';
import { Surface } from './surface.ts';

export interface PartModel {
  id: string;
  /** With their final lengths. `Surface.featureOf` indexes this list. */
  features: ResolvedFeature[];
  surface: Surface;
  volumeMm3: number;
  bounds: Bounds;
  /** The part before any cut. */
  body: { volumeMm3: number; bounds: Bounds };
}

const NO_BOUNDS: Bounds = { min: [0, 0, 0], max: [0, 0, 0] };

/** Manifold evaluates lazily, and batches a run of cuts into one Boolean. */
function combine(
  kernel: Kernel,
  keep: Keep,
  steps: { op: ResolvedFeature['op']; solid: Manifold }[],
): Manifold {
  let result = keep(kernel.Manifold.union([]));
  for (let i = 0; i < steps.length;) {
    const { op } = steps[i];
    const operands = [result];
    while (steps[i]?.op === op) operands.push(steps[i++].solid);
    result = keep(
      kernel.Manifold[op === 'add' ? 'union' : op === 'cut' ? 'difference' : 'intersection'](operands),
    );
  }
  return result;
}

function measure(solid: Manifold): PartModel['body'] {
  return { volumeMm3: solid.volume(), bounds: solid.isEmpty() ? NO_BOUNDS : solid.boundingBox() };
}

export function buildPart(kernel: Kernel, part: ResolvedPart): PartModel {
  const features = extendCuts(part.features);
  return scoped((keep) => {
    const steps = features.map((feature) => ({ op: feature.op, ...solidOf(kernel, keep, feature) }));
    const solid = combine(kernel, keep, steps);
    const { vertProperties, triVerts, runIndex, runOriginalID } = solid.getMesh();
    const indexOf = new Map(steps.map(({ id }, index) => [id, index]));
    const featureOf = new Uint32Array(triVerts.length / 3);
    runOriginalID.forEach((id, run) =>
      featureOf.fill(indexOf.get(id) ?? 0, runIndex[run] / 3, runIndex[run + 1] / 3),
    );
    const uncut = steps.filter(({ op }) => op !== 'cut');
    return {
      id: part.id,
      features,
      surface: new Surface(vertProperties, triVerts, featureOf),
      ...measure(solid),
      body: measure(combine(kernel, keep, uncut)),
    };
  });
}

/** Builds designs one after another, keeping each part until an edit changes what it is made from. */
export function partBuilder(kernel: Kernel): (parts: ResolvedPart[]) => PartModel[] {
  let previous = new Map<string, PartModel>();
  return (parts) => {
    const keyed = parts.map((part): [string, PartModel] => {
      const key = JSON.stringify(part);
      return [key, previous.get(key) ?? buildPart(kernel, part)];
    });
    previous = new Map(keyed);
    return keyed.map(([, model]) => model);
  };
}
