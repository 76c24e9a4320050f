/** Adds an imported design to an open one: its parts as parts, and its assembly as a subassembly. */
import { freshName } from '../design/edits.ts';
import { brokenReferences } from '../design/references.ts';
import { MAX_PARTS, type Design, type Instance } from '../design/schema.ts';
import { convertUnits } from '../editing/values.ts';
import { InputError } from '../input/errors.ts';

/** A name from a file as an id that is not taken. */
export function idFor(name: string, taken: string[]): string {
  const stem = name.replaceAll('/', '-').replace(/\s+/g, ' ').slice(0, 80).trim();
  return taken.includes(stem) ? freshName(`${stem}-`, [`${stem}-1`, ...taken]) : stem;
}

function renaming(own: { id: string }[], added: { id: string }[]): (id: string) => string {
  const taken = own.map(({ id }) => id);
  const names = new Map(added.map(({ id }) => [id, taken[taken.push(idFor(id, taken)) - 1]]));
  return (id) => names.get(id) ?? id;
}

export function merged(design: Design, imported: Design): Design {
  const incoming = convertUnits(imported, design.units ?? 'mm');
  const inner = incoming.subassemblies ?? [];
  const whole = incoming.assembly && {
    id: idFor(
      incoming.name ?? 'imported',
      inner.map(({ id }) => id),
    ),
    assembly: incoming.assembly,
  };
  const groups = [...inner, ...(whole ? [whole] : [])];
  const [partId, groupId] = [
    renaming(design.parts, incoming.parts),
    renaming(design.subassemblies ?? [], groups),
  ];
  const redirected = (instance: Instance): Instance =>
    instance.part === undefined
      ? { ...instance, subassembly: groupId(instance.subassembly ?? '') }
      : { ...instance, part: partId(instance.part) };
  const result: Design = {
    ...design,
    parts: [...design.parts, ...incoming.parts.map((part) => ({ ...part, id: partId(part.id) }))],
  };
  if (whole) {
    const id = idFor(
      whole.id,
      (design.assembly ?? []).map((instance) => instance.id),
    );
    result.subassemblies = [
      ...(design.subassemblies ?? []),
      ...groups.map((group) => ({ id: groupId(group.id), assembly: group.assembly.map(redirected) })),
    ];
    result.assembly = [...(design.assembly ?? []), { id, subassembly: groupId(whole.id) }];
  }
  const [broken] = brokenReferences(result);
  if (broken || result.parts.length > MAX_PARTS)
    throw new InputError(broken?.[1] ?? `a design may have at most ${MAX_PARTS} parts`);
  return result;
}
