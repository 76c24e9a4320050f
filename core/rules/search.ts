/**
 * Plans backwards: rules rewrite the equation until nothing is left of it.
 *
 * Subjects (features) are independent, so they form the AND level and are taken one at a time, last first.
 * The rules that apply to one subject form the OR level: each is followed until the subject is gone, dead ends
 * are dropped, and the cheapest chain is kept. Orders of features are left to sequencing.
 */
import {
  isTerm,
  nodeAt,
  positionOf,
  splice,
  symbolsOf,
  tidy,
  type Position,
  type Term,
} from '../equation/equation.ts';
import { InputError } from '../input/errors.ts';
import { sum } from '../maths/collections.ts';
import { Firing, type PlanStep, type Remainder, type World } from './firing.ts';
import { fire } from './interpreter.ts';
import { ruleOf, type Rule, type RulePack } from './pack.ts';
import { matchTemplate } from './template.ts';

const MAX_CHAIN = 100;
const MAX_FIRINGS_PER_SUBJECT = 10_000;

interface Chain {
  equation: Term;
  firings: Firing[];
  cost: number;
}

export interface Reduction {
  /** For each subject, its steps in the order of making. */
  chains: PlanStep[][];
  remainders: Remainder[];
}

function* candidates(
  pack: RulePack,
  world: World,
  equation: Term,
  subject: string,
  position: Position,
): Generator<[Rule, Firing]> {
  for (let depth = position.length - 1; depth >= 0; depth--) {
    const matched = position.slice(0, depth);
    const term = nodeAt(equation, matched);
    if (!term || !isTerm(term)) continue;
    for (const { template, rules } of pack.forms.values()) {
      for (const bindings of matchTemplate(template, term, matched, position)) {
        for (const name of rules)
          yield [ruleOf(pack, name), new Firing(world, equation, subject, matched, bindings)];
      }
    }
  }
}

/** The cheapest chain of firings that removes a subject; else the first reason met, which may be ''. */
function cheapestChain(pack: RulePack, world: World, start: Term, subject: string): Chain | string {
  let budget = MAX_FIRINGS_PER_SUBJECT;

  function search(equation: Term, depth: number): Chain | string {
    const position = positionOf(equation, subject);
    if (!position) return { equation, firings: [], cost: 0 };
    let best: Chain | undefined;
    let reason = '';
    for (const [rule, firing] of candidates(pack, world, equation, subject, position)) {
      const next = fire(pack, rule, firing, equation);
      if (typeof next !== 'object') {
        reason ||= next || '';
        continue;
      }
      if (next === equation || depth >= MAX_CHAIN || --budget < 0) {
        throw new InputError(
          `rule ${rule.name.text} loops: it keeps applying to "${subject}"`,
          rule.name.place,
        );
      }
      // A firing that leaves this subject alone belongs to the chain of another.
      if (nodeAt(next, positionOf(next, subject) ?? []) === nodeAt(equation, position)) continue;
      const rest = search(next, depth + 1);
      if (typeof rest === 'string') reason ||= rest;
      else {
        const cost = rest.cost + sum(firing.steps, (step) => step.cost);
        if (!best || cost < best.cost)
          best = { equation: rest.equation, firings: [firing, ...rest.firings], cost };
      }
    }
    return best ?? reason;
  }

  return search(start, 0);
}

export function reduce(pack: RulePack, world: World, start: Term): Reduction {
  const reduction: Reduction = { chains: [], remainders: [] };
  let equation = start;
  while (equation.operands.length > 0) {
    const before = equation;
    const failures = new Map<string, string>();
    for (const { subject } of symbolsOf(equation).reverse()) {
      const chain = cheapestChain(pack, world, equation, subject);
      if (typeof chain === 'string') failures.set(subject, chain);
      else {
        equation = chain.equation;
        reduction.chains.unshift(chain.firings.flatMap(({ steps }) => steps).reverse());
        reduction.remainders.unshift(...chain.firings.flatMap(({ remainders }) => remainders));
      }
    }
    if (equation !== before) continue;
    // Stuck: set aside all but the first subject, which may only have been waiting for the others to go.
    for (const [subject, reason] of [...failures].slice(0, Math.max(1, failures.size - 1))) {
      reduction.remainders.unshift({ features: [subject], reason: reason || 'no rule applies' });
      equation = tidy(splice(equation, positionOf(equation, subject) ?? [], 1, []));
    }
  }
  return reduction;
}
