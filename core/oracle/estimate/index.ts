/**
 * Estimates the count of one piece. Uniform orders from a Gibbs sampler train a proposal for each end of the
 * graph; the better one then draws orders, and the two samples are bridged. While they do not overlap, training
 * goes on in ever longer rounds.
 */
import type { Random } from '../../maths/random.ts';
import { spelledOut, type Chains } from '../chains.ts';
import { posetOf } from '../poset.ts';
import { bridge, type Interval } from './bridge.ts';
import { GibbsSampler } from './gibbs.ts';
import { backwards, networkOf } from './network.ts';
import { Proposal } from './proposal.ts';

const BURN_IN_ROUNDS = 150;
const ROUNDS_BETWEEN_ORDERS = 2;
const DRAWS_PER_UNIFORM_ORDER = 3;
const FIRST_LESSON = 16;
const LONG_LESSON = 1024;

/** The samples are kept, so there is an end to them. */
const MAX_UNIFORM_ORDERS = 1e6;

/** Pauses often. Now and then it gives a 95% interval for the count's logarithm, from more samples than the last. */
export function* estimate(piece: Chains, random: Random): Generator<Interval | undefined, void> {
  const network = networkOf(posetOf(spelledOut(piece)));
  const gibbs = new GibbsSampler(network, random);
  const order = new Int32Array(network.size);
  const ends = [new Proposal(network), new Proposal(backwards(network))];
  const replay = (end: number, learn: boolean): number =>
    ends[end].replay(end === 0 ? order : order.slice().reverse(), learn);
  const nextOrder = (): void => {
    gibbs.advance(ROUNDS_BETWEEN_ORDERS);
    gibbs.readOrder(order);
  };
  for (let round = 0; round < BURN_IN_ROUNDS; round++) {
    gibbs.advance(1);
    yield;
  }

  let rivals = [0, 1];
  for (let lesson = FIRST_LESSON; ; lesson *= 2) {
    // The mean of ln(estimate) over uniform orders is the count's logarithm plus the proposal's divergence.
    const scores = [0, 0];
    for (let example = 0; example < lesson; example++) {
      nextOrder();
      for (const end of rivals) scores[end] += replay(end, true);
      yield;
    }
    for (const end of rivals) ends[end].refit();
    const best = rivals.reduce((a, b) => (scores[b] < scores[a] ? b : a));
    if (lesson >= 256) rivals = [best];
    if (lesson < 128) continue;

    const [drawn, uniform]: number[][] = [[], []];
    for (let wanted = lesson / 2; wanted <= MAX_UNIFORM_ORDERS; wanted *= 1.25) {
      while (uniform.length < wanted) {
        nextOrder();
        uniform.push(replay(best, false));
        for (let draw = 0; draw < DRAWS_PER_UNIFORM_ORDER; draw++) drawn.push(ends[best].draw(random));
        yield;
      }
      const interval = bridge(drawn, uniform);
      yield interval;
      if (lesson < LONG_LESSON || interval.high - interval.low > 1) break;
    }
    if (uniform.length > MAX_UNIFORM_ORDERS / 2) return;
  }
}
