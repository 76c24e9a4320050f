/** The assembly planner's place in the loop: the study of a built design, its route, and the Oracle's counts of its orders. */
import { assemblyRoute, type AssemblyRoute } from '../assembly/operations.ts';
import { planAssembly } from '../assembly/plan.ts';
import { problemOf, type AssemblyTasks } from '../assembly/precedence.ts';
import { studyOf, type Study } from '../assembly/study.ts';
import { freshName } from '../design/edits.ts';
import type { Design } from '../design/schema.ts';
import type { Factory } from '../factory/schema.ts';
import { countOrders, type Count } from '../oracle/count.ts';
import { ownConstraints } from '../process/own-constraints.ts';
import { assemblyOf, type BuiltDesign } from './check.ts';

export function studyDesign(design: Design, factory: Factory, built: BuiltDesign): Study {
  const { product, cell } = assemblyOf(design, factory, built);
  return studyOf(product, cell);
}

/** The route is planned again for every price, so its search is short; and by effort, so that it gives the same each time. */
const ROUTE_EFFORT = 40_000;

const routes = new WeakMap<
  BuiltDesign,
  { design: Design; factory: Factory; route: AssemblyRoute | undefined }
>();

/** None for a single piece, or where the last part is an equation, whose rules say how it is put together. */
export function routeOfAssembly(
  design: Design,
  factory: Factory,
  built: BuiltDesign,
): AssemblyRoute | undefined {
  if ((built.assembly.get(undefined)?.length ?? 0) < 2 || design.parts.at(-1)?.equation !== undefined)
    return undefined;
  const known = routes.get(built);
  if (known?.design === design && known.factory.cells === factory.cells) return known.route;
  const study = studyDesign(design, factory, built);
  const ids = design.parts.map(({ id }) => id);
  const part = ids.includes('assembly') ? freshName('assembly', ids) : 'assembly';
  const plan = planAssembly(study, design.assemblyPlan ?? {}, { effort: ROUTE_EFFORT });
  const titles = new Map(design.parts.map(({ id, name = id }) => [id, name]));
  const route = study.paths.length > 1 ? assemblyRoute(part, study, plan, titles) : undefined;
  routes.set(built, { design, factory, route });
  return route;
}

export function countAssemblyOrders(graph: AssemblyTasks, constraints: string[], seconds: number): Count {
  const own = ownConstraints(
    constraints,
    graph.tasks.map(({ name }) => name),
  );
  return countOrders(
    problemOf(
      graph,
      own.flatMap(({ constraint }) => constraint ?? []),
    ),
    { seconds },
  );
}
