/**
 * Sets aside the chains at the two ends of a graph, so that the down-sets of its core alone need be walked.
 *
 * A chain that nothing precedes can be slipped in among the tasks done so far, at the moment when it is first
 * needed. A chain that precedes nothing can be pooled, once it is free, with the others of its kind: only the
 * number of pooled tasks left matters. Each chain set aside divides the number of down-sets by about two.
 */
import { least, range, sum } from '../../maths/collections.ts';
import { posetOfChains, reversed, spelledOut, subset, type Chains } from '../chains.ts';
import { posetOf, type Poset } from '../poset.ts';

/** A chain that is set aside, and the tasks of the core that it is tied to. */
export interface End {
  size: number;
  ties: number[];
}

export interface Core {
  /** Numbered in a valid order. */
  poset: Poset;
  /** Each precedes its ties. */
  openers: End[];
  /** Each follows its ties. */
  closers: End[];
}

function coreFromStart(chains: Chains): Core {
  const { parents, children, size, order } = posetOfChains(chains);
  const aside = new Set(
    range(size).filter((vertex) => parents[vertex].length === 0 || children[vertex].length === 0),
  );
  // An edge straight from an opener to a closer needs one of them in the core: the one that settles the most edges.
  const clashes = (vertex: number): number =>
    [...parents[vertex], ...children[vertex]].filter((other) => aside.has(other)).length;
  for (
    let worst;
    (worst = least(aside, (vertex) => -clashes(vertex) / Math.log2(1 + chains.sizes[vertex]))) !==
      undefined && clashes(worst) > 0;
  ) {
    aside.delete(worst);
  }
  const kept = order.filter((vertex) => !aside.has(vertex));
  const graph = spelledOut(subset(chains, kept));
  const ends = (ties: number[][], taskOf: (place: number) => number): End[] =>
    [...aside]
      .filter((vertex) => ties[vertex].length > 0)
      .map((vertex) => ({
        size: chains.sizes[vertex],
        ties: ties[vertex].map((tie) => taskOf(kept.indexOf(tie))),
      }));
  return {
    poset: posetOf(graph),
    openers: ends(children, (place) => graph.first[place]),
    closers: ends(parents, (place) => graph.first[place + 1] - 1),
  };
}

export const sizeOfEnds = (ends: End[]): number => sum(ends, ({ size }) => size);

/** Openers cost nothing and pooled tasks cost a value each, so the graph is read from the end that pools fewer. */
export function coreOf(connected: Chains): Core {
  const forward = coreFromStart(connected);
  return sizeOfEnds(forward.closers) <= sizeOfEnds(forward.openers)
    ? forward
    : coreFromStart(reversed(connected));
}
