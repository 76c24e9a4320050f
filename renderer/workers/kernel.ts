/** A worker's own Manifold. Not awaited here: a module worker loses messages sent during a top-level await. */
import wasmUrl from 'manifold-3d/manifold.wasm?url';
import { PartBuilder } from '../../core/geometry/build.ts';
import { loadKernel } from '../../core/geometry/kernel.ts';

export const kernel = loadKernel(wasmUrl);
export const builder = kernel.then((loaded) => new PartBuilder(loaded));
