/** Exact counts of the published graphs, each by `cde count` in a new process. */
import { KNOWN_COUNTS, pathOf } from '../support/corpus.ts';
import { inNewProcess, printTable, skipWithoutCorpus } from './measure.ts';

export function run() {
  if (skipWithoutCorpus('Exact counts')) return;
  const rows = KNOWN_COUNTS.map(({ file, tasks, orders }) => {
    const { exact, lnEstimate, method, ms, megabytes } = inNewProcess(
      'count',
      pathOf(file),
      '--seconds',
      '20',
    );
    const verdict =
      exact === null
        ? 'not reached'
        : orders
          ? exact === orders
            ? 'as published'
            : 'WRONG'
          : `${exact.length} digits`;
    return {
      Graph: file.replace('.IN2', ''),
      Tasks: tasks,
      'ln orders': lnEstimate.toFixed(4),
      Exact: verdict,
      Method: method,
      ms: Math.round(ms),
      MB: megabytes,
    };
  });
  printTable('Exact counts', rows);
}
