/** The plan tree as plain data: each feature's alternatives, the pins that choose among them, and the trace of the search. */
import type { Part, Pin } from '../design/schema.ts';
import { formatEquation } from '../equation/equation.ts';
import { sameName } from '../factory/lookup.ts';
import type { Place } from '../input/errors.ts';
import { sum } from '../maths/collections.ts';
import { isReserve, type Attempt } from '../rules/chains.ts';
import type { Choice } from '../rules/search.ts';
import type { Operation } from './route.ts';

export interface Alternative {
  /** "drill ream" */
  route: string;
  steps: string[];
  /** For each piece, on the cheapest machines and without their setups. */
  cost: number;
  /** The rules take it only where it is pinned or nothing else will do. */
  reserve: boolean;
  /** What it leaves undone. */
  leaves: string[];
}

export interface Decision {
  feature: string;
  route: string;
  alternatives: Alternative[];
}

export interface PinState {
  pin: Pin;
  /** Why it has no effect today. It stays in the design until it can have. */
  idle?: string;
}

export interface TraceStep {
  rule: string;
  place: Place;
  /** `open`: it applied and could be followed to the end, but another way was taken. */
  outcome: 'taken' | 'open' | 'dead end' | 'failed';
  /** For `failed`: the condition, where in it, and what a FIND said. */
  failure?: { condition: string; place: Place; reason: string };
  steps: string[];
  cost: number;
  next: TraceStep[];
}

export interface Trace {
  feature: string;
  equation: string;
  /** The laws by which the equation was rewritten to this. */
  laws: string[];
  planned: boolean;
  tried: TraceStep[];
}

export function decisionsOf(choices: Choice[]): Decision[] {
  return [...choices].reverse().flatMap(({ subject, chains, taken }) => {
    if (!taken?.route) return [];
    const alternatives = chains
      .filter(({ route }, i) => chains.findIndex((other) => other.route === route) === i)
      .map((chain) => ({
        route: chain.route,
        steps: chain.steps.map(({ text }) => text),
        cost: chain.cost,
        reserve: isReserve(chain),
        leaves: chain.firings.flatMap(({ remainders }) => remainders.map(({ reason }) => reason)),
      }));
    return { feature: subject, route: taken.route, alternatives };
  });
}

export function pinStates({ pins = [] }: Part, decisions: Decision[], operations: Operation[]): PinState[] {
  function idleOf(pin: Pin): string | undefined {
    if ('route' in pin) {
      const decision = decisions.find(({ feature }) => feature === pin.feature);
      if (!decision) return `the plan has no feature "${pin.feature}"`;
      return decision.route === pin.route ? undefined : `${pin.feature} cannot be made by "${pin.route}" now`;
    }
    const operation = operations.find(({ task }) => task === pin.task);
    if (!operation) return `the plan has no task "${pin.task}"`;
    return pin.machine === undefined || sameName(operation.machine, pin.machine)
      ? undefined
      : `${pin.machine} cannot do ${pin.task} now`;
  }
  return pins.map((pin) => ({ pin, idle: idleOf(pin) }));
}

/** In the order of planning. */
export function traceOf(choices: Choice[]): Trace[] {
  return choices.map(({ subject, before, attempts, taken, rewritten }) => {
    const stepOf = ({ rule, place, refusal, firing, isDeadEnd, next }: Attempt): TraceStep => ({
      rule,
      place,
      outcome: refusal
        ? 'failed'
        : firing && taken?.firings.includes(firing)
          ? 'taken'
          : isDeadEnd
            ? 'dead end'
            : 'open',
      failure: refusal,
      steps: firing?.steps.map(({ text }) => text) ?? [],
      cost: sum(firing?.steps ?? [], ({ cost }) => cost),
      next: next.map(stepOf),
    });
    const equation = rewritten?.equation ?? formatEquation(before);
    return {
      feature: subject,
      equation,
      laws: rewritten?.laws ?? [],
      planned: taken !== undefined,
      tried: attempts.map(stepOf),
    };
  });
}
