/** The sampler alone: how narrow its intervals get, and how often they cover a count that is known. */
import { ln } from '../../core/maths/counting.ts';
import { countOrders } from '../../core/oracle/count.ts';
import { problemIn } from '../support/corpus.ts';
import { problemOf, randomGraph } from '../support/orders.ts';
import { median, printTable, skipWithoutCorpus, worst } from './measure.ts';

const seeds = (count) => Array.from({ length: count }, (_, i) => 2 * i + 1);

function rowOf(name, seconds, trials) {
  const runs = trials.map(({ problem, truth, seed }) => {
    const { lnEstimate, lnError } = countOrders(problem, { seconds, seed, only: 'estimate' });
    return { percent: 100 * Math.expm1(lnError), covered: Math.abs((lnEstimate ?? 0) - truth) <= lnError };
  });
  const widths = runs.map(({ percent }) => percent);
  const covered = trials[0].truth
    ? `${runs.filter((trial) => trial.covered).length} of ${runs.length}`
    : 'count unknown';
  return {
    Graph: name,
    Seconds: seconds,
    'median ±%': median(widths),
    'worst ±%': worst(widths),
    'Covers the count': covered,
  };
}

function truthOf(problem) {
  const { exact } = countOrders(problem, { seconds: 20, only: 'exact' });
  return exact === null ? undefined : ln(exact);
}

export async function run() {
  if (skipWithoutCorpus('Estimates')) return;
  const rows = [];
  for (const [name, seconds, runs] of [
    ['ARC111', 2, 5],
    ['SCHOLL', 5, 3],
    ['ARC111', 0.3, 60],
    ['BARTHOLD', 0.3, 60],
    ['ARC83', 0.2, 60],
  ] as const) {
    const problem = await problemIn(`${name}.IN2`);
    const truth = truthOf(problem);
    rows.push(
      rowOf(
        name,
        seconds,
        seeds(runs).map((seed) => ({ problem, truth, seed })),
      ),
    );
  }
  const random = seeds(100).map((seed) => ({ seed, problem: problemOf(45, randomGraph(45, 4, seed).edges) }));
  rows.push(
    rowOf(
      'Random, 45 tasks, degree 4',
      0.1,
      random.map((trial) => ({ ...trial, truth: truthOf(trial.problem) })),
    ),
  );
  printTable('Estimates', rows);
}
