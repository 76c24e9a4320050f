/** `cde assemble` from start to exit, on the examples and on generated products; and the critics after one part moves. */
import { buildDesign, findingsOf } from '../../core/analysis/check.ts';
import { planAssembly } from '../../core/assembly/plan.ts';
import { writeDesign } from '../../core/design/file.ts';
import { PartBuilder } from '../../core/geometry/build.ts';
import { range } from '../../core/maths/collections.ts';
import { chassis, study } from '../support/products.ts';
import { example, kernel, starter } from '../support/shop.ts';
import { inNewProcess, median, printTable, timed, writeScratch } from './measure.ts';

function afterMoves(design, build) {
  const place = design.assembly.findLastIndex(({ part, at }) => part && typeof at?.[0] === 'number');
  const { at } = design.assembly[place];
  return range(6).map((i) => {
    const assembly = design.assembly.with(place, {
      ...design.assembly[place],
      at: at.with(0, at[0] + i / 100),
    });
    const moved = { ...design, assembly };
    return timed(() => findingsOf(moved, starter, buildDesign(moved, starter, build))).ms;
  });
}

export function run() {
  const products = {
    'Overhanging boards': example('overhanging-boards'),
    Mouse: example('mouse'),
    'Chassis, 80': chassis(80),
    'Chassis, 300': chassis(300),
  };
  const rows = Object.entries(products).map(([name, design]) => {
    const whole = timed(() => inNewProcess('assemble', writeScratch('product.cde', writeDesign(design))));
    const { build } = new PartBuilder(kernel);
    const studied = timed(() => study(design, starter, buildDesign(design, starter, build)));
    const { seconds, search, megabytes, complete } = whole.result;
    const first = timed(() => planAssembly(studied.result, {}, { seconds: 0 }));
    const best = timed(() => planAssembly(studied.result, {}, { seconds: 3 }));
    return {
      Product: name,
      Pieces: design.assembly.length,
      'Solids and blocking ms': Math.round(studied.ms),
      'First plan ms': Math.round(first.ms),
      'Search ms': Math.round(best.ms),
      'Whole command s': whole.ms / 1000,
      MB: megabytes,
      'Plan s': complete ? seconds.toFixed(1) : 'none',
      'Lower bound s': search.lowerBound.toFixed(1),
      Generated: search.generated,
      Expanded: search.expanded,
      'Critics after a move ms': Math.round(median(afterMoves(design, build).slice(1))),
    };
  });
  printTable('Assembly', rows);
}
