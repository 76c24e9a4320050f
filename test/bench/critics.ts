/** All the critics after an edit, on plates of more and more features of mixed kinds. */
import { buildDesign, findingsOf } from '../../core/analysis/check.ts';
import { setFeature } from '../../core/design/edits.ts';
import { PartBuilder } from '../../core/geometry/build.ts';
import { mixedPlate } from '../support/mixed-plate.ts';
import { kernel, starter } from '../support/shop.ts';
import { median, printTable, timed, worst } from './measure.ts';

function measure(count) {
  const start = mixedPlate(count);
  const { build } = new PartBuilder(kernel);
  const check = (design) => {
    const built = timed(() => buildDesign(design, starter, build));
    return { solid: built.ms, critics: timed(() => findingsOf(design, starter, built.result)).ms };
  };
  const first = check(start);
  const { id, at } = start.parts[0].features[count >> 1];
  const edits = Array.from({ length: 20 }, (_, i) =>
    check(setFeature(start, 'part', id, { at: [at[0] + 0.1 * (i + 1), at[1], at[2]] })),
  );
  return {
    Features: count,
    'first check, critics ms': first.critics,
    'edit: critics, median ms': median(edits.map(({ critics }) => critics)),
    'edit: with the solid, median ms': median(edits.map(({ solid, critics }) => solid + critics)),
    'worst ms': worst(edits.slice(1).map(({ solid, critics }) => solid + critics)),
  };
}

export function run() {
  measure(20);
  printTable('The critics', [50, 150, 500].map(measure));
}
