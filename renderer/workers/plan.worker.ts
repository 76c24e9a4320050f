/** Process planning. It builds its own solids, so that a long plan never stands in the way of the next edit. */
import './no-eval.ts';
import { expose } from 'comlink';
import { buildDesign } from '../../core/analysis/check.ts';
import { planDesign, type DesignPlan } from '../../core/analysis/plan.ts';
import type { Design } from '../../core/design/schema.ts';
import type { Factory } from '../../core/factory/schema.ts';
import { parseRules, type RulePack, type RuleSource } from '../../core/rules/pack.ts';
import { builder } from './kernel.ts';

let shop: { factory: Factory; pack: RulePack };

const api = {
  async prepare(factory: Factory, rules: RuleSource[]): Promise<void> {
    shop = { factory, pack: parseRules(rules) };
    await builder;
  },
  async plan(design: Design, quantity: number): Promise<DesignPlan> {
    return planDesign(
      design,
      shop.factory,
      buildDesign(design, shop.factory, (await builder).build),
      shop.pack,
      quantity,
    );
  },
};

export type PlanApi = typeof api;
expose(api);
