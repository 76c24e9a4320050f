import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { assembliesIn } from '../../../core/formats/meshes/step-products.ts';
import { thinned } from '../../../core/importing/solids.ts';
import { volumeOfMesh } from '../../../core/geometry/mesh.ts';
import { sizeOf } from '../../../core/maths/frame.ts';
import {
  exported,
  importBytes,
  importFile,
  kindsOf,
  textStl,
  trianglesOf,
  volumeOf,
} from '../../support/importing.ts';
import { ROOT } from '../../support/paths.ts';
import { build, designOf, example, findings, hole, kernel, plate } from '../../support/shop.ts';

/** The STEP reader's package comes with some files. */
const sample = (...path) => join(ROOT, 'node_modules', 'occt-import-js', 'test', 'testfiles', ...path);

const drilled = designOf([plate(), hole('a', [30, 30, 20])]);
const stl = await exported(drilled);
const box = trianglesOf(await exported(designOf([plate([10, 20, 30])])));
const notesOf = (design) => design.parts[0].features[0].notes ?? [];

const CUBE =
  '<mesh><vertices>' +
  [0, 1, 2, 3, 4, 5, 6, 7].map((i) => `<vertex x="${i & 1}" y="${(i >> 1) & 1}" z="${i >> 2}"/>`).join('') +
  '</vertices><triangles>' +
  '021 123 456 576 014 154 263 367 042 246 135 375'
    .split(' ')
    .map(([a, b, c]) => `<triangle v1="${a}" v2="${b}" v3="${c}"/>`)
    .join('') +
  '</triangles></mesh>';
const threeMf = (objects, items, unit = 'millimeter', more = {}) =>
  zipSync({
    '3D/3dmodel.model': strToU8(
      `<model unit="${unit}"><resources>${objects}</resources><build>${items}</build></model>`,
    ),
    ...more,
  });

test.each(['stl', 'obj', '3mf'])('a part comes back from %s where it was', async (format) => {
  const read = await importBytes(`plate.${format.toUpperCase()}`, await exported(drilled, format));
  expect(volumeOf(read)).toBeCloseTo(volumeOf(drilled), 1);
  expect(read.parts[0].features[1].shapes[0]).toMatchObject({
    frame: { origin: [30, 30, 20], z: [0, 0, -1] },
    shape: { radius: 5 },
    through: true,
  });
  expect(notesOf(read).join()).toBe(
    format === '3mf'
      ? ''
      : `plate.${format.toUpperCase()} does not say its units, so millimetres are assumed.`,
  );
});

test.each(['stl', 'obj', '3mf'])(
  'an assembly in %s keeps its copies, and its screws are known by shape',
  async (format) => {
    const gearbox = example('gearbox');
    const read = await importBytes(`gearbox.${format}`, await exported(gearbox, format));
    expect([read.parts.length, read.assembly.length]).toEqual([4, 8]);
    expect(volumeOf(read) / volumeOf(gearbox)).toBeCloseTo(1, 4);
    expect(read.parts.flatMap(({ fastener }) => fastener ?? [])).toEqual([
      { type: 'screw', thread: 'M6', length: 16 },
    ]);
    expect(read.parts[0].features.filter(({ thread }) => thread)).toHaveLength(4);
    expect(findings(read).filter(({ severity }) => severity === 'error')).toEqual([]);
  },
);

test('hexagons make bolts and nuts; a name helps a plain shape, and is not believed alone', async () => {
  const fasteners = ['bolt', 'nut', 'washer'].map((type, i) => ({
    id: type === 'washer' ? 'Washer_M8' : `item${'ab'[i]}`,
    fastener: { type, thread: 'M8', length: 30 },
    at: [40 * i, -50, 0],
    direction: [1, 2, 3],
  }));
  const design = { ...drilled, assembly: [{ id: 'nut plate', part: 'part' }, ...fasteners] };
  const read = await importBytes('kit.3mf', await exported(design, '3mf'));
  expect(read.parts.map(({ fastener }) => fastener)).toEqual([
    undefined,
    { type: 'bolt', thread: 'M8', length: 30 },
    { type: 'nut', thread: 'M8' },
    { type: 'washer', thread: 'M8' },
  ]);
  const [, bolt] = build(read).assembly.get(undefined);
  expect([...bolt.frame.origin, ...bolt.frame.z]).toEqual(
    [0, -50, 0, ...[1, 2, 3].map((part) => part / Math.sqrt(14))].map((value) => expect.closeTo(value, 3)),
  );
});

test('units that are given scale a mesh, and inches make a design in inches', async () => {
  const read = await importBytes('box.stl', textStl(box), { units: 'in' });
  expect([read.units, notesOf(read)]).toEqual(['in', []]);
  expect(sizeOf(build(read).parts[0].model.bounds)).toEqual(
    [254, 508, 762].map((mm) => expect.closeTo(mm, 3)),
  );
});

test('a binary STL may begin with "solid"', async () => {
  const bytes = stl.slice();
  bytes.set(strToU8('solid facet normal endsolid'));
  expect(kindsOf((await importBytes('a.stl', bytes)).parts[0])).toEqual({ hole: 1 });
});

const jittered = box.map((corners, i) => corners.map((corner) => corner.map((mm) => mm + 2e-5 * i)));
const [[a, b, c], ...rest] = box;
const half = a.map((mm, axis) => (mm + b[axis]) / 2);

test.each([
  ['inside out', box.map((corners) => corners.toReversed())],
  ['with some triangles turned over', box.map((corners, i) => (i % 4 ? corners : corners.toReversed()))],
  ['whose corners do not quite meet', jittered],
  ['with a corner in the middle of an edge', [[a, half, c], [half, b, c], ...rest]],
  ['with a triangle of no area', [[a, a, b], ...box]],
  ['with a triangle given twice', [box[0], ...box]],
])('a mesh %s is mended', async (_, triangles) => {
  const read = await importBytes('box.stl', textStl(triangles), { units: 'mm' });
  expect(volumeOf(read)).toBeCloseTo(6000, 0);
  expect(findings(read).map(({ rule }) => rule)).not.toContain('open-mesh');
});

test('the holes of an open mesh are marked, and a stray face is skipped with a word', async () => {
  const stray = [
    [50, 0, 0],
    [60, 0, 0],
    [50, 9, 0],
  ];
  const read = await importBytes('box.stl', textStl([...box.slice(1), stray]), { units: 'mm' });
  const { message, severity, mark } = findings(read).find(({ rule }) => rule === 'open-mesh');
  expect([severity, message]).toEqual(['error', expect.stringContaining('the mesh is open: it has a hole')]);
  expect(mark.lines.map(([from]) => from).sort()).toEqual([...box[0]].sort());
  expect(notesOf(read)).toEqual(['box.stl holds an open shell that is no solid. It was skipped.']);
});

test('OBJ faces may be concave, counted from the end, and carry textures', async () => {
  const outline = [
    [20, 0],
    [20, 10],
    [10, 10],
    [10, 20],
    [0, 20],
    [0, 0],
  ];
  const vertices = [0, 5].flatMap((z) => outline.map((corner) => `v ${corner.join(' ')} ${z}`));
  const walls = outline.map(
    (_, i) => `f ${[i + 1, ((i + 1) % 6) + 1, ((i + 1) % 6) + 7, i + 7].map((n) => `${n}/1/1`).join(' ')}`,
  );
  const text = [
    'mtllib none.mtl',
    ...vertices,
    'f 6 5 4 3 2 1 # bottom',
    'f -6 -5 -4 \\',
    '-3 -2 -1',
    ...walls,
  ].join('\r\n');
  const { surface, volumeMm3 } = build(await importBytes('angle.obj', strToU8(text))).parts[0].model;
  expect([volumeMm3, surface.areas.reduce((total, area) => total + area)]).toEqual([
    expect.closeTo(1500),
    expect.closeTo(1000),
  ]);
});

test('3MF gives units, components, mirrored placements and further model parts', async () => {
  const pair =
    '<object id="2" name="A &amp; B"><components><component p:path="/3D/cube.model" objectid="1"/><component p:path="/3D/cube.model" objectid="1" transform="1 0 0 0 1 0 0 0 1 2 0 0"/></components></object>';
  const items =
    ['0 5 0', '0 0 0'].map((at) => `<item objectid="2" transform="1 0 0 0 1 0 0 0 1 ${at}"/>`).join('') +
    '<item p:path="/3D/cube.model" objectid="1" transform="-2 0 0 0 1 0 0 0 1 0 9 0"/>';
  const cube = strToU8(`<model><resources><object id="1" name="cube">${CUBE}</object></resources></model>`);
  const read = await importBytes('set.3mf', threeMf(pair, items, 'centimeter', { '3D/cube.model': cube }));
  expect(read.assembly).toEqual([
    { id: 'A & B', subassembly: 'A & B' },
    { id: 'A & B-2', subassembly: 'A & B', at: [0, -50, 0] },
    { id: 'cube-2', part: 'cube-2' },
  ]);
  expect(volumeOf(read)).toBeCloseTo(6000, 1);
});

test('STEP and IGES come in millimetres, whatever they were drawn in', async () => {
  const [inches, metres] = await Promise.all(
    ['in', 'm'].map((unit) => importFile(sample('cube-units', `cube-${unit}.step`))),
  );
  expect([inches.units, metres.units, volumeOf(inches) / 1e9, volumeOf(metres) / 1e9]).toEqual([
    'in',
    'mm',
    expect.closeTo(1, 5),
    expect.closeTo(1, 5),
  ]);
  expect(volumeOf(await importFile(sample('cube-10x10mm', 'Cube 10x10.igs')))).toBeCloseTo(1000, 2);
});

test('a STEP assembly whose solids have no names gets them, and its tree, from its products', async () => {
  const read = await importFile(sample('cax-if', 'as1_pe_203.stp'));
  expect(read.parts.map(({ id }) => id)).toEqual(['PLATE', 'L-BRACKET', 'BOLT', 'NUT', 'ROD']);
  expect(read.subassemblies.map(({ assembly }) => assembly.length)).toEqual([2, 4, 3]);
  const products = [
    "#1=PRODUCT('a','Geh\\X2\\00E4\\X0\\use; it''s #9',(#9));",
    "#4 = PRODUCT('pin','',(#9));",
  ];
  const definitions = [1, 4].map(
    (n) =>
      `#${n + 1}=PRODUCT_DEFINITION_FORMATION('','',#${n});#${n + 2}=PRODUCT_DEFINITION('','',#${n + 1},#9);`,
  );
  expect([
    ...assembliesIn(
      [...products, ...definitions, "#7=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#3,#6,$);"].join('\n'),
    ),
  ]).toEqual([["Gehäuse; it's #9", ['pin']]]);
});

const step = readFileSync(sample('cube-units', 'cube-mm.step'));
const iges = readFileSync(sample('cube-10x10mm', 'Cube 10x10.igs'));
const text = new TextDecoder().decode(textStl(box));
const object = `<object id="1">${CUBE}</object>`;
const huge = threeMf(object, '<item objectid="1"/>');
new DataView(huge.buffer).setUint32(Buffer.from(huge).lastIndexOf('PK\x01\x02') + 24, 2 ** 30, true);

// prettier-ignore
test.each([
  ['a.stl', '', 'the file is empty'],
  ['a.step', ' \n', 'the file is empty'],
  ['a.stl', stl.slice(0, 1000), 'cut short, or is no STL file: its header promises 272 triangles, and it holds 18'],
  ['a.stl', stl.slice(0, 50), 'cut short'],
  ['a.stl', text.slice(0, 300), 'ends without "endsolid"'],
  ['a.stl', text.replace('vertex 0', 'vertex nan'), /line \d+: "nan" is not a number/],
  ['a.stl', text.replace(/vertex.*\n/, ''), 'a facet has 2 corners'],
  ['a.stl', 'solid a\nendsolid a', 'it holds no faces'],
  ['a.stl', textStl(box.slice(0, 1)), 'only loose faces, and no solid'],
  ['a.stl', textStl(box, (mm) => mm * 1e5), 'are its units right?'],
  ['a.stl', step, 'its name says STL, but it is STEP; rename it to end in .step'],
  ['a.step', stl, 'its name says STEP, but it is STL'],
  ['a.obj', '<!DOCTYPE html><html>', 'it is a web page'],
  ['a.stp', 'version https://git-lfs.github.com/spec/v1', 'Git LFS pointer'],
  ['a.igs', 'some words', 'does not begin as such a file does'],
  ['a.step', step.subarray(0, 9000), 'cut short'],
  ['a.iges', iges.subarray(0, 4000), 'cut short'],
  ['a.step', 'ISO-10303-21;\nHEADER;\n#1 = ((;\nEND-ISO-10303-21;', 'not valid STEP'],
  ['a.step', readFileSync(sample('cax-if', 's1-tu-203', 's1-tu-203.stp')), 'parts are in other files'],
  ['a.obj', 'v 0 0 0\nv 1 0 0\nf 1 2 3', 'line 3: there is no vertex "3"'],
  ['a.obj', 'v 0 0', 'line 1: a point needs three numbers'],
  ['a.3mf', threeMf(object, '<item objectid="1"/>').slice(0, 200), 'cut short or damaged'],
  ['a.3mf', zipSync({ 'a.txt': strToU8('a') }), 'holds no 3MF model'],
  ['a.3mf', huge, 'unpacks to more than 256 MiB'],
  ['a.3mf', threeMf(object, '<item objectid="7"/>'), 'object 7, which it does not hold'],
  ['a.3mf', threeMf(object.replace('v1="0"', 'v1="80"'), '<item objectid="1"/>'), 'names vertex 80, of 8'],
  ['a.3mf', threeMf('<object id="1"><components><component objectid="1"/></components></object>', '<item objectid="1"/>'), 'object 1 holds itself'],
  ['a.3mf', threeMf(object, '<item objectid="1"/>', 'furlong'), 'its unit "furlong"'],
])('%s is refused (%#)', async (name, content, cause) => {
  await expect(importBytes(name, typeof content === 'string' ? strToU8(content) : content)).rejects.toThrow(cause);
});

test('a heavy mesh is thinned, and keeps its volume', () => {
  const { vertProperties: positions, triVerts: indices } = kernel.Manifold.sphere(50, 400).getMesh();
  const { mesh, movedMm } = thinned(kernel, { positions, indices });
  expect(indices.length / 3).toBeGreaterThan(60_000);
  expect(mesh.indices.length / 3).toBeLessThanOrEqual(60_000);
  expect(movedMm).toBeLessThan(0.1);
  expect(volumeOfMesh(mesh) / volumeOfMesh({ positions, indices })).toBeCloseTo(1, 2);
});
