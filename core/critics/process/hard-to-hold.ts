/**
 * A part that no fixture grips, or that is too slender to stand the cut. The limits are its length in thicknesses;
 * for a turned part they are those of `slender-shaft`, in diameters.
 */
import { rounded } from '../../design/units.ts';
import { limitOf } from '../../factory/lookup.ts';
import { least } from '../../maths/collections.ts';
import { blankSizes } from '../../process/blank.ts';
import { fixtureFor, hasGrip } from '../../process/holding.ts';
import { edgeOf, judgeMost, sourceOf, type Critic, type Remark, type Review } from '../critic.ts';

type Fault = Pick<Remark, 'severity' | 'text' | 'source'> & { sizeMm: number };

function slender({ blank, factory, material, limit: plateLimit, length }: Review): Fault | undefined {
  const isBar = blank.kind === 'bar';
  const limit = isBar ? limitOf(factory, 'slender-shaft', material) : plateLimit;
  const acrossMm = isBar ? blank.diameterMm : Math.min(blank.thicknessMm, blank.widthMm);
  const ratio = blank.lengthMm / acrossMm;
  const severity = judgeMost(ratio, limit);
  if (!severity || !limit) return undefined;
  const text =
    `The part is ${length(blank.lengthMm)} long and ${length(acrossMm)} ${isBar ? 'in diameter' : 'thick'}, ${rounded(ratio, 1)} to 1; ` +
    `past ${limit.warning} it ${isBar ? 'whips unless it has a centre and a steady' : 'bows in a vise and chatters'}. ` +
    `Make it ${length(blank.lengthMm / limit.warning)} ${isBar ? 'in diameter' : 'thick'}, or shorter.`;
  return { severity, text, source: sourceOf(limit), sizeMm: blank.lengthMm };
}

function unfixtured({ blank, factory, length }: Review): Fault | undefined {
  if (fixtureFor(factory, blank)) return undefined;
  const sizes = blankSizes(blank);
  const kinds = blank.kind === 'bar' ? ['chuck', 'collet'] : ['vise', 'clamps', 'vacuum'];
  const own = factory.fixtures.filter(({ kind }) => kinds.includes(kind));
  const nearest = least(own, ({ minOpeningMm, maxOpeningMm }) =>
    Math.max(minOpeningMm / sizes[1], sizes[1] / maxOpeningMm),
  );
  const range = nearest
    ? `the nearest, the ${nearest.name}, takes ${length(nearest.minOpeningMm)} to ${length(nearest.maxOpeningMm)} and needs ${length(nearest.minGripMm)} to grip`
    : `the shop has no ${kinds.join(' or ')}`;
  return {
    severity: 'warning',
    text: `No fixture holds a part of ${sizes.map(length).join(' × ')}: ${range}. Change its size, or allow for a special fixture.`,
    source: { table: 'fixtures', row: nearest?.name },
    sizeMm: sizes[1],
  };
}

function shapeless({ model, blank }: Review): Fault | undefined {
  if (hasGrip(model)) return undefined;
  return {
    severity: 'warning',
    text: 'The part has neither two parallel flat faces for a vise nor a plain diameter for a chuck, so its last setup needs soft jaws cut to fit. Add a pair of flats or a short cylinder.',
    source: { table: 'fixtures' },
    sizeMm: blank.lengthMm,
  };
}

export const hardToHold: Critic = {
  rule: 'hard-to-hold',
  review(review) {
    const { model, length } = review;
    const fault = slender(review) ?? unfixtured(review) ?? shapeless(review);
    if (!fault) return [];
    const { sizeMm, ...remark } = fault;
    const mark = { lines: [edgeOf(model.body.bounds, sizeMm)], label: length(sizeMm) };
    return [{ about: [model.features[0].id], mark, ...remark }];
  },
};
