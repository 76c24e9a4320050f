/** A part that no machine or no stock holds. The limits are shares of the travel of the machine that suits it best. */
import { inUnits } from '../../design/units.ts';
import { machinesFor } from '../../factory/lookup.ts';
import type { Machine } from '../../factory/schema.ts';
import { least } from '../../maths/collections.ts';
import { blankSizes } from '../../process/blank.ts';
import { travelOf } from '../../process/timing.ts';
import { edgeOf, judgeMost, type Critic, type Remark } from '../critic.ts';

export const tooLarge: Critic = {
  rule: 'too-large',
  review({ model, blank, stock, factory, material, limit, length, units }) {
    const sizes = blankSizes(blank);
    const list = (values: number[]): string =>
      `${values.map((mm) => inUnits(mm, units)).join(' × ')} ${units}`;
    const about = [model.features[0].id];
    const markOf = (mm: number): Remark['mark'] => ({
      lines: [edgeOf(model.body.bounds, mm)],
      label: length(mm),
    });
    const sharesOf = (machine: Machine): number[] => travelOf(machine).map((travel, i) => sizes[i] / travel);
    const machine = least(machinesFor(factory, blank.kind === 'bar' ? 'turn' : 'mill'), (other) =>
      Math.max(...sharesOf(other)),
    );
    const shares = machine ? sharesOf(machine) : [0];
    const share = Math.max(...shares);
    const severity = share > 1 + 1e-9 ? 'error' : judgeMost(share, limit);
    if (machine && severity) {
      const tightest = shares.indexOf(share);
      const roomMm = travelOf(machine)[tightest] * Math.min(1, limit?.warning ?? 1);
      const fault = share > 1 + 1e-9 ? '' : ', which leaves little room for clamps and tools';
      return [
        {
          about,
          severity,
          text:
            `The part is ${list(sizes)}; your largest machine for it, the ${machine.name}, takes ${list(travelOf(machine))}${fault}. ` +
            `Take ${length(sizes[tightest] - roomMm)} off its ${length(sizes[tightest])}, or split it.`,
          mark: markOf(sizes[tightest]),
          source: { table: 'machines', row: machine.name },
        },
      ];
    }
    if (stock) return [];
    const isRound = blank.kind === 'bar';
    const shelf = factory.stock.filter(
      (row) => row.material === material.name && (row.shape === 'round') === isRound,
    );
    const thickest = least(shelf, ({ thicknessMm }) => -thicknessMm);
    const form = `${material.name} ${isRound ? 'round bar' : 'flat bar or plate'}`;
    return [
      {
        about,
        severity: 'error',
        text:
          `The part is ${list(sizes)}, and with room to hold and machine it, no ${form} on the shelf is large enough` +
          `${thickest ? `; the thickest is ${thickest.name}` : ''}. Make it smaller, or stock a larger size.`,
        mark: markOf(isRound ? blank.diameterMm : sizes[2]),
        source: { table: 'stock', row: thickest?.name },
      },
    ];
  },
};
