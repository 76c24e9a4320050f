/**
 * The low level of the search, an OR tree: every way that rules can remove one subject from the equation.
 * Cheaper firings are followed first, and a state that has been met before is not searched again.
 */
import {
  APPENDED,
  isTerm,
  keyOf,
  nodeAt,
  positionOf,
  sameNode,
  setAt,
  type Position,
  type Term,
} from '../equation/equation.ts';
import { InputError } from '../input/errors.ts';
import { sum } from '../maths/collections.ts';
import { Firing, type PlanStep, type World } from './firing.ts';
import { fire, type Refusal } from './interpreter.ts';
import type { Rule, RulePack } from './pack.ts';
import { matchTemplate } from './template.ts';

const MAX_DEPTH = 300;
/** After the first of these many firings, the search is content with what it has. It gives up after the second. */
const [AMPLE_FIRINGS, MAX_FIRINGS] = [2_000, 20_000];
/** A smaller search costs less than the keys of its states would. */
const FIRINGS_BEFORE_MARKS = 100;
const MAX_KEPT = 8;

export interface Chain {
  equation: Term;
  /** In the order of planning. */
  firings: Firing[];
  /** In the order of making. */
  steps: PlanStep[];
  /** The names of the steps: "drill ream". */
  route: string;
  cost: number;
}

/** One rule tried on one state. */
export interface Attempt {
  rule: string;
  place: Rule['place'];
  refusal?: Refusal;
  firing?: Firing;
  /** It applied, and nothing could follow it to the end. */
  isDeadEnd?: boolean;
  next: Attempt[];
}

export interface Ways {
  /** The best first: those that leave least undone, then those not held in reserve, then the cheapest. */
  chains: Chain[];
  /** With no chain, the first reason that a FIND gave, or ''. */
  reason: string;
  attempts: Attempt[];
}

export interface Search {
  pack: RulePack;
  world: World;
  /** Keeps the attempts. */
  isTraced: boolean;
}

export const stepName = ({ step, text }: PlanStep): string =>
  step || text.split(/[\s;]/)[0].toLowerCase() || 'work';

const costOf = ({ steps }: Firing): number => sum(steps, (step) => step.cost);
const leftBy = ({ firings }: Chain): number => sum(firings, ({ remainders }) => remainders.length);
export const isReserve = ({ firings }: Chain): boolean => firings.some((firing) => firing.isReserve);
const better = (a: Chain, b: Chain): number =>
  leftBy(a) - leftBy(b) || Number(isReserve(a)) - Number(isReserve(b)) || a.cost - b.cost;

function best(chains: Chain[]): Chain[] {
  const kept: Chain[] = [];
  for (const chain of chains.sort(better)) {
    const isNew = !kept.some(
      ({ route, equation }) => route === chain.route && sameNode(equation, chain.equation),
    );
    if (isNew && kept.length < MAX_KEPT) kept.push(chain);
  }
  return kept;
}

function before(firing: Firing, rest: Chain): Chain {
  const steps = [...rest.steps, ...[...firing.steps].reverse()];
  return {
    ...rest,
    firings: [firing, ...rest.firings],
    steps,
    route: steps.map(stepName).join(' '),
    cost: rest.cost + costOf(firing),
  };
}

const loopOf = ({ title, place }: Rule, subject: string): InputError =>
  new InputError(`rule ${title} loops: it keeps applying to "${subject}"`, place);

export function waysFor(
  { pack, world, isTraced }: Search,
  start: Term,
  subject: string,
  serial: number,
): Ways {
  const marks = new Map<string, Ways>();
  let fired = 0;

  function* candidates(equation: Term, position: Position): Generator<[Rule, Firing]> {
    for (let depth = position.length - 1; depth >= 0; depth--) {
      const matched = position.slice(0, depth);
      const term = nodeAt(equation, matched);
      if (!term || !isTerm(term)) continue;
      for (const { template, rules } of pack.forms)
        for (const bindings of matchTemplate(template, term, matched, position))
          for (const rule of rules)
            yield [rule, new Firing(rule, world, { equation, subject, matched, bindings, serial })];
    }
  }

  function expand(equation: Term, position: Position, depth: number): Ways {
    const ways: Ways = { chains: [], reason: '', attempts: [] };
    const open: { attempt: Attempt; firing: Firing; next: Term }[] = [];
    for (const [rule, firing] of candidates(equation, position)) {
      const next = fire(rule, firing);
      const attempt: Attempt = { rule: rule.title, place: rule.place, next: [] };
      if ('reason' in next) {
        ways.reason ||= next.reason;
        if (isTraced) ways.attempts.push({ ...attempt, refusal: next });
        continue;
      }
      if (next === equation || depth >= MAX_DEPTH || ++fired > MAX_FIRINGS) throw loopOf(rule, subject);
      // A firing that leaves this subject alone belongs to the chain of another.
      const now = positionOf(next, subject);
      if (now?.length === position.length && setAt(next, now) === setAt(equation, position)) continue;
      open.push({ attempt, firing, next });
      if (isTraced) ways.attempts.push(attempt);
    }
    for (const { attempt, firing, next } of open.sort((a, b) => costOf(a.firing) - costOf(b.firing))) {
      if (fired > AMPLE_FIRINGS && ways.chains.length > 0) break;
      const rest = search(next, depth + 1);
      Object.assign(attempt, { firing, next: rest.attempts, isDeadEnd: rest.chains.length === 0 });
      ways.reason ||= rest.reason;
      ways.chains.push(...rest.chains.map((chain) => before(firing, chain)));
    }
    return { ...ways, chains: best(ways.chains) };
  }

  function search(equation: Term, depth: number): Ways {
    const position = positionOf(equation, subject);
    const done = [{ equation, firings: [], steps: [], route: '', cost: 0 }];
    if (!position) return { chains: done, reason: '', attempts: [] };
    const key = fired > FIRINGS_BEFORE_MARKS ? keyOf(equation) : undefined;
    const known = key === undefined ? undefined : marks.get(key);
    if (known) return { ...known, attempts: [] };
    const ways = expand(equation, position, depth);
    // What is appended may be mere data: it is done when no rule wants it and it owes nothing.
    const { appended } = position.at(-1) === APPENDED ? (nodeAt(equation, position.slice(0, -1)) ?? {}) : {};
    if (appended && ways.chains.length === 0 && !appended.owed?.some((name) => appended.properties.has(name)))
      ways.chains = done;
    if (key !== undefined) marks.set(key, ways);
    return ways;
  }

  return search(start, 0);
}
