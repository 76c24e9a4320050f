/** Pins a choice of the planner's, and adds and removes the designer's own steps. */
import { editPart, freshName } from '../design/edits.ts';
import type { Design, ManualStep, Part, Pin } from '../design/schema.ts';
import { least } from '../maths/collections.ts';
import type { TaskPin } from '../process/setups.ts';

const keyOf = (pin: Pin): string => ('route' in pin ? `feature ${pin.feature}` : `task ${pin.task}`);

function setPin(part: Part, old: Pin, now?: Pin): void {
  const pins = [...(part.pins ?? []).filter((pin) => keyOf(pin) !== keyOf(old)), ...(now ? [now] : [])];
  if (pins.length > 0) part.pins = pins;
  else delete part.pins;
}

export const unpin = (design: Design, partId: string, pin: Pin): Design =>
  editPart(design, partId, (part) => setPin(part, pin));

export function pinRoute(design: Design, partId: string, feature: string, route: string | undefined): Design {
  return editPart(design, partId, (part) =>
    setPin(part, { feature, route: '' }, route === undefined ? undefined : { feature, route }),
  );
}

/** A value that is undefined goes back to the planner. For a manual step, the values are its own. */
export function pinTask(design: Design, partId: string, task: string, values: Omit<TaskPin, 'task'>): Design {
  return editPart(design, partId, (part) => {
    const step = part.steps?.find(({ id }) => id === task);
    if (step) {
      Object.assign(step, values);
      return;
    }
    const old = part.pins?.find((pin): pin is TaskPin => 'task' in pin && pin.task === task);
    const { machine, setupMinutes, runMinutes } = { ...old, ...values };
    setPin(
      part,
      { task },
      (machine ?? setupMinutes ?? runMinutes) === undefined
        ? undefined
        : { task, machine, setupMinutes, runMinutes },
    );
  });
}

export const nextStepId = ({ steps = [], tasks = [] }: Part): string =>
  freshName('step', [...steps.map(({ id }) => id), ...tasks]);

export function addStep(design: Design, partId: string, step: ManualStep): Design {
  return editPart(design, partId, (part) => (part.steps ??= []).push(step));
}

export function changeStep(design: Design, partId: string, id: string, values: Partial<ManualStep>): Design {
  return editPart(design, partId, ({ steps }) =>
    Object.assign(steps?.find((step) => step.id === id) ?? {}, values),
  );
}

/** What followed it follows what it followed. */
export function removeStep(design: Design, partId: string, id: string): Design {
  return editPart(design, partId, (part) => {
    const gone = part.steps?.find((step) => step.id === id);
    for (const step of part.steps ?? []) if (step.after === id) step.after = gone?.after;
    part.steps = part.steps?.filter((step) => step !== gone);
    if (part.steps?.length === 0) delete part.steps;
  });
}

/** Tasks and subjects are named after their feature: `bolt.drill`, `bolt-counterbore.mill`, `bolt-2`. */
export function featureNamedBy({ features }: Part, name: string): string | undefined {
  const owners = features.filter(
    ({ id }) => name === id || name.startsWith(`${id}.`) || name.startsWith(`${id}-`),
  );
  return least(owners, ({ id }) => -id.length)?.id;
}

export function redirectPins(part: Part, from: string, to: string): void {
  const renamed = (name: string): string =>
    featureNamedBy(part, name) === from ? to + name.slice(from.length) : name;
  for (const pin of part.pins ?? []) {
    if ('route' in pin) pin.feature = renamed(pin.feature);
    else pin.task = renamed(pin.task);
  }
  for (const step of part.steps ?? []) step.after &&= renamed(step.after);
}
