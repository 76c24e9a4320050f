/** Solids for other programs. STL, OBJ and 3MF are in millimetres with Z up; GLB is in metres with Y up, as its standard says. */
import { Document, WebIO } from '@gltf-transform/core';
import { strToU8, zipSync } from 'fflate';
import { Color } from 'three';
import type { Surface } from '../../geometry/surface.ts';
import { range, sum } from '../../maths/collections.ts';
import { toWorld, type Frame } from '../../maths/frame.ts';
import { cross, normalise, subtract, type Vec3 } from '../../maths/vector.ts';
import type { MeshFormat } from '../names.ts';
import { escapeXml } from '../xml.ts';

export interface Body {
  name: string;
  surface: Surface;
  frame: Frame;
  colour?: string;
}

const verticesOf = ({ positions }: Surface, frame?: Frame): Vec3[] =>
  range(positions.length / 3)
    .map((i): Vec3 => [positions[3 * i], positions[3 * i + 1], positions[3 * i + 2]])
    .map((point) => (frame ? toWorld(frame, point) : point));

const trianglesOf = ({ indices }: Surface): number[][] =>
  range(indices.length / 3).map((i) => [...indices.subarray(3 * i, 3 * i + 3)]);

/** Nine figures give back every single-precision number. */
const figure = (value: number): number => Number(value.toPrecision(9));

function writeStl(bodies: Body[]): Uint8Array {
  const count = sum(bodies, ({ surface }) => surface.triangleCount);
  const bytes = new Uint8Array(84 + 50 * count);
  const view = new DataView(bytes.buffer);
  bytes.set(strToU8('CDE Studio, millimetres'));
  view.setUint32(80, count, true);
  let at = 84;
  for (const { surface, frame } of bodies) {
    const vertices = verticesOf(surface, frame);
    for (const triangle of trianglesOf(surface)) {
      const [a, b, c] = triangle.map((vertex) => vertices[vertex]);
      [normalise(cross(subtract(b, a), subtract(c, a))), a, b, c]
        .flat()
        .forEach((value, i) => view.setFloat32(at + 4 * i, value, true));
      at += 50;
    }
  }
  return bytes;
}

function writeObj(bodies: Body[]): Uint8Array {
  let before = 0;
  const objects = bodies.map(({ name, surface, frame }) => {
    const vertices = verticesOf(surface, frame).map((point) => `v ${point.map(figure).join(' ')}`);
    const faces = trianglesOf(surface).map(
      (triangle) => `f ${triangle.map((vertex) => before + vertex + 1).join(' ')}`,
    );
    before += vertices.length;
    return [`o ${name.replace(/\s+/g, '_')}`, ...vertices, ...faces].join('\n');
  });
  return strToU8(`# CDE Studio, millimetres\n${objects.join('\n')}\n`);
}

/** A part that is used several times is stored once. */
function write3mf(bodies: Body[]): Uint8Array {
  const [schemas, header] = [
    'http://schemas.microsoft.com/3dmanufacturing',
    '<?xml version="1.0" encoding="UTF-8"?>\n',
  ];
  const surfaces = [...new Set(bodies.map(({ surface }) => surface))];
  const objects = surfaces.map((surface, i) => {
    const vertices = verticesOf(surface).map(
      (point) => `<vertex ${point.map((value, axis) => `${'xyz'[axis]}="${figure(value)}"`).join(' ')}/>`,
    );
    const triangles = trianglesOf(surface).map(([a, b, c]) => `<triangle v1="${a}" v2="${b}" v3="${c}"/>`);
    const name = escapeXml(bodies.find((body) => body.surface === surface)?.name ?? '');
    return `<object id="${i + 1}" type="model" name="${name}"><mesh><vertices>${vertices.join('')}</vertices><triangles>${triangles.join('')}</triangles></mesh></object>`;
  });
  const items = bodies.map(
    ({ surface, frame: { x, y, z, origin } }) =>
      `<item objectid="${surfaces.indexOf(surface) + 1}" transform="${[x, y, z, origin].flat().map(figure).join(' ')}"/>`,
  );
  const packaging = 'http://schemas.openxmlformats.org/package/2006';
  const files = {
    '[Content_Types].xml': `<Types xmlns="${packaging}/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/></Types>`,
    '_rels/.rels': `<Relationships xmlns="${packaging}/relationships"><Relationship Id="model" Target="/3D/3dmodel.model" Type="${schemas}/2013/01/3dmodel"/></Relationships>`,
    '3D/3dmodel.model': `<model unit="millimeter" xmlns="${schemas}/core/2015/02"><resources>${objects.join('\n')}</resources><build>${items.join('\n')}</build></model>`,
  };
  return zipSync(
    Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(header + xml)])),
  );
}

function writeGlb(bodies: Body[]): Promise<Uint8Array> {
  const document = new Document();
  const [buffer, scene] = [document.createBuffer(), document.createScene()];
  for (const { name, surface, frame, colour = '#aeb8c4' } of bodies) {
    const metres = Float32Array.from(
      verticesOf(surface, frame).flatMap(([x, y, z]) => [x / 1000, z / 1000, -y / 1000]),
    );
    const { r, g, b } = new Color(colour);
    const primitive = document
      .createPrimitive()
      .setAttribute('POSITION', document.createAccessor().setType('VEC3').setArray(metres).setBuffer(buffer))
      .setIndices(document.createAccessor().setArray(surface.indices.slice()).setBuffer(buffer))
      .setMaterial(
        document
          .createMaterial()
          .setBaseColorFactor([r, g, b, 1])
          .setMetallicFactor(0.1)
          .setRoughnessFactor(0.6),
      );
    scene.addChild(document.createNode(name).setMesh(document.createMesh(name).addPrimitive(primitive)));
  }
  document.getRoot().setDefaultScene(scene);
  return new WebIO().writeBinary(document);
}

export const MESH_WRITERS: Record<MeshFormat, (bodies: Body[]) => Uint8Array | Promise<Uint8Array>> = {
  stl: writeStl,
  '3mf': write3mf,
  obj: writeObj,
  glb: writeGlb,
};
