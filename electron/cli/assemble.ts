/** `cde assemble`: the best sequence of assembly. */
import { countAssemblyOrders } from '../../core/analysis/assembly.ts';
import { assemblyOf } from '../../core/analysis/check.ts';
import { planAssembly } from '../../core/assembly/plan.ts';
import { precedenceOf } from '../../core/assembly/precedence.ts';
import { andOrGraph } from '../../core/assembly/search/graph.ts';
import { Rules } from '../../core/assembly/search/puzzle.ts';
import { studyOf, type Study } from '../../core/assembly/study.ts';
import { pathNamed, piecesAt, wishedFor } from '../../core/assembly/wishes.ts';
import { describeDrops, describeSearch, describeStep, describeSummary } from '../../core/assembly/wording.ts';
import { reviewProduct } from '../../core/critics/assembly/index.ts';
import { isStanding, withDismissals } from '../../core/critics/dismissals.ts';
import type { Wishes } from '../../core/design/schema.ts';
import { rounded } from '../../core/design/units.ts';
import { didYouMean, InputError } from '../../core/input/errors.ts';
import { counted } from '../../core/maths/words.ts';
import { describeCount } from '../../core/oracle/count-text.ts';
import type { CommonOptions, Report } from './command.ts';
import { loadDesign } from './load-design.ts';

const MAX_SUBASSEMBLIES = 500_000;
const GRAPH_SECONDS = 10;
const ORDERS_SECONDS = 1;

interface AssembleOptions extends CommonOptions, Pick<Wishes, 'objective' | 'cell' | 'base'> {
  seconds: number;
  graph?: boolean;
  orders?: boolean;
}

function refuseUnknown(option: string, name: string, names: string[]): never {
  throw new InputError(
    `there is no ${option === 'base' ? 'instance' : 'working cell'} "${name}"${didYouMean(name, names)}`,
    { where: `--${option}` },
  );
}

/** Null where it is too large to write out. The constraints with "or" are taken the first way that they can be met. */
function sizeOfGraph(
  study: Study,
  wishes: Wishes,
  seconds: number,
): { subassemblies: number | null; trees: bigint | null } {
  const nodes =
    study.paths.length > 0
      ? andOrGraph(new Rules(wishedFor(study, wishes).puzzles[0]), MAX_SUBASSEMBLIES, seconds)
      : [];
  return { subassemblies: nodes?.length ?? null, trees: nodes ? (nodes.at(0)?.trees ?? 0n) : null };
}

export async function assemble(file: string, options: AssembleOptions): Promise<Report> {
  const { design: saved, factory, built } = await loadDesign(file, options);
  const own = saved.assemblyPlan;
  const { objective = own?.objective, cell = own?.cell, base = own?.base } = options;
  // Whoever names an objective wants a search.
  const wishes = { ...own, objective, cell, base, order: options.objective ? undefined : own?.order };
  const design = { ...saved, assemblyPlan: wishes };
  const assembly = assemblyOf(design, factory, built);
  const study = studyOf(assembly.product, assembly.cell);
  if (options.base !== undefined) {
    wishes.base = pathNamed(study, options.base);
    if (piecesAt(study, wishes.base) === 0n) refuseUnknown('base', options.base, study.labels);
  }
  if (options.cell !== undefined && options.cell.toLowerCase() !== study.cell?.name.toLowerCase())
    refuseUnknown(
      'cell',
      options.cell,
      factory.cells.filter(({ status }) => status === 'up').map(({ name }) => name),
    );

  const isWatched = process.stderr.isTTY;
  const plan = planAssembly(study, wishes, { seconds: options.seconds }, (early) => {
    if (isWatched) process.stderr.write(`\r\x1b[K${rounded(early.seconds, 1)} s. ${describeSearch(early)}`);
  });
  if (isWatched) process.stderr.write('\r\x1b[K');
  const findings = withDismissals(design, reviewProduct(assembly))
    .filter(isStanding)
    .map(({ mark: _drawn, ...finding }) => finding);
  const graph = options.graph
    ? sizeOfGraph(study, wishes, Math.max(GRAPH_SECONDS, options.seconds))
    : undefined;
  const orders = (options.orders ? precedenceOf(study, plan) : []).map((tasks) => ({
    name: tasks.name,
    count: countAssemblyOrders(tasks, wishes.constraints ?? [], ORDERS_SECONDS),
  }));
  const { complete, summary, search, locks, notes } = plan;
  const steps = plan.steps.map((step) => ({
    parts: step.parts,
    direction: step.direction.map((share) => rounded(share, 9)),
    description: describeStep(step),
    subassembly: step.job < summary.subassemblies ? step.job + 1 : undefined,
    base: step.isBase,
    tool: step.tool,
    joint: step.joint,
    flip: step.flip,
    drops: step.drops,
    actions: step.actions,
    seconds: rounded(step.seconds, 3),
  }));
  const liaisons = study.links.map(({ pieces, kind }) => ({
    parts: pieces.map((piece) => study.paths[piece]),
    joint: kind,
  }));
  const lines = plan.steps.flatMap((step, i) => [
    ...(step.isBase && summary.subassemblies > 0
      ? [steps[i].subassembly ? `Subassembly ${step.job + 1}` : 'The product']
      : []),
    `${String(i + 1).padStart(4)}  ${describeStep(step)} [${step.tool}; ${rounded(step.seconds, 1)} s] ${describeDrops(step)}`.trimEnd(),
  ]);
  return {
    json: {
      complete,
      seconds: rounded(plan.seconds, 3),
      steps,
      objective: plan.objective,
      modularity: rounded(plan.modularity, 4),
      cell: plan.cell?.name,
      summary,
      search: search && { ...search, lowerBound: rounded(search.lowerBound, 4) },
      liaisons,
      locks,
      findings,
      notes,
      graph,
      orders:
        options.orders &&
        orders.map(({ name, count: { tasks, exact, lower, upper, lnEstimate, lnError } }) => ({
          name,
          tasks,
          exact,
          lower,
          upper,
          lnEstimate,
          lnError,
        })),
    },
    lines: [
      ...lines,
      ...notes,
      ...findings
        .filter(({ rule }) => rule !== 'cannot-assemble')
        .map(({ severity, rule, message }) => `${severity} [${rule}] ${message}`),
      ...locks.map(({ message }) => `error [cannot-assemble] ${message}`),
      ...(steps.length > 0
        ? [`${describeSummary(plan)}${plan.cell ? ` in ${plan.cell.name}` : ''}.`, describeSearch(plan)]
        : []),
      ...orders.map(
        ({ name, count }) =>
          `Orders ${name}: ${describeCount(count).figure}, of ${counted(count.tasks, 'task')}`,
      ),
      ...(study.paths.length === 0
        ? ['The design places no instances, so there is nothing to assemble.']
        : []),
      ...(graph
        ? [
            graph.trees === null
              ? 'The AND/OR graph is too large to count.'
              : `The AND/OR graph has ${graph.subassemblies} ${graph.subassemblies === 1 ? 'subassembly' : 'subassemblies'} and ${counted(graph.trees, 'tree')}.`,
          ]
        : []),
    ],
    sound: complete && findings.every(({ severity }) => severity !== 'error'),
  };
}
