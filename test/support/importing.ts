/** Files into designs, as the window and the command line do it. */
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import loadOcct from 'occt-import-js';
import { bodiesOf } from '../../core/analysis/bodies.ts';
import { readDesign, writeDesign } from '../../core/design/file.ts';
import { readScene } from '../../core/formats/meshes/read.ts';
import { MESH_WRITERS } from '../../core/formats/meshes/write.ts';
import { formatOf, IMPORT_FORMATS } from '../../core/formats/names.ts';
import { volumeOfMesh } from '../../core/geometry/mesh.ts';
import { designOfScene } from '../../core/importing/design.ts';
import { turnedBy, within, WORLD } from '../../core/maths/frame.ts';
import { normalise } from '../../core/maths/vector.ts';
import { build, kernel } from './shop.ts';

export const sceneOf = (file, bytes) => readScene(formatOf(file, IMPORT_FORMATS), bytes, loadOcct);

/** It is saved and opened again, which holds it to the schema. */
export async function importBytes(file, bytes, options = {}) {
  const design = designOfScene(await sceneOf(file, bytes), kernel, { file, material: '6061-T6', ...options });
  return readDesign(writeDesign(design));
}

export const importFile = (path, options = {}) => importBytes(basename(path), readFileSync(path), options);

/** Anywhere, and any way round. */
export function randomFrame(random) {
  const vector = (size) => [0, 1, 2].map(() => size * (random() - 0.5));
  return turnedBy({ ...WORLD, origin: vector(300) }, 360 * random(), normalise(vector(1)));
}

export function exported(design, format = 'stl', frame = WORLD, part) {
  const bodies = bodiesOf(design, build(design), part);
  return MESH_WRITERS[format](bodies.map((body) => ({ ...body, frame: within(frame, body.frame) })));
}

/** How many there are of each kind of recognised feature. */
export function kindsOf({ features }) {
  const counts = {};
  for (const { kind } of features.slice(1)) counts[kind] = (counts[kind] ?? 0) + 1;
  return counts;
}

export function trianglesOf(stl) {
  const view = new DataView(stl.buffer, stl.byteOffset);
  const corner = (at) => [0, 4, 8].map((axis) => view.getFloat32(at + axis, true));
  return Array.from({ length: view.getUint32(80, true) }, (_, i) =>
    [96, 108, 120].map((at) => corner(at + 50 * i)),
  );
}

export function textStl(triangles, format = String) {
  const vertex = (corner) => `vertex ${corner.map((value) => format(value)).join(' ')}\n`;
  const facets = triangles.map(
    (corners) => `facet normal 0 0 0\nouter loop\n${corners.map(vertex).join('')}endloop\nendfacet\n`,
  );
  return new TextEncoder().encode(`solid part\n${facets.join('')}endsolid part\n`);
}

export const asTextStl = (stl, format) => textStl(trianglesOf(stl), format);

/** Of the whole product. */
export const volumeOf = (design) =>
  bodiesOf(design, build(design)).reduce((total, { surface }) => total + volumeOfMesh(surface), 0);

/** A ball of about a million triangles. */
export function heavyStl() {
  const { vertProperties, triVerts } = kernel.Manifold.sphere(50, 1416).getMesh();
  return MESH_WRITERS.stl([
    {
      surface: { positions: vertProperties, indices: triVerts, triangleCount: triVerts.length / 3 },
      frame: WORLD,
    },
  ]);
}
