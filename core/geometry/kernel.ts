/** Manifold lives in WebAssembly memory, which no garbage collector sees: every object belongs to a scope. */
import Module, { type Manifold, type ManifoldToplevel } from 'manifold-3d';

export type Kernel = ManifoldToplevel;
export type Keep = <T extends { delete(): void }>(object: T) => T;

/** `wasmLocation` is a URL or a path; without it the module looks beside its own script. */
export async function loadKernel(wasmLocation?: string): Promise<Kernel> {
  const kernel = await Module(wasmLocation ? { locateFile: (): string => wasmLocation } : undefined);
  kernel.setup();
  return kernel;
}

/** Runs `work`, then frees every object that it passed to `keep`. */
export function scoped<T>(work: (keep: Keep) => T): T {
  const kept: { delete(): void }[] = [];
  try {
    return work((object) => {
      kept.push(object);
      return object;
    });
  } finally {
    for (const object of kept) object.delete();
  }
}

/** A built part's closed surface as a solid again. */
export const solidOfSurface = (
  kernel: Kernel,
  { positions, indices }: { positions: Float32Array; indices: Uint32Array },
): Manifold =>
  kernel.Manifold.ofMesh(new kernel.Mesh({ numProp: 3, vertProperties: positions, triVerts: indices }));
