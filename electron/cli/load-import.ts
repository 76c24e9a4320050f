/** Reads a STEP, IGES or mesh file as a design, for a command. */
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { describeGaps } from '../../core/critics/imports.ts';
import type { Design } from '../../core/design/schema.ts';
import type { LoadOcct } from '../../core/formats/meshes/brep.ts';
import { readScene } from '../../core/formats/meshes/read.ts';
import type { ImportFormat } from '../../core/formats/names.ts';
import type { Kernel } from '../../core/geometry/kernel.ts';
import { designOfScene, type ImportOptions } from '../../core/importing/design.ts';
import { at, InputError, readingAt } from '../../core/input/errors.ts';
import { readBytes } from '../host/files.ts';
import { vendored } from './installation.ts';

const loadOcct: LoadOcct = (settings) => {
  const load: (path: string) => LoadOcct = createRequire(import.meta.url);
  return load(vendored('occt-import-js.cjs'))({
    ...settings,
    locateFile: () => vendored('occt-import-js.wasm'),
  });
};

/** An open mesh is refused: only the window can show where. What was skipped or assumed goes to standard error. */
export async function loadImport(
  file: string,
  format: ImportFormat,
  kernel: Kernel,
  options: Omit<ImportOptions, 'file'>,
): Promise<Design> {
  const scene = await readingAt({ file }, readScene(format, await readBytes(file), loadOcct));
  const design = at({ file }, () => designOfScene(scene, kernel, { ...options, file: basename(file) }));
  for (const { id, features } of design.parts) {
    for (const { gaps, frame, notes = [] } of features.filter((feature) => feature.type === 'import')) {
      const where = design.parts.length > 1 ? `part "${id}"` : undefined;
      if (gaps) throw new InputError(`${describeGaps(gaps, frame)}; "cde open" shows where`, { file, where });
      for (const note of notes) process.stderr.write(`cde: ${note}\n`);
    }
  }
  return design;
}
