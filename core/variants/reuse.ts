/**
 * Plans a part as a released one was planned. Each feature is paired with the most alike of that part's, and gets pins
 * wherever the planner would choose otherwise. The planner still decides what is possible: a pin only chooses among
 * its alternatives and its able machines, and the designer's own pins stay.
 */
import { editPart } from '../design/edits.ts';
import type { Design, ManualStep, Pin } from '../design/schema.ts';
import { sameName } from '../factory/lookup.ts';
import type { PartPlan } from '../process/plan.ts';
import type { TaskPin } from '../process/setups.ts';
import { nearestTrait, sameDemands } from './likeness.ts';
import type { Profile, Release, Trait } from './released.ts';

/** A pin moves other work to its machine too, which may call for further pins. */
const MAX_ROUNDS = 4;

export interface Reuse {
  design: Design;
  /** In words: what is taken over, and what is not and why. */
  taken: string[];
  left: string[];
  costBefore: number;
  costAfter: number;
  /** The plan is complete, before and after, so those are whole costs. */
  isPriced: boolean;
}

type Pairs = Map<string, [own: Trait, theirs: Trait]>;

function pairsOf(own: Profile, theirs: Profile): Pairs {
  const pairs: Pairs = new Map();
  for (const trait of own.traits) {
    const match = nearestTrait(
      trait,
      theirs.traits.filter((other) => sameDemands(trait, other)),
    );
    if (match) pairs.set(trait.name, [trait, match]);
  }
  return pairs;
}

/** `bolt.drill` becomes `mount.drill`. A feature's name may have a point in it; a step's has none. */
function counterpart(task: string, pairs: Pairs): { task: string; own: Trait; theirs: Trait } | undefined {
  const cut = task.lastIndexOf('.');
  const [own, theirs] = pairs.get(task.slice(0, cut)) ?? [];
  return own && theirs && { task: theirs.name + task.slice(cut), own, theirs };
}

class Transfer {
  readonly taken: string[] = [];
  readonly left = new Set<string>();
  design: Design;
  plan: PartPlan;
  private readonly planOf: (design: Design) => PartPlan;

  constructor(design: Design, planOf: (design: Design) => PartPlan) {
    this.design = design;
    this.planOf = planOf;
    this.plan = planOf(design);
  }

  get pins(): Pin[] {
    return this.plan.pins.map(({ pin }) => pin);
  }

  taskPin(task: string): TaskPin | undefined {
    return this.pins.find((pin): pin is TaskPin => 'task' in pin && pin.task === task);
  }

  /** A task has one pin, so what is added to it goes into the one that it has. */
  add(pins: Pin[], steps: ManualStep[] = []): void {
    if (pins.length + steps.length === 0) return;
    this.design = editPart(this.design, this.plan.part, (part) => {
      for (const pin of pins) {
        const old = 'task' in pin && part.pins?.find((other) => 'task' in other && other.task === pin.task);
        if (old) Object.assign(old, pin);
        else (part.pins ??= []).push(pin);
      }
      if (steps.length > 0) (part.steps ??= []).push(...steps);
    });
    this.plan = this.planOf(this.design);
  }
}

function takeRoutes(transfer: Transfer, pairs: Pairs, { record }: Release): void {
  const pins = transfer.plan.decisions.flatMap(({ feature, route: planned, alternatives }): Pin[] => {
    const theirs = pairs.get(feature)?.[1].name;
    const route = record.routes.find((other) => other.feature === theirs)?.route;
    if (route === undefined || route === planned) return [];
    if (transfer.pins.some((pin) => 'route' in pin && pin.feature === feature))
      transfer.left.add(`${feature}: your own pin stays, in place of "${route}"`);
    else if (!alternatives.some((other) => other.route === route && other.leaves.length === 0))
      transfer.left.add(`${feature}: it cannot be made by "${route}", as ${theirs} was`);
    else {
      transfer.taken.push(`${feature}: ${route}, in place of ${planned}`);
      return [{ feature, route }];
    }
    return [];
  });
  transfer.add(pins);
}

function takeMachines(transfer: Transfer, pairs: Pairs, { record }: Release): void {
  const theirMachines = new Map(record.operations.map(({ task, machine }) => [task, machine]));
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const pins = transfer.plan.operations.flatMap(({ task, machine: planned, machines }): Pin[] => {
      const wanted = theirMachines.get(counterpart(task, pairs)?.task ?? '');
      if (!wanted || sameName(wanted, planned)) return [];
      const machine = machines.find((name) => sameName(name, wanted));
      if (transfer.taskPin(task)?.machine !== undefined)
        transfer.left.add(`${task}: your own pin stays, in place of ${wanted}`);
      else if (!machine) transfer.left.add(`${task}: ${wanted} cannot do it now`);
      else {
        transfer.taken.push(`${task}: on ${machine}, in place of ${planned}`);
        return [{ task, machine }];
      }
      return [];
    });
    if (pins.length === 0) return;
    transfer.add(pins);
  }
}

/** A setup time holds on the same machine. A run time holds only for the same cut in the same material too. */
function takeTimes(transfer: Transfer, pairs: Pairs, { record }: Release, sameMaterial: boolean): void {
  const pins = transfer.plan.operations.flatMap(({ task, machine }): Pin[] => {
    const other = counterpart(task, pairs);
    const times = record.times.find((pinned) => pinned.task === other?.task);
    if (!other || !times) return [];
    const { own, theirs } = other;
    const sameMachine = record.operations.some(
      (step) => step.task === other.task && sameName(step.machine, machine),
    );
    const sameCut =
      sameMaterial && own.count === theirs.count && own.sizesMm.join() === theirs.sizesMm.join();
    const pin: TaskPin = { task };
    for (const [key, what] of [
      ['setupMinutes', 'setup'],
      ['runMinutes', 'run'],
    ] as const) {
      if (times[key] === undefined || transfer.taskPin(task)?.[key] !== undefined) continue;
      if (sameMachine && (key === 'setupMinutes' || sameCut)) {
        pin[key] = times[key];
        transfer.taken.push(`${task}: a ${what} time of ${times[key]} min`);
      } else
        transfer.left.add(
          `${task}: the ${what} time of ${times[key]} min was for another ${sameMachine ? 'size or material' : 'machine'}`,
        );
    }
    return Object.keys(pin).length > 1 ? [pin] : [];
  });
  transfer.add(pins);
}

function takeSteps(transfer: Transfer, pairs: Pairs, { record }: Release, machinesUp: string[]): void {
  const { operations } = transfer.plan;
  const fresh = record.steps.filter(({ id, description, machine }) => {
    if (operations.some((operation) => operation.description === description)) return false;
    if (operations.some(({ task }) => task === id))
      transfer.left.add(`the step "${description}": the part has another step called ${id}`);
    else if (machine && !machinesUp.some((name) => sameName(name, machine)))
      transfer.left.add(`the step "${description}": ${machine} is down or gone`);
    else return true;
    return false;
  });
  const steps = fresh.map(({ after, ...step }): ManualStep => {
    const followed = operations.filter(({ task }) => (counterpart(task, pairs)?.task ?? task) === after);
    const own =
      fresh.find(({ id }) => id === after)?.id ?? (after === undefined ? undefined : followed.at(-1)?.task);
    transfer.taken.push(`the step "${step.description}"${own ? `, after ${own}` : ''}`);
    return own ? { ...step, after: own } : step;
  });
  transfer.add([], steps);
}

/** `planOf` plans the one part that `profile` is of. */
export function reuse(
  design: Design,
  profile: Profile,
  released: Release,
  planOf: (design: Design) => PartPlan,
  machinesUp: string[],
): Reuse {
  const transfer = new Transfer(design, planOf);
  const before = transfer.plan;
  const pairs = pairsOf(profile, released.summary.profile);
  takeRoutes(transfer, pairs, released);
  takeMachines(transfer, pairs, released);
  takeTimes(transfer, pairs, released, sameName(profile.material, released.summary.profile.material));
  takeSteps(transfer, pairs, released, machinesUp);
  const unpaired = transfer.plan.decisions.filter(
    ({ feature }) => !pairs.has(feature) && profile.traits.some(({ name }) => name === feature),
  );
  const left = [
    ...transfer.left,
    ...unpaired.map(({ feature }) => `${feature}: the released part has nothing like it`),
  ];
  return {
    design: transfer.design,
    taken: transfer.taken,
    left,
    costBefore: before.unitCost,
    costAfter: transfer.plan.unitCost,
    isPriced: before.isPriced && transfer.plan.isPriced,
  };
}
