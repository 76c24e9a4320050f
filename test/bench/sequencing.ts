/** The TSPLIB sequential ordering problems, by `cde sequence`, against their best known costs. */
import { BEST_COSTS, pathOf } from '../support/corpus.ts';
import { inNewProcess, printTable, skipWithoutCorpus } from './measure.ts';

export function run() {
  if (skipWithoutCorpus('Cheapest orders')) return;
  const rows = BEST_COSTS.map(({ file, cost: best }) => {
    const { order, cost, optimal, search, megabytes } = inNewProcess(
      'sequence',
      pathOf(file),
      '--seconds',
      '5',
    );
    return {
      Problem: file.replace('.sop', ''),
      Tasks: order.length,
      'Best known': best,
      Found: cost,
      'Gap %': 100 * (cost / best - 1),
      'Proved by': optimal ? search : '',
      MB: megabytes,
    };
  });
  printTable('Cheapest orders', rows);
  console.log(
    `\nMean gap: ${(rows.reduce((total, row) => total + row['Gap %'], 0) / rows.length).toFixed(2)}%`,
  );
}
