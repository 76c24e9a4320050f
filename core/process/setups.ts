/** Puts tasks on machines, and prices the change from one task to the next. */
import type { Pin } from '../design/schema.ts';
import { sameName } from '../factory/lookup.ts';
import type { Machine } from '../factory/schema.ts';
import { groupBy, least, sum } from '../maths/collections.ts';
import type { ChangeoverGroup } from '../sequencing/changeovers.ts';
import type { Job } from './job.ts';
import type { Task } from './tasks.ts';
import { machinesAble, timeOn, type Work } from './timing.ts';

export type TaskPin = Extract<Pin, { task: string }>;

export interface PlacedTask extends Task {
  machine?: Machine;
  /** Every machine that could do it. */
  able: Machine[];
  pin?: TaskPin;
}

const holdKey = (work: Work | undefined): string => (work ? `${work.station} ${work.approach}` : '');

export const sameSetup = (a: PlacedTask | undefined, b: PlacedTask): boolean =>
  a !== undefined && a.machine === b.machine && holdKey(a.work) === holdKey(b.work);

export const priced = (machine: Machine, job: Job, setupMinutes: number, runMinutes: number): number =>
  (machine.ratePerHour * (setupMinutes / job.quantity + runMinutes)) / 60;

function setupCost(machine: Machine, works: Work[], job: Job): number {
  const tools = Math.max(1, new Set(works.flatMap(({ tool }) => tool ?? [])).size);
  const cutting = sum(works, (work) => timeOn(machine, work, job).minutes);
  const setup = machine.setupMinutes + tools * machine.toolSetupMinutes;
  return priced(machine, job, setup, machine.loadMinutes + (tools - 1) * machine.toolChangeMinutes + cutting);
}

function withChoices(task: Task, job: Job, pins: TaskPin[]): PlacedTask {
  const { work, manual, name } = task;
  const found = work ? machinesAble(job, work) : job.factory.machines.filter(({ status }) => status === 'up');
  const able = typeof found === 'string' || !(work ?? manual) ? [] : found;
  const pin = manual ? { ...manual, task: name } : pins.find((other) => other.task === name);
  return { ...task, able, pin, machine: able.find((machine) => sameName(machine.name, pin?.machine ?? '')) };
}

/**
 * Work that is held the same way goes to one machine: one that some of it is pinned to; else, of those that can do
 * the most of it, the cheapest.
 */
export function placeTasks(tasks: Task[], job: Job, pins: TaskPin[]): PlacedTask[] {
  const placed = tasks.map((task) => withChoices(task, job, pins));
  for (const group of groupBy(placed, ({ work }) => holdKey(work)).values()) {
    const pinned = new Set(group.map(({ machine }) => machine));
    const options = group.flatMap((task) =>
      task.able.flatMap((machine) => (task.work ? { machine, task, work: task.work } : [])),
    );
    for (let open = options; (open = open.filter(({ task }) => !task.machine)).length > 0;) {
      const offers = [...groupBy(open, ({ machine }) => machine)];
      const worth = ([machine, rows]: (typeof offers)[number]): number =>
        rows.length + (pinned.has(machine) ? options.length : 0);
      const most = Math.max(...offers.map(worth));
      const [machine, rows] =
        least(
          offers.filter((offer) => worth(offer) === most),
          ([one, its]) =>
            setupCost(
              one,
              its.map(({ work }) => work),
              job,
            ),
        ) ?? offers[0];
      for (const { task } of rows) task.machine = machine;
    }
  }
  // What is done in place stays with the step before it.
  return placed.map((task, i) =>
    task.work?.isInPlace && !task.pin?.machine && holdKey(placed[i - 1]?.work) === holdKey(task.work)
      ? { ...task, machine: placed[i - 1].machine }
      : task,
  );
}

/** What it costs, for each piece, to change to each setup, and to each tool within one. */
export function changeoverGroups(tasks: PlacedTask[], job: Job): ChangeoverGroup[] {
  const names = (group: PlacedTask[]): string[] => group.map(({ name }) => name);
  const toolOf = new Map(
    tasks.map((task, i) => [task, (task.work?.isInPlace ? (tasks[i - 1] ?? task) : task).work?.toolName]),
  );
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
      ...[...groupBy(held, (task) => toolOf.get(task)).values()].map((tooled) => ({
        cost: tool,
        tasks: names(tooled),
      })),
    ]);
  });
}
