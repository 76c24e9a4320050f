import { describe, expect, test } from 'vitest';
import { planAssembly } from '../../../core/assembly/plan.ts';
import { seededRandom } from '../../../core/maths/random.ts';
import { CAD_FILES, facesOf, HOLE_FACES, VOLUMES } from '../../support/cad-corpus.ts';
import {
  exported,
  importBytes,
  importFile,
  kindsOf,
  randomFrame,
  volumeOf,
} from '../../support/importing.ts';
import { CORPUS, corpus } from '../../support/paths.ts';
import { study } from '../../support/products.ts';
import { build, findings, plan, starter } from '../../support/shop.ts';

const designs = new Map();
const open = (file) => designs.get(file) ?? designs.set(file, importFile(corpus('data', file))).get(file);

describe.skipIf(!CORPUS)("other people's files (needs CDE_CORPUS)", () => {
  test.each(CAD_FILES)(
    '%s opens with its volume, and every cut in it is planned or said not to be',
    async (file) => {
      const design = await open(file);
      const volume = volumeOf(design);
      expect(Math.abs(volume / (VOLUMES.get(file) ?? volume) - 1)).toBeLessThan(0.005);
      const forgotten = plan(design).parts.flatMap(({ part, operations, unplanned }) => {
        const named = [...operations, ...unplanned].flatMap(({ features }) => features);
        const { features } = design.parts.find(({ id }) => id === part);
        return features
          .filter(({ id, shapes }) => shapes[0].op === 'cut' && !named.includes(id))
          .map(({ id }) => id);
      });
      expect(forgotten).toEqual([]);
    },
  );

  test.each([...HOLE_FACES])('the hole faces of %s are those listed', async (file, faces) => {
    expect(facesOf((await open(file)).parts[0], 'hole').sort((a, b) => a - b)).toEqual(faces);
  });

  test.each(CAD_FILES.filter((file) => file.startsWith('parts')))(
    '%s has the same holes without its faces, and askew',
    async (file) => {
      const design = await open(file);
      const mesh = await importBytes('part.stl', await exported(design, 'stl', randomFrame(seededRandom(7))));
      expect(kindsOf(mesh.parts[0]).hole).toBe(kindsOf(design.parts[0]).hole);
    },
  );

  // The three faces that its table calls a slot are flats at 45° across three edges of the cube.
  test('the MFCAD part has two pockets of seven faces, and three chamfers', async () => {
    const [part] = (await open('parts/mfcad_0-0-0-11-11-23.step')).parts;
    expect([kindsOf(part), facesOf(part, 'pocket').length]).toEqual([{ pocket: 2, chamfer: 3 }, 14]);
  });

  test('a stray shell is skipped and five solids are one part, and both are said', async () => {
    const [stray, plate] = await Promise.all(
      ['nist_ctc_05_asme1_rd.stp', 'nist_mtc_crada_plate.step'].map((name) => open(`parts/${name}`)),
    );
    expect([stray.parts.length, plate.parts.length]).toEqual([1, 1]);
    expect(findings(stray).at(-1).message).toContain('an open shell that is no solid. It was skipped');
    expect(findings(plate).at(-1).message).toContain('is made of 5 solids');
  });

  test('as1 has five parts in 18 places, no interference and a complete plan', async () => {
    const design = await open('assemblies/as1-oc-214.stp');
    const { complete, steps } = planAssembly(study(design, starter, build(design)), {}, 1);
    expect(design.parts.map(({ id, fastener }) => [id, fastener?.type])).toEqual([
      ['nut', 'nut'],
      ['rod', undefined],
      ['bolt', 'bolt'],
      ['l-bracket', undefined],
      ['plate', undefined],
    ]);
    expect([complete, new Set(steps.flatMap(({ parts }) => parts)).size]).toEqual([true, 18]);
    expect(
      findings(design).filter(({ rule, severity }) => rule === 'interference' || severity === 'error'),
    ).toEqual([]);
  });
});
