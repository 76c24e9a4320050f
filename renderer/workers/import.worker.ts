/** Reads one CAD or mesh file and recognises its features. The host lets this worker alone evaluate text, by its name. */
import { expose } from 'comlink';
import occtUrl from 'occt-import-js/dist/occt-import-js.wasm?url';
import type { Design } from '../../core/design/schema.ts';
import type { LoadOcct } from '../../core/formats/meshes/brep.ts';
import { readScene } from '../../core/formats/meshes/read.ts';
import type { Scene } from '../../core/formats/meshes/scene.ts';
import type { ImportFormat } from '../../core/formats/names.ts';
import { designOfScene, type ImportOptions } from '../../core/importing/design.ts';
import { sizeOfScene } from '../../core/importing/solids.ts';
import type { Vec3 } from '../../core/maths/vector.ts';
import { kernel } from './kernel.ts';

const loadOcct: LoadOcct = async (settings) =>
  (await import('occt-import-js')).default({ ...settings, locateFile: () => occtUrl });

let scene: Scene;

const api = {
  /** Gives the size of a file that has no units, in its own numbers. */
  async read(format: ImportFormat, bytes: Uint8Array): Promise<Vec3 | undefined> {
    scene = await readScene(format, bytes, loadOcct);
    return scene.units ? undefined : sizeOfScene(scene);
  },
  async recognise(options: Omit<ImportOptions, 'report'>, report: ImportOptions['report']): Promise<Design> {
    return designOfScene(scene, await kernel, { ...options, report });
  },
};

export type ImportApi = typeof api;
expose(api);
