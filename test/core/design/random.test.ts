/** Parts made as the window makes them: by picks on the solid so far, with the offered values then changed. */
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildDesign, findingsOf } from '../../../core/analysis/check.ts';
import { pickEdge, pickFace, pointAt } from '../../../core/analysis/pick.ts';
import { planDesign } from '../../../core/analysis/plan.ts';
import { siteOf } from '../../../core/analysis/site.ts';
import { viewDesign } from '../../../core/analysis/view.ts';
import { FEATURE_TYPE_NAMES, FEATURE_TYPES } from '../../../core/design/features/index.ts';
import { readDesign, writeDesign } from '../../../core/design/file.ts';
import { PartBuilder } from '../../../core/geometry/build.ts';
import { between } from '../../../core/maths/vector.ts';
import { openEdges } from '../../support/meshes.ts';
import { build, designOf, kernel, shipped, starter } from '../../support/shop.ts';

/** Another seed gives a longer search. */
const SEED = Number(process.env.CDE_SEED ?? 4);
const RUNS = process.env.CDE_SEED ? 60 : 12;

const action = (types) =>
  fc.record({
    type: fc.constantFrom(...types),
    pick: fc.noBias(fc.nat(1e6)),
    field: fc.noBias(fc.nat(20)),
    factor: fc.noBias(fc.constantFrom(1, 1, 1, 0.5, 0.5, 0.25, 2, 2, 5, 0, -1)),
    op: fc.constantFrom('add', 'add', 'cut', 'cut', 'cut', 'intersect'),
  });
/** A sphere has as many triangles as fifty other features, so it comes up less often. */
const seldomSpheres = (types) => types.flatMap((type) => Array(type === 'sphere' ? 1 : 5).fill(type));
const story = fc.record({
  units: fc.constantFrom('mm', 'in'),
  first: fc.noBias(
    fc.constantFrom(...seldomSpheres(FEATURE_TYPE_NAMES.filter((type) => FEATURE_TYPES[type].stands))),
  ),
  actions: fc.array(fc.noBias(action(seldomSpheres(FEATURE_TYPE_NAMES))), { minLength: 2, maxLength: 6 }),
});

function choiceOf(part, features, pick) {
  const selected = [features[pick % features.length].id];
  const { featureOf, positions, edges } = part.mesh;
  if (featureOf.length === 0) return { selected };
  const triangle = pick % featureOf.length;
  const [a, b, c] = [0, 1, 2].map((corner) => pointAt(positions, 3 * triangle + corner));
  const line = 2 * (pick % (edges.length / 6));
  const edge =
    edges.length > 0 && pickEdge(part, between(pointAt(edges, line), pointAt(edges, line + 1), 0.5), 1);
  return {
    selected,
    face: pickFace(part, triangle, between(between(a, b, 0.5), c, 1 / 3)),
    edges: edge ? [edge.edge] : [],
  };
}

function varied(feature, { field, factor, op }, site) {
  const { fields } = FEATURE_TYPES[feature.type];
  const sizes = fields.filter(({ kind }) => kind === 'length' || kind === 'number');
  const key = sizes[field % sizes.length]?.key;
  return {
    ...feature,
    ...(key && { [key]: factor * (feature[key] ?? site.about(8)) }),
    ...(fields.some((other) => other.key === 'op') && { op }),
  };
}

/** The design after each action, with the builder that has followed it. */
function* told({ units, first, actions }, builder) {
  const features = [FEATURE_TYPES[first].create('f0', siteOf(undefined, units, {}))];
  for (const next of actions) {
    const [part] = viewDesign(designOf(features, { units }), starter, builder.build).parts;
    const site = siteOf(part, units, choiceOf(part, features, next.pick));
    features.push(varied(FEATURE_TYPES[next.type].create(`f${features.length}`, site), next, site));
    yield designOf(features, { units });
  }
}

test('random features give a closed solid or a named problem, and are reviewed, planned and saved', async () => {
  const property = fc.property(story, (chosen) => {
    const builder = new PartBuilder(kernel);
    const design = [...told(chosen, builder)].at(-1);
    const built = buildDesign(design, starter, builder.build);
    const { surface, features } = built.parts[0].model;
    expect(readDesign(writeDesign(design))).toEqual(design);
    expect(openEdges(surface.indices)).toBe(0);
    const accounted = [...features.map(({ id }) => id), ...built.problems.map(({ feature }) => feature)];
    const lost = design.parts[0].features.filter(({ id, count }) => count !== 1 && !accounted.includes(id));
    expect(lost).toEqual([]);

    const { parts, unplanned, unitCost } = planDesign(design, starter, built, shipped, 1);
    const texts = [...built.problems, ...findingsOf(design, starter, built)].map(({ message }) => message);
    const said = JSON.stringify([texts, parts[0].operations, unplanned, String(unitCost)], (key, value) =>
      // A tool is the factory's own row, whose empty cells are null.
      key === 'tool' ? value?.name : value,
    );
    expect(said.match(/.{0,99}(NaN|Infinity|undefined|null)/)?.[0]).toBeUndefined();
    const cuts = features.filter(({ op }, i) => op === 'cut' && surface.trianglesOf(i).length > 0);
    const named = [...parts[0].operations, ...unplanned].flatMap((item) => item.features);
    expect(named).toEqual(expect.arrayContaining(cuts.map(({ id }) => id)));
  });
  await fc.assert(property, { seed: SEED, numRuns: 2 * RUNS, endOnFailure: true });
}, 500_000);

test('a build that has followed the edits equals a fresh one, and so do its findings', async () => {
  const property = fc.property(
    story,
    fc.array(action(['box']), { minLength: 2, maxLength: 2 }),
    (chosen, edits) => {
      const builder = new PartBuilder(kernel);
      const summary = (design, built) => ({
        volume: built.parts[0].model.volumeMm3,
        findings: findingsOf(design, starter, built)
          .map(({ rule, severity, features }) => `${rule} ${severity} ${features.toSorted().join()}`)
          .sort(),
      });
      let design = [...told(chosen, builder)].at(-1);
      for (const edit of edits) {
        const { features } = design.parts[0];
        const place = edit.pick % features.length;
        if (edit.field % 2) builder.focus('part', features[place].id);
        const changed = varied(
          features[place],
          { ...edit, op: features[place].op },
          siteOf(undefined, chosen.units, {}),
        );
        design = designOf(features.with(place, changed), { units: chosen.units });
        const fresh = summary(design, build(design));
        expect(summary(design, buildDesign(design, starter, builder.build))).toEqual({
          ...fresh,
          volume: expect.closeTo(fresh.volume, 2),
        });
      }
    },
  );
  await fc.assert(property, { seed: SEED + 1, numRuns: RUNS, endOnFailure: true });
}, 500_000);
