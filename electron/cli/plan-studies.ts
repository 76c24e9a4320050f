/** What `cde plan` adds to the route when it is asked: costs, the trace, the check on the stock, and what a down machine changes. */
import { changesBetween, costCurve, costShares, describeChange } from '../../core/analysis/costs.ts';
import { simulationOf } from '../../core/analysis/machining.ts';
import { describeCost } from '../../core/process/cost-text.ts';
import { describeVerdict, isSound } from '../../core/process/verdict.ts';
import type { TraceStep } from '../../core/process/choices.ts';
import type { Report } from './command.ts';
import type { LoadedPlan } from './load-design.ts';

type Study = Omit<Report, 'sound'> & Partial<Report>;

export function costStudy({ plan, replan }: LoadedPlan): Study {
  const [shares, curve] = [costShares(plan), costCurve(plan.quantity, (quantity) => replan({ quantity }))];
  return {
    json: { costs: { shares, curve } },
    lines: [
      'Where the cost of one product goes:',
      ...shares.map(
        ({ name, setup, run }) =>
          `  ${name.padEnd(12)} ${(setup + run).toFixed(2).padStart(9)}, of which setup ${setup.toFixed(2)}`,
      ),
      'Unit cost by batch:',
      ...curve.map((point) => `  ${String(point.quantity).padStart(12)} ${describeCost(point).padStart(9)}`),
    ],
  };
}

export function downStudy({ plan, replan }: LoadedPlan): Study {
  const before = replan({ allUp: true });
  const changes = changesBetween(before, plan);
  return {
    json: { difference: { unitCostBefore: before.unitCost, changes } },
    lines: [
      `With those machines up, the unit cost is ${describeCost(before)}. Without them${changes.length > 0 ? ':' : ', nothing changes.'}`,
      ...changes.map((change) => `  ${change.part}: ${describeChange(change)}`),
    ],
  };
}

export function stockStudy(loaded: LoadedPlan): Study {
  const verdicts = loaded.plan.parts.flatMap((plan) => {
    const verdict = simulationOf(loaded.kernel, loaded, plan)?.verdict();
    return verdict ? { part: plan.part, ...verdict } : [];
  });
  return {
    json: { verified: verdicts },
    lines: verdicts.map((verdict) => `${verdict.part}: ${describeVerdict(verdict)}`),
    sound: verdicts.every(isSound),
  };
}

function traceLines({ rule, outcome, failure, steps, next }: TraceStep, indent: string): string[] {
  const why =
    failure &&
    `${failure.condition} (${failure.place.file}:${failure.place.line})${failure.reason && `: ${failure.reason}`}`;
  return [
    `${indent}${rule}: ${[outcome, why, ...steps].filter(Boolean).join(' · ')}`,
    ...next.flatMap((step) => traceLines(step, `${indent}  `)),
  ];
}

export function traceStudy({ plan }: LoadedPlan): Study {
  const traces = plan.parts.flatMap(({ part, trace = [] }) => trace.map((item) => ({ part, ...item })));
  return {
    json: { trace: traces },
    lines: traces.flatMap(({ part, feature, equation, laws, tried }) => [
      `${part}: ${feature} in ${equation}${laws.length > 0 ? `, after ${laws.join(', ')}` : ''}`,
      ...tried.flatMap((step) => traceLines(step, '  ')),
    ]),
  };
}
