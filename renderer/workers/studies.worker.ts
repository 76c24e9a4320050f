/** What the Process workspace works out beside the plan: the workpiece at each step, costs by batch, and the trace of the rules. */
import './no-eval.ts';
import { expose } from 'comlink';
import { buildDesign } from '../../core/analysis/check.ts';
import { costCurve, type CurvePoint } from '../../core/analysis/costs.ts';
import { simulationOf } from '../../core/analysis/machining.ts';
import { planDesign } from '../../core/analysis/plan.ts';
import type { Design } from '../../core/design/schema.ts';
import type { Factory } from '../../core/factory/schema.ts';
import { displayMesh, type DisplayMesh } from '../../core/geometry/display.ts';
import { InputError, type Place } from '../../core/input/errors.ts';
import type { Trace } from '../../core/process/choices.ts';
import type { PartPlan } from '../../core/process/plan.ts';
import type { Simulation } from '../../core/process/simulation.ts';
import type { Verdict } from '../../core/process/verdict.ts';
import { parseRules, type RuleSource } from '../../core/rules/pack.ts';
import { describeCost } from '../../core/process/cost-text.ts';
import { builder, kernel } from './kernel.ts';

export type StepView = Partial<
  Record<'workpiece' | 'removed' | 'tool' | 'holder' | 'collision', DisplayMesh>
> & {
  volumeMm3: number;
  removedMm3: number;
};

export interface Trial {
  fault?: { reason: string; place: Place };
  parts: { part: string; trace: Trace[] }[];
  cost?: string;
  unplanned?: number;
}

let factory: Factory;

async function simulation(design: Design, plan: PartPlan): Promise<Simulation | undefined> {
  const built = buildDesign(design, factory, (await builder).build);
  return simulationOf(await kernel, { design, factory, built }, plan);
}

const api = {
  prepare(shop: Factory): void {
    factory = shop;
  },
  async step(design: Design, plan: PartPlan, index: number): Promise<StepView | undefined> {
    const scene = (await simulation(design, plan))?.scene(index);
    if (!scene) return undefined;
    const { volumeMm3, removedMm3 } = scene;
    const [workpiece, removed, tool, holder, collision] = [
      scene.workpiece,
      scene.removed,
      scene.tool,
      scene.holder,
      scene.collision,
    ].map((surface) => surface && displayMesh(surface));
    return { workpiece, removed, tool, holder, collision, volumeMm3, removedMm3 };
  },
  verdict: async (design: Design, plan: PartPlan): Promise<Verdict | undefined> =>
    (await simulation(design, plan))?.verdict(),
  async curve(design: Design, rules: RuleSource[], quantity: number): Promise<CurvePoint[]> {
    const [built, pack] = [buildDesign(design, factory, (await builder).build), parseRules(rules)];
    return costCurve(quantity, (batch) => planDesign(design, factory, built, pack, batch));
  },
  /** Plans with rules that are still being written. */
  async trial(design: Design, rules: RuleSource[], quantity: number): Promise<Trial> {
    const built = buildDesign(design, factory, (await builder).build);
    try {
      const { parts, unitCost, isPriced, unplanned } = planDesign(
        design,
        factory,
        built,
        parseRules(rules),
        quantity,
        true,
      );
      return {
        parts: parts.map(({ part, trace = [] }) => ({ part, trace })),
        cost: describeCost({ unitCost, isPriced }),
        unplanned: unplanned.length,
      };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { fault: { reason: error.reason, place: error.place }, parts: [] };
    }
  },
};

export type StudiesApi = typeof api;
expose(api);
