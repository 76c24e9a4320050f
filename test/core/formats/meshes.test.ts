import { WebIO } from '@gltf-transform/core';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { bodiesOf } from '../../../core/analysis/bodies.ts';
import { MESH_WRITERS } from '../../../core/formats/meshes/write.ts';
import { range, sum } from '../../../core/maths/collections.ts';
import { boundsOf, toWorld } from '../../../core/maths/frame.ts';
import { enclosedVolume, openEdges } from '../../support/meshes.ts';
import { build, designOf, example, hole, plate } from '../../support/shop.ts';

const numbersIn = (text, pattern) => [...text.matchAll(pattern)].map((match) => match.slice(1).map(Number));

/** Each reads a file back as the corners of its triangles, in the file's own units and axes. */
const READERS = {
  stl(bytes) {
    const view = new DataView(bytes.buffer, bytes.byteOffset);
    expect(bytes).toHaveLength(84 + 50 * view.getUint32(80, true));
    return range(view.getUint32(80, true)).flatMap((i) =>
      [1, 2, 3].map((corner) =>
        range(3).map((axis) => view.getFloat32(84 + 50 * i + 12 * corner + 4 * axis, true)),
      ),
    );
  },
  obj(bytes) {
    const vertices = numbersIn(strFromU8(bytes), /^v (\S+) (\S+) (\S+)$/gm);
    return numbersIn(strFromU8(bytes), /^f (\d+) (\d+) (\d+)$/gm)
      .flat()
      .map((n) => vertices[n - 1]);
  },
  '3mf'(bytes) {
    const xml = strFromU8(unzipSync(bytes)['3D/3dmodel.model']);
    expect(xml).toContain('unit="millimeter"');
    return [...xml.matchAll(/<item objectid="(\d+)" transform="(.*?)"/g)].flatMap(([, id, transform]) => {
      const [x, y, z, origin] = numbersIn(transform, /(\S+) (\S+) (\S+)/g);
      const object = xml.split(`<object id="${id}"`)[1].split('</object>')[0];
      const vertices = numbersIn(object, /x="(.*?)" y="(.*?)" z="(.*?)"/g);
      return numbersIn(object, /v1="(\d+)" v2="(\d+)" v3="(\d+)"/g)
        .flat()
        .map((n) => toWorld({ origin, x, y, z }, vertices[n]));
    });
  },
  async glb(bytes) {
    const meshes = (await new WebIO().readBinary(bytes)).getRoot().listMeshes();
    return meshes.flatMap((mesh) => {
      const [primitive] = mesh.listPrimitives();
      return Array.from(primitive.getIndices().getArray(), (n) =>
        primitive.getAttribute('POSITION').getElement(n, []),
      );
    });
  },
};

describe.each(Object.keys(READERS))('%s', (format) => {
  const scale = format === 'glb' ? 1e-3 : 1;
  async function exported(design) {
    const built = build(design);
    const points = await READERS[format](await MESH_WRITERS[format](bodiesOf(design, built)));
    expect(openEdges(points.map(String))).toBe(0);
    return { built, points };
  }

  test.each([
    ['mm', 1],
    ['in', 25.4],
  ])('a part in %s is watertight, at its true size and upright', async (units, mm) => {
    const { built, points } = await exported(
      designOf([plate([4, 3, 1]), hole('h', [2, 1, 1], { diameter: 1 })], { units }),
    );
    const { min, max } = boundsOf(points);
    const corners = format === 'glb' ? [0, 0, -3, 4, 1, 0] : [0, 0, 0, 4, 3, 1];
    expect([...min, ...max].map((value) => value / scale / mm)).toEqual(
      corners.map((value) => expect.closeTo(value, 5)),
    );
    expect(enclosedVolume(points) / scale ** 3 / built.parts[0].model.volumeMm3).toBeCloseTo(1, 5);
  });

  test('an assembly holds every instance in its place', async () => {
    const { built, points } = await exported(example('gearbox'));
    const models = [...built.parts.map(({ model }) => model), ...built.fasteners];
    const volume = sum(
      built.assembly.get(undefined),
      ({ part }) => models.find(({ id }) => id === part).volumeMm3,
    );
    expect(enclosedVolume(points) / scale ** 3 / volume).toBeCloseTo(1, 5);
    expect(boundsOf(points).max[format === 'glb' ? 1 : 2] / scale).toBeCloseTo(68, 3);
  });
});

test('an unknown part and an empty design are refused', () => {
  const [design, empty] = [designOf([plate()]), designOf([])];
  expect(() => bodiesOf(design, build(design), 'prat')).toThrow('there is no part "prat"');
  expect(() => bodiesOf(empty, build(empty))).toThrow('no solid to export');
});
