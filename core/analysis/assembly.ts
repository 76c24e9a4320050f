/** The assembly planner's place in the loop: the study of a built design, and the Oracle's counts of its orders. */
import { problemOf, type AssemblyTasks } from '../assembly/precedence.ts';
import { studyOf, type Study } from '../assembly/study.ts';
import type { Design } from '../design/schema.ts';
import type { Factory } from '../factory/schema.ts';
import { countOrders, type Count } from '../oracle/count.ts';
import { ownConstraints } from '../process/own-constraints.ts';
import { assemblyOf, type BuiltDesign } from './check.ts';

export function studyDesign(design: Design, factory: Factory, built: BuiltDesign): Study {
  const { product, cell } = assemblyOf(design, factory, built);
  return studyOf(product, cell);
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
