/** 3MF: the core standard's objects, components and build items, and the production extension's further model parts. */
import { Matrix4, Vector3 } from 'three';
import type { Mesh } from '../../geometry/mesh.ts';
import { at, InputError } from '../../input/errors.ts';
import { atMost } from '../../input/limits.ts';
import { decodeText } from '../../input/text.ts';
import { counted } from '../../maths/words.ts';
import { eachTag, type Attributes } from '../xml-tags.ts';
import { unpack } from '../zip.ts';
import { limitTriangles, limitVertices, type Scene, type SceneNode } from './scene.ts';

const MAX_UNPACKED_MIB = 256;
const MAX_DEPTH = 32;
/** Both those that it holds, and the times that it places them. */
const MAX_OBJECTS = 10_000;

/** Those that are read here, or that leave the shapes as they are. */
const KNOWN_EXTENSIONS = /\/3dmanufacturing\/(core\/2015\/02|production\/|material\/|trianglesets\/)/i;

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
  if (values.length !== 12)
    throw new InputError(`a transform has ${counted(values.length, 'number')}, and needs 12`);
  return new Matrix4().fromArray(
    [0, 3, 6, 9].flatMap((from) => [...values.slice(from, from + 3), from === 9 ? 1 : 0]),
  );
}

/** The standard has a model name the extensions without which it would be misread. */
function checkExtensions(model: Attributes): void {
  for (const prefix of model.requiredextensions?.match(/\S+/g) ?? []) {
    const extension = model[`xmlns:${prefix}`] ?? prefix;
    if (!KNOWN_EXTENSIONS.test(extension))
      throw new InputError(
        `it needs an extension of 3MF that is not read here, ${extension}; export it as a plain mesh`,
      );
  }
}

function readModel(
  path: string,
  xml: string,
  objects: Map<string, ModelObject>,
): { items: Use[]; unit: string } {
  const model: ReturnType<typeof readModel> = { items: [], unit: 'millimeter' };
  let object: ModelObject | undefined;
  let uses = 0;
  eachTag(xml, (tag, values, decode) => {
    if (tag === 'vertex')
      object?.positions.push(...['x', 'y', 'z'].map((key) => numberIn(values[key], `a vertex's ${key}`)));
    else if (tag === 'triangle')
      object?.indices.push(...['v1', 'v2', 'v3'].map((key) => numberIn(values[key], `a triangle's ${key}`)));
    else if (tag === 'model') {
      checkExtensions(values);
      model.unit = values.unit?.trim().toLowerCase() ?? model.unit;
    } else if (tag === 'object') {
      object = { name: decode(values.name ?? ''), positions: [], indices: [], components: [] };
      objects.set(`${path}#${values.id}`, object);
      atMost(objects.size, MAX_OBJECTS, 'objects');
    } else if (tag === 'item' || tag === 'component') {
      atMost(++uses, MAX_OBJECTS, 'placed objects');
      if (values.objectid === undefined) throw new InputError(`<${tag}> has no objectid`);
      const other = Object.entries(values).find(([key]) => key.endsWith(':path'))?.[1];
      const use = {
        key: `${other?.toLowerCase() ?? path}#${values.objectid}`,
        matrix: matrixOf(values.transform),
      };
      (tag === 'item' ? model.items : object?.components)?.push(use);
    }
    limitTriangles((object?.indices.length ?? 0) / 3);
  });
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
  if (!mesh.positions.every(Number.isFinite))
    throw new InputError('its transform takes it out of range', { where: `object ${id}` });
  if (matrix.determinant() < 0) mesh.indices.reverse();
  return mesh;
}

export function read3mf(bytes: Uint8Array): Scene {
  const unpacked = unpack(bytes, /\.model$|^_rels\/\.rels$/i, MAX_UNPACKED_MIB);
  const files = new Map(Object.entries(unpacked).map(([name, file]) => [`/${name.toLowerCase()}`, file]));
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

  let [triangles, vertices, count] = [0, 0, 0];
  function nodeOf({ key, matrix }: Use, outer: Matrix4, holders: string[]): SceneNode {
    const [object, id] = [objects.get(key), key.slice(key.lastIndexOf('#') + 1)];
    if (!object) throw new InputError(`it places object ${id}, which it does not hold`);
    if (holders.includes(key)) throw new InputError(`object ${id} holds itself`);
    if (holders.length > MAX_DEPTH) throw new InputError(`objects may be nested at most ${MAX_DEPTH} deep`);
    atMost(++count, MAX_OBJECTS, 'placed objects');
    limitVertices((vertices += object.positions.length / 3));
    limitTriangles((triangles += object.indices.length / 3));
    const whole = outer.clone().multiply(matrix);
    return {
      name: object.name,
      meshes: object.indices.length > 0 ? [placed(object, whole, id)] : [],
      children: object.components.map((component) => nodeOf(component, whole, [...holders, key])),
    };
  }
  const children = main.items.map((item) => nodeOf(item, new Matrix4().makeScale(scale, scale, scale), []));
  return {
    root: { name: '', meshes: [], children },
    units: ['inch', 'foot'].includes(main.unit) ? 'in' : 'mm',
  };
}
