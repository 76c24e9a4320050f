/** Process planning. It builds its own solids, so that a long plan never stands in the way of the next edit. */
import './no-eval.ts';
import { expose } from 'comlink';
import { buildDesign } from '../../core/analysis/check.ts';
import { planDesign, type DesignPlan } from '../../core/analysis/plan.ts';
import { savingOf, type Saving } from '../../core/analysis/saving.ts';
import type { Fix } from '../../core/critics/finding.ts';
import type { Design } from '../../core/design/schema.ts';
import { applyChanges, type Change, type StoredFactory } from '../../core/factory/changes.ts';
import { parseRules, type RulePack, type RuleSource } from '../../core/rules/pack.ts';
import { builder } from './kernel.ts';

let shop: { factory: StoredFactory; pack: RulePack };

async function planner(quantity: number): Promise<(design: Design) => DesignPlan> {
  const [{ build }, { factory, pack }] = [await builder, shop];
  return (design) => planDesign(design, factory, buildDesign(design, factory, build), pack, quantity);
}

const api = {
  async prepare(factory: StoredFactory, rules: RuleSource[]): Promise<void> {
    shop = { factory, pack: parseRules(rules) };
    await builder;
  },
  async amend(changes: Change[]): Promise<void> {
    shop = { ...shop, factory: applyChanges(shop.factory, changes) };
    (await builder).forgetMeasurements();
  },
  plan: async (design: Design, quantity: number): Promise<DesignPlan> => (await planner(quantity))(design),
  saving: async (design: Design, before: DesignPlan, fix: Fix): Promise<Saving> =>
    savingOf(design, before, fix, await planner(before.quantity)),
};

export type PlanApi = typeof api;
expose(api);
