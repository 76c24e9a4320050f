/** A plan played on its stock, and the route sheet with its pictures. */
import type { Design } from '../design/schema.ts';
import type { Factory } from '../factory/schema.ts';
import type { Kernel } from '../geometry/kernel.ts';
import { jobOf } from '../process/job.ts';
import type { PartPlan } from '../process/plan.ts';
import { Simulation } from '../process/simulation.ts';
import { routeSheet, type RouteSheet } from '../sheets/route-sheet.ts';
import { withStepPictures } from './assembly-pictures.ts';
import type { BuiltDesign } from './check.ts';
import { partPicture, setupPictures } from './part-pictures.ts';
import type { DesignPlan } from './plan.ts';

export interface Planned {
  design: Design;
  factory: Factory;
  built: BuiltDesign;
  plan: DesignPlan;
}

export function simulationOf(
  kernel: Kernel,
  { design, factory, built }: Omit<Planned, 'plan'>,
  { part, stock, quantity, operations }: PartPlan,
): Simulation | undefined {
  const { model, material } = built.parts.find((other) => other.model.id === part) ?? {};
  if (!model || !material || design.parts.some(({ id, equation }) => id === part && equation !== undefined))
    return undefined;
  const job = jobOf({ model, factory, material, units: design.units ?? 'mm', quantity });
  return new Simulation(kernel, { ...job, stock }, operations);
}

export function illustratedSheet(kernel: Kernel, planned: Planned): RouteSheet {
  const route = routeSheet(planned.design, planned.plan);
  const sheets = route.sheets.map((sheet) => {
    const { assembly } = planned.plan;
    if (sheet.part === assembly?.part) return withStepPictures(sheet, assembly, planned.built);
    const plan = planned.plan.parts.find(({ part }) => part === sheet.part);
    const simulation = plan && simulationOf(kernel, planned, plan);
    const pictures = simulation && setupPictures(simulation, plan.operations);
    const setups = sheet.setups.map((setup) => ({ ...setup, picture: pictures?.get(setup.number) }));
    return { ...sheet, setups, picture: partPicture(planned.built, sheet.part) };
  });
  return { ...route, sheets };
}
