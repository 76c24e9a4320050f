/** The list of assembly critics, and the review of a product by all of them. */
import { dismantle } from '../../assembly/search/locks.ts';
import { Rules } from '../../assembly/search/puzzle.ts';
import { studyOf } from '../../assembly/study.ts';
import type { ResolvedFeature } from '../../design/resolve.ts';
import { formatLength } from '../../design/units.ts';
import { limitOf } from '../../factory/lookup.ts';
import { groupBy } from '../../maths/collections.ts';
import type { Finding } from '../finding.ts';
import { sharedFixes, someOf } from '../grouping.ts';
import { cannotAssemble } from './cannot-assemble.ts';
import type { Assembly, ProductCritic, ProductRemark } from './critic.ts';
import { duplicatePart } from './duplicate-part.ts';
import { fastenerHoldsNothing } from './fastener-holds-nothing.ts';
import { fastenerNotStocked } from './fastener-not-stocked.ts';
import { fastenerTooLong } from './fastener-too-long.ts';
import { fastenerVariety } from './fastener-variety.ts';
import { fitOverlap } from './fit-overlap.ts';
import { floatingPart } from './floating-part.ts';
import { interference } from './interference.ts';
import { manyDirections } from './many-directions.ts';
import { noBase } from './no-base.ts';
import { noLeadIn } from './no-lead-in.ts';
import { partSize } from './part-size.ts';
import { ProductRemedies } from './remedies.ts';

const CRITICS: ProductCritic[] = [
  duplicatePart,
  interference,
  cannotAssemble,
  floatingPart,
  fastenerTooLong,
  fastenerHoldsNothing,
  fitOverlap,
  noLeadIn,
  noBase,
  manyDirections,
  partSize,
  fastenerVariety,
  fastenerNotStocked,
];

const sizeOf = (feature: ResolvedFeature | undefined): unknown =>
  feature?.shape.form === 'round' ? Math.round(100 * feature.shape.radius) : feature?.source;

/** The same fault between like parts is one finding. */
function findingsFrom(rule: string, remarks: ProductRemark[]): Finding[] {
  const alike = groupBy(remarks, ({ about, feature, severity, mark }) =>
    JSON.stringify([about.map(({ part }) => part), sizeOf(feature?.[1]), severity, mark?.label]),
  );
  return [...alike.values()].map((all) => {
    const [{ about, feature, severity, text, mark, source, asks }] = all;
    const owner = feature?.[0] ?? about[0];
    const others = [...new Set(all.map((remark) => remark.about[0].label))].slice(1);
    const more = others.length > 0 ? `for ${someOf(others)}` : `in ${all.length} places`;
    return {
      rule,
      severity,
      part: owner.fastener ? '' : owner.part,
      features: [
        ...new Set(
          all.flatMap((remark) => (remark.feature ? [remark.feature[1].source, remark.feature[1].id] : [])),
        ),
      ],
      instances: [...new Set(all.flatMap((remark) => remark.about.map(({ path }) => path)))],
      message: all.length > 1 ? `${text} The same goes ${more}.` : text,
      mark: mark && { ...mark, lines: all.flatMap((remark) => remark.mark?.lines ?? []) },
      source,
      fixes: sharedFixes(all),
      asks,
    };
  });
}

export function reviewProduct(assembly: Assembly): Finding[] {
  const { design, factory, product, cell } = assembly;
  if (product.members.length + product.duplicates.length < 2) return [];
  const remedy = new ProductRemedies(design);
  const study = studyOf(product, cell);
  const length = (mm: number): string => formatLength(mm, remedy.units);
  const review = { ...assembly, remedy, study, dismantling: dismantle(new Rules(study.puzzle)), length };
  return CRITICS.flatMap((critic) =>
    findingsFrom(critic.rule, critic.review({ ...review, limit: limitOf(factory, critic.rule, undefined) })),
  );
}
