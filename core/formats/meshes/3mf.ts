/** 3MF: the core standard's objects, components and build items, and the production extension's further model parts. */
import { unzipSync } from 'fflate';
import { Parser } from 'saxen';
import { Matrix4, Vector3 } from 'three';
import type { Mesh } from '../../geometry/mesh.ts';
import { at, InputError } from '../../input/errors.ts';
import { decodeText } from '../../input/text.ts';
import { limitTriangles, type Scene, type SceneNode } from './scene.ts';

export const MAX_UNPACKED_BYTES = 256 * 2 ** 20;
const [MAX_DEPTH, MAX_PLACED] = [32, 10_000];

const MM_PER_UNIT = new Map(
  Object.entries({ micron: 0.001, millimeter: 1, centimeter: 10, inch: 25.4, foot: 304.8, meter: 1000 }),
);

interface Use {
  /** The model part's path and the object's id. */
  key: string;
  matrix: Matrix4;
}

interface ModelObject {
  name: string;
  positions: number[];
  indices: number[];
  components: Use[];
}

/** By their paths in lower case. The sizes are those that the zip states, and nothing unpacks beyond them. */
function unpack(bytes: Uint8Array): Map<string, Uint8Array> {
  const isWanted = (name: string): boolean => /\.model$|^_rels\/\.rels$/i.test(name);
  let total = 0;
  try {
    unzipSync(bytes, {
      filter: ({ name, originalSize }) => (total += isWanted(name) ? originalSize : 0) < 0,
    });
    const files =
      total > MAX_UNPACKED_BYTES ? undefined : unzipSync(bytes, { filter: ({ name }) => isWanted(name) });
    if (files) return new Map(Object.entries(files).map(([name, file]) => [`/${name.toLowerCase()}`, file]));
  } catch {
    throw new InputError('its zip archive is cut short or damaged');
  }
  throw new InputError(`it unpacks to more than ${MAX_UNPACKED_BYTES / 2 ** 20} MiB`);
}

function numberIn(text: string | undefined, what: string): number {
  if (text?.trim() && Number.isFinite(Math.fround(Number(text)))) return Number(text);
  throw new InputError(
    `${what} is ${text === undefined ? 'missing' : `"${text.slice(0, 30)}", not a number`}`,
  );
}

function matrixOf(text = '1 0 0 0 1 0 0 0 1 0 0 0'): Matrix4 {
  const values = text
    .trim()
    .split(/\s+/)
    .map((word) => numberIn(word, 'a value of a transform'));
  if (values.length !== 12) throw new InputError(`a transform has ${values.length} numbers, and needs 12`);
  return new Matrix4().fromArray(
    [0, 3, 6, 9].flatMap((from) => [...values.slice(from, from + 3), from === 9 ? 1 : 0]),
  );
}

function readModel(
  path: string,
  xml: string,
  objects: Map<string, ModelObject>,
): { items: Use[]; unit: string } {
  const model: ReturnType<typeof readModel> = { items: [], unit: 'millimeter' };
  let object: ModelObject | undefined;
  const parser = new Parser();
  parser.on('error', (error, context) => {
    throw new InputError(`its XML is broken at line ${context().line + 1}: ${error.message}`);
  });
  parser.on('openTag', (qualified, attributes, decode) => {
    const [tag, values] = [qualified.slice(qualified.indexOf(':') + 1), attributes()];
    if (tag === 'vertex')
      object?.positions.push(...['x', 'y', 'z'].map((key) => numberIn(values[key], `a vertex's ${key}`)));
    else if (tag === 'triangle')
      object?.indices.push(...['v1', 'v2', 'v3'].map((key) => numberIn(values[key], `a triangle's ${key}`)));
    else if (tag === 'model') model.unit = values.unit ?? model.unit;
    else if (tag === 'object') {
      object = { name: decode(values.name ?? ''), positions: [], indices: [], components: [] };
      objects.set(`${path}#${values.id}`, object);
    } else if (tag === 'item' || tag === 'component') {
      const other = Object.entries(values).find(([key]) => key.endsWith(':path'))?.[1];
      const use = {
        key: `${other?.toLowerCase() ?? path}#${values.objectid}`,
        matrix: matrixOf(values.transform),
      };
      (tag === 'item' ? model.items : object?.components)?.push(use);
    }
  });
  parser.parse(xml);
  return model;
}

/** A mirrored copy would be inside out, were its triangles not turned round. */
function placed({ positions, indices }: ModelObject, matrix: Matrix4, id: string): Mesh {
  const stray = indices.find(
    (vertex) => !Number.isInteger(vertex) || vertex < 0 || 3 * vertex >= positions.length,
  );
  if (stray !== undefined)
    throw new InputError(`a triangle names vertex ${stray}, of ${positions.length / 3}`, {
      where: `object ${id}`,
    });
  const [mesh, point] = [
    { positions: new Float32Array(positions.length), indices: Uint32Array.from(indices) },
    new Vector3(),
  ];
  for (let i = 0; i < positions.length; i += 3)
    point.fromArray(positions, i).applyMatrix4(matrix).toArray(mesh.positions, i);
  if (matrix.determinant() < 0) mesh.indices.reverse();
  return mesh;
}

export function read3mf(bytes: Uint8Array): Scene {
  const files = unpack(bytes);
  const objects = new Map<string, ModelObject>();
  const models = [...files]
    .filter(([path]) => path.endsWith('.model'))
    .map(([path, file]) =>
      at({ where: path.slice(1) }, () => ({ path, ...readModel(path, decodeText(file), objects) })),
    );
  const relations = decodeText(files.get('/_rels/.rels') ?? new Uint8Array()).toLowerCase();
  const main =
    models.find(({ path }) => relations.includes(path.slice(1))) ??
    models.find(({ items }) => items.length > 0) ??
    models.at(0);
  if (!main) throw new InputError('it is a zip archive, but holds no 3MF model');
  const scale = MM_PER_UNIT.get(main.unit);
  if (!scale)
    throw new InputError(`its unit "${main.unit}" is not one of ${[...MM_PER_UNIT.keys()].join(', ')}`);

  let [triangles, count] = [0, 0];
  function nodeOf({ key, matrix }: Use, outer: Matrix4, depth: number): SceneNode {
    const [object, id] = [objects.get(key), key.slice(key.lastIndexOf('#') + 1)];
    if (!object) throw new InputError(`it places object ${id}, which it does not hold`);
    if (depth > MAX_DEPTH) throw new InputError(`object ${id} holds itself`);
    if (++count > MAX_PLACED) throw new InputError(`it places more than ${MAX_PLACED} objects`);
    limitTriangles((triangles += object.indices.length / 3));
    const whole = outer.clone().multiply(matrix);
    return {
      name: object.name,
      meshes: object.indices.length > 0 ? [placed(object, whole, id)] : [],
      children: object.components.map((component) => nodeOf(component, whole, depth + 1)),
    };
  }
  const children = main.items.map((item) => nodeOf(item, new Matrix4().makeScale(scale, scale, scale), 0));
  return {
    root: { name: '', meshes: [], children },
    units: ['inch', 'foot'].includes(main.unit) ? 'in' : 'mm',
  };
}
