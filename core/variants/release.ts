/** Makes the record of a part and its plan, as they are released. */
import { writeDesign } from '../design/file.ts';
import type { Design, Part } from '../design/schema.ts';
import { InputError } from '../input/errors.ts';
import type { PartPlan } from '../process/plan.ts';
import type { Profile, Release, Summary } from './released.ts';

export type Label = Pick<Summary, 'name' | 'revision' | 'note' | 'date'>;

/** The name and the revision that the design itself gives a part. */
export function labelOf(design: Design, part: Part): Pick<Label, 'name' | 'revision'> {
  const name = part.name || (design.parts.length === 1 && design.name) || part.id;
  return { name, revision: part.revision || design.revision || 'A' };
}

/** The part and those that it is made from, without the product round them. */
function alone(design: Design, part: Part, { name, revision }: Label): Design {
  const parts = [part];
  for (const earlier of design.parts.slice(0, design.parts.indexOf(part)).reverse())
    if (earlier.id === parts[0].from) parts.unshift(earlier);
  const { format, version, units, parameters } = design;
  const dismissed = design.dismissed?.filter(
    (dismissal) => !dismissal.instances?.length && parts.some(({ id }) => id === dismissal.part),
  );
  return {
    format,
    version,
    name,
    revision,
    units,
    parameters,
    parts,
    dismissed: dismissed?.length ? dismissed : undefined,
  };
}

export function releaseOf(
  design: Design,
  part: Part,
  profile: Profile,
  plan: PartPlan,
  label: Label,
): Release {
  const [name, revision, note] = [label.name, label.revision, label.note].map((text) =>
    text.replace(/[\s\p{Cc}]+/gu, ' ').trim(),
  );
  if (!name || !revision) throw new InputError('a released part needs a name and a revision');
  if (Math.max(name.length, revision.length, note.length) > 500)
    throw new InputError('a name, a revision or a note is at most 500 characters long');
  const { operations, quantity, unitCost, stock, decisions, pins } = plan;
  const tidy = { name, revision, note, date: label.date };
  return {
    summary: {
      ...tidy,
      profile,
      quantity,
      unitCost,
      machines: [...new Set(operations.flatMap(({ machine }) => machine || []))],
    },
    record: {
      design: writeDesign(alone(design, part, tidy)),
      stock: stock?.stock.name ?? '',
      operations: operations.map(
        ({ number, task, process, description, machine, tool, setupMinutes, runMinutes, cost }) => ({
          number,
          task,
          process,
          description,
          machine,
          tool,
          setupMinutes,
          runMinutes,
          cost,
        }),
      ),
      routes: decisions.map(({ feature, route }) => ({ feature, route })),
      times: pins.flatMap(({ pin }) =>
        'task' in pin && (pin.setupMinutes ?? pin.runMinutes) !== undefined
          ? { task: pin.task, setupMinutes: pin.setupMinutes, runMinutes: pin.runMinutes }
          : [],
      ),
      steps: part.steps ?? [],
    },
  };
}
