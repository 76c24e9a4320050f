/** A part that just misses a size on the shelf. The limits are how near it must be, in mm, to be worth saying. */
import type { ResolvedFeature } from '../../design/resolve.ts';
import { MM_PER } from '../../design/units.ts';
import { settingOf } from '../../factory/lookup.ts';
import type { Stock } from '../../factory/schema.ts';
import { least } from '../../maths/collections.ts';
import { sizeOf } from '../../maths/frame.ts';
import { chooseStock } from '../../process/stock.ts';
import { edgeOf, type Critic, type Remark, type Review } from '../critic.ts';
import type { Fix } from '../finding.ts';

const SAME_MM = 1e-3;

interface Size {
  name: 'thickness' | 'width' | 'diameter';
  mm: number;
  feature: ResolvedFeature;
  /** What the planner adds to it, to hold the part and to machine it. */
  extraMm: number;
  offers(stock: Stock): number[];
}

function sizesOf({ blank, model, factory }: Review): Size[] {
  const allowance = settingOf(factory, 'allowanceMm');
  if (blank.kind === 'bar') {
    const { feature } =
      blank.sections.find(({ diameterMm }) => diameterMm === blank.diameterMm) ?? blank.sections[0];
    const offers = ({ shape, thicknessMm }: Stock): number[] => (shape === 'round' ? [thicknessMm] : []);
    return [{ name: 'diameter', mm: blank.diameterMm, feature, extraMm: allowance, offers }];
  }
  const [feature] = model.features;
  const holds = (stock: Stock): boolean => stock.shape !== 'round' && stock.widthMm >= blank.widthMm - 1;
  return [
    {
      name: 'thickness',
      mm: blank.thicknessMm,
      feature,
      extraMm: allowance + settingOf(factory, 'viseGripMm'),
      offers: (stock) => (holds(stock) ? [stock.thicknessMm] : []),
    },
    {
      name: 'width',
      mm: blank.widthMm,
      feature,
      extraMm: 2 * allowance,
      offers: ({ shape, widthMm, thicknessMm }) =>
        shape === 'flat' && thicknessMm >= blank.thicknessMm - 1 ? [widthMm] : [],
    },
  ];
}

function fixesFor({ remedy, length, model }: Review, { name, mm, feature }: Size, toMm: number): Fix[] {
  const label = `Make it ${length(toMm)}`;
  const { shape, type } = feature;
  if (name === 'diameter')
    return shape.form === 'round' ? remedy.bodySize(label, feature, 'diameter', toMm - mm) : [];
  // Growing a block would bury the entries of features that are placed by numbers.
  if (type !== 'box' || shape.form !== 'block' || toMm > mm) return [];
  const whole = sizeOf(model.body.bounds);
  const axis = [2, 1, 0].find((i) =>
    [[...shape.size, shape.length][i], whole[i]].every((size) => Math.abs(size - mm) < SAME_MM),
  );
  return axis === undefined ? [] : remedy.bodySize(label, feature, 'size', toMm - mm, axis);
}

function judge(review: Review, size: Size, nearMm: number): Remark[] {
  const { factory, material, blank, stock, units, model, length } = review;
  const { name, mm, feature, extraMm } = size;
  const shelf = factory.stock
    .filter((row) => row.material === material.name)
    .flatMap((row) => size.offers(row).map((offered) => ({ row, offered })));
  const nearest = least(shelf, ({ offered }) => Math.abs(offered - mm));
  if (!nearest || !stock) return [];
  const remark = (severity: Remark['severity'], row: Stock, toMm: number, gain: string): Remark[] => [
    {
      about: [feature.id],
      severity,
      text: `The part's ${name} is ${length(mm)}. At ${length(toMm)}, ${length(Math.abs(toMm - mm))} ${toMm < mm ? 'less' : 'more'}, ${gain}, in place of ${stock.stock.name}.`,
      mark: { lines: [edgeOf(model.body.bounds, mm)], label: length(mm) },
      source: { table: 'stock', row: row.name },
      fixes: fixesFor(review, size, toMm),
    },
  ];
  const missMm = Math.abs(nearest.offered - mm);
  // A size with a tolerance or a finish is meant, and is machined whatever the stock.
  const isMeant = feature.tolerance !== undefined || feature.finishRa !== undefined;
  if (missMm < SAME_MM || isMeant) return [];
  // A round number in the design's own units is not a near miss of a size in the other system.
  const step = units === 'mm' ? 1 : MM_PER.in / 16;
  const isRound = (value: number): boolean => Math.abs(value - step * Math.round(value / step)) < SAME_MM;
  if (missMm <= nearMm + SAME_MM && (isRound(nearest.offered) || !isRound(mm)))
    return remark(
      'warning',
      nearest.row,
      nearest.offered,
      `it is a size that ${material.name} is stocked in, and can be left as supplied`,
    );

  const under = least(
    shelf.filter(({ offered }) => offered - extraMm < mm - SAME_MM),
    ({ offered }) => -offered,
  );
  const toMm = (under?.offered ?? 0) - extraMm;
  const smaller =
    mm - toMm <= nearMm + SAME_MM &&
    blank.kind === 'block' &&
    chooseStock(factory, material, { ...blank, [`${name}Mm`]: toMm }, units);
  return smaller && smaller.massKg < 0.95 * stock.massKg
    ? remark('info', smaller.stock, toMm, `it can be cut from ${smaller.stock.name}`)
    : [];
}

export const nearStockSize: Critic = {
  rule: 'near-stock-size',
  review: (review) =>
    review.limit ? sizesOf(review).flatMap((size) => judge(review, size, review.limit?.warning ?? 0)) : [],
};
