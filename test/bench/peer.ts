/** Exact counts beside linext, whose path is given with --linext. */
import { spawnSync } from 'node:child_process';
import { splitConstraints } from '../../core/oracle/constraints.ts';
import { countOrders } from '../../core/oracle/count.ts';
import { KNOWN_COUNTS, problemIn } from '../support/corpus.ts';
import { problemOf, randomGraph } from '../support/orders.ts';
import {
  geometricMean,
  inNewProcess,
  median,
  printTable,
  taskFileOf,
  timed,
  writeScratch,
} from './measure.ts';

const SLOW_MS = 20;
const SEEDS = [1, 2, 3];

/** The time is the peer's own, up to the line that gives the count. */
function askPeer(linext, problem) {
  const { size, edges } = splitConstraints(problem).graph;
  const matrix = Array.from({ length: size }, () => Array(size).fill(0));
  for (const [from, to] of edges) matrix[from][to] = 1;
  const file = writeScratch('matrix.txt', `${matrix.map((row) => row.join(' ')).join('\n')}\n`);
  const { stdout, stderr, error } = spawnSync(linext, [file, 'exact', '0.1', '0.1'], { encoding: 'utf8' });
  const [, seconds, ln] = /^(\S+) .*LINEXT_LOG_COUNT (\S+)/m.exec(stdout + stderr) ?? [];
  if (!ln) throw error ?? new Error(`linext gave no count: ${stderr}`);
  return { ms: 1000 * Number(seconds), ln: Number(ln) };
}

function compare(linext, problem) {
  const peer = askPeer(linext, problem);
  if (peer.ms <= SLOW_MS) return [];
  const cold = inNewProcess('count', taskFileOf(problem), '--seconds', '60');
  if (cold.exact === null || Math.abs(cold.lnEstimate - peer.ln) > 1e-7)
    throw new Error(`The counts differ: ${cold.lnEstimate} and ${peer.ln}`);
  const warm = median([1, 2, 3].map(() => timed(() => countOrders(problem, { seconds: 60 })).ms));
  return [{ peer: peer.ms, cold: cold.ms, warm }];
}

function rowOf(name, results) {
  const [peer, cold, warm] = ['peer', 'cold', 'warm'].map((key) =>
    geometricMean(results.map((result) => result[key])),
  );
  return {
    Graphs: name,
    Number: results.length,
    'linext ms': peer,
    'new process ms': cold,
    ratio: cold / peer,
    'running ms': warm,
    ' ratio': warm / peer,
  };
}

export async function run({ linext }) {
  if (!linext) return console.log('\nBeside linext: skipped; give its path with --linext.');
  const groups = new Map();
  for (const { file } of KNOWN_COUNTS.filter(({ orders }) => orders))
    groups.set(file.replace('.IN2', ''), compare(linext, await problemIn(file)));
  const published = new Set(groups.keys());
  for (const size of [40, 45, 50]) {
    for (const degree of [3, 4, 5]) {
      const graphs = SEEDS.map((seed) => randomGraph(size, degree, 1000 * seed + 10 * size + degree));
      groups.set(
        `Random, ${size} tasks, degree ${degree}`,
        graphs.flatMap(({ edges }) => compare(linext, problemOf(size, edges))),
      );
    }
  }
  const slow = [...groups].filter(([, results]) => results.length > 0);
  printTable('Beside linext', [
    ...slow.map(([name, results]) => rowOf(name, results)),
    rowOf(
      '**All random**',
      slow.flatMap(([name, results]) => (published.has(name) ? [] : results)),
    ),
    rowOf(
      '**All**',
      slow.flatMap(([, results]) => results),
    ),
  ]);
}
