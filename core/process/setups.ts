/** Puts tasks on machines, prices the change from one task to the next, and times an ordered route. */
import type { Machine } from '../factory/schema.ts';
import { groupBy, least, sum } from '../maths/collections.ts';
import type { ChangeoverGroup } from '../sequencing/changeovers.ts';
import type { Job } from './job.ts';
import type { Task } from './tasks.ts';
import { machinesAble, timeOn, type Work } from './timing.ts';

export interface Operation {
  /** 10, 20, 30, … */
  number: number;
  task: string;
  process: string;
  description: string;
  features: readonly string[];
  machine: string;
  tool: string;
  /** Setups are numbered from 1 along the route. */
  setup: number;
  /** How the part is held in this setup. */
  holding: string;
  /** For the batch. */
  setupMinutes: number;
  /** For each piece. */
  runMinutes: number;
  /** For each piece, with its share of the setup. */
  cost: number;
  rpm?: number;
  feedMmPerMin?: number;
}

export interface PlacedTask extends Task {
  machine?: Machine;
}

const holdKey = (work: Work | undefined): string => (work ? `${work.station} ${work.approach}` : '');

const sameSetup = (a: PlacedTask | undefined, b: PlacedTask): boolean =>
  a !== undefined && a.machine === b.machine && holdKey(a.work) === holdKey(b.work);

const priced = (machine: Machine, job: Job, setupMinutes: number, runMinutes: number): number =>
  (machine.ratePerHour * (setupMinutes / job.quantity + runMinutes)) / 60;

function setupCost(machine: Machine, works: Work[], job: Job): number {
  const tools = new Set(works.map(({ toolName }) => toolName)).size;
  const cutting = sum(works, (work) => timeOn(machine, work, job).minutes);
  const setup = machine.setupMinutes + tools * machine.toolSetupMinutes;
  return priced(machine, job, setup, machine.loadMinutes + (tools - 1) * machine.toolChangeMinutes + cutting);
}

/** Work that is held the same way goes to one machine: of those that can do the most of it, the cheapest. */
export function placeTasks(tasks: Task[], job: Job): PlacedTask[] {
  const machineOf = new Map<Work | undefined, Machine>();
  const allWork = tasks.flatMap(({ work }) => work ?? []);
  for (const group of groupBy(allWork, holdKey).values()) {
    const options = group.flatMap((work) => {
      const able = machinesAble(job, work);
      return typeof able === 'string' ? [] : able.map((machine) => ({ machine, work }));
    });
    for (let open = options; open.length > 0; open = open.filter(({ work }) => !machineOf.has(work))) {
      const offers = [...groupBy(open, ({ machine }) => machine)].map(([machine, rows]) => ({
        machine,
        works: rows.map(({ work }) => work),
      }));
      const most = Math.max(...offers.map(({ works }) => works.length));
      const best = least(
        offers.filter(({ works }) => works.length === most),
        ({ machine, works }) => setupCost(machine, works, job),
      );
      for (const work of best?.works ?? []) if (best) machineOf.set(work, best.machine);
    }
  }
  return tasks.map((task) => ({ ...task, machine: machineOf.get(task.work) }));
}

/** What it costs, for each piece, to change to each setup, and to each tool within one. */
export function changeoverGroups(tasks: PlacedTask[], job: Job): ChangeoverGroup[] {
  const names = (group: PlacedTask[]): string[] => group.map(({ name }) => name);
  return [...groupBy(tasks, ({ machine }) => machine)].flatMap(([machine, onMachine]) => {
    if (!machine) return [];
    // The first tool of a setup is in place when the part is loaded, so its change is taken off the setup.
    const setup = priced(
      machine,
      job,
      machine.setupMinutes,
      Math.max(0, machine.loadMinutes - machine.toolChangeMinutes),
    );
    const tool = priced(machine, job, machine.toolSetupMinutes, machine.toolChangeMinutes);
    return [...groupBy(onMachine, ({ work }) => holdKey(work)).values()].flatMap((held) => [
      { cost: setup, tasks: names(held) },
      ...[...groupBy(held, ({ work }) => work?.toolName).values()].map((tooled) => ({
        cost: tool,
        tasks: names(tooled),
      })),
    ]);
  });
}

function holdingOf({ machine, work }: PlacedTask): string {
  if (!machine || !work?.approach) return machine?.fixture ?? '';
  return `${machine.fixture}, ${work.approach} ${work.station === 'lathe' ? 'end out' : 'side up'}`;
}

export function timeRoute(route: PlacedTask[], job: Job): Operation[] {
  let setup = 0;
  let toolsSet = new Set<string>();
  return route.map((task, i): Operation => {
    const { machine, work, name, process, description, features } = task;
    const previous = route[i - 1];
    const fresh = !sameSetup(previous, task);
    if (fresh) [setup, toolsSet] = [setup + 1, new Set()];
    const line = { number: 10 * (i + 1), task: name, process, description, features };
    const where = {
      machine: machine?.name ?? '',
      tool: work?.toolName ?? '',
      setup,
      holding: holdingOf(task),
    };
    if (!machine || !work)
      return { ...line, ...where, setupMinutes: 0, runMinutes: 0, cost: task.declaredCost };

    const { minutes, ...speeds } = timeOn(machine, work, job);
    const setupMinutes =
      (fresh ? machine.setupMinutes : 0) + (toolsSet.has(work.toolName) ? 0 : machine.toolSetupMinutes);
    const change = previous?.work?.toolName === work.toolName ? 0 : machine.toolChangeMinutes;
    const runMinutes = minutes + (fresh ? machine.loadMinutes : change);
    toolsSet.add(work.toolName);
    return {
      ...line,
      ...where,
      setupMinutes,
      runMinutes,
      cost: priced(machine, job, setupMinutes, runMinutes),
      ...speeds,
    };
  });
}
