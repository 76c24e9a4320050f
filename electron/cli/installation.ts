/** Where things are, seen from the built command in dist/cli. */
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '..', '..');
export const RESOURCES = join(ROOT, 'resources');
export const WINDOW = join(ROOT, 'dist', 'renderer');

/** Files that the build copies from libraries: Manifold's WebAssembly, the STEP reader and the sheets' fonts. */
export const vendored = (name: string): string => join(ROOT, 'dist', 'vendor', name);
