/** Large random graphs, by `cde count` in a new process: the first answer, and the answer after ten seconds. */
import { problemOf, randomGraph } from '../support/orders.ts';
import { inNewProcess, median, printTable, taskFileOf } from './measure.ts';

export function run() {
  const rows = [70, 300, 1000, 3000].map((size) => {
    const file = taskFileOf(problemOf(size, randomGraph(size, 4, size).edges));
    const firsts = [1, 2, 3].map(() => inNewProcess('count', file, '--seconds', '0'));
    const later = inNewProcess('count', file, '--seconds', '10');
    return {
      Tasks: size,
      'First answer ms': median(firsts.map(({ ms }) => ms)),
      'Its ± in ln': firsts[0].lnError,
      'After 10 s: ln orders': later.lnEstimate.toFixed(2),
      '± in ln': later.lnError,
      MB: later.megabytes,
    };
  });
  printTable('Large graphs', rows);
}
