/**
 * A close fit with square edges on both sides. The limit is how far off centre the peg may arrive and still find
 * the hole: the clearance and both chamfers, measured along a radius. Bought fasteners have a lead-in of their own.
 */
import { clearanceOf, lineAcross } from '../../assembly/couplings.ts';
import { entriesOf } from '../../assembly/joints.ts';
import { leadInMm } from '../../assembly/round-ends.ts';
import { MM_PER, rounded } from '../../design/units.ts';
import { least } from '../../maths/collections.ts';
import { judgeLeast, sourceOf } from '../critic.ts';
import { roundedUp } from '../remedies.ts';
import type { ProductCritic, ProductRemark } from './critic.ts';

const USUAL_CHAMFER_MM = 0.5;

export const noLeadIn: ProductCritic = {
  rule: 'no-lead-in',
  review: ({ product, limit, length, remedy }) =>
    product.liaisons
      .flatMap(({ couplings }) => couplings)
      .flatMap((coupling): ProductRemark[] => {
        const { host, guest, joint } = coupling;
        const { hole, peg } = joint;
        if (!limit || host.fastener || guest.fastener || joint.tapped) return [];
        const entries = entriesOf(joint).map(({ mouth, tip }) => ({
          mouth,
          catchMm: Math.max(0, clearanceOf(coupling)) + leadInMm(hole, mouth) + leadInMm(peg, tip),
        }));
        const best = least(entries, ({ catchMm }) => -catchMm);
        const severity = best && judgeLeast(best.catchMm, limit);
        if (!severity) return [];
        const { feature } = hole;
        const chamferMm = roundedUp(Math.max(USUAL_CHAMFER_MM, limit.warning), remedy.units);
        // A hole's own chamfer goes on its entry, or on its counterbore's.
        const hasHead = host.model.features.some(
          ({ id, detail }) => id === feature.id && detail === 'counterbore',
        );
        const takesChamfer =
          feature.type === 'hole' &&
          hasHead === (feature.detail === 'counterbore') &&
          entries.some(({ mouth }) => mouth === 0);
        const chamfer = rounded(chamferMm / MM_PER[remedy.units], 6);
        return [
          {
            about: [guest, host],
            feature: [host, feature],
            severity,
            text:
              `${guest.label} must arrive within ${length(best.catchMm)} of the axis of ${feature.id} in ${host.label}; ` +
              `this shop wants ${length(limit.warning)} of lead-in. Chamfer the hole or the end of the peg.`,
            mark: {
              lines: [lineAcross(coupling, hole.ends[best.mouth])],
              label: `${length(best.catchMm)} lead-in`,
            },
            source: sourceOf(limit),
            fixes: takesChamfer
              ? remedy.ofPart(host, (own) =>
                  own.set(`Chamfer the hole ${length(chamferMm)}`, feature, { chamfer }),
                )
              : [],
          },
        ];
      }),
};
