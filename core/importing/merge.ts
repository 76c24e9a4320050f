/** Adds an imported design to an open one: its parts as parts, and its assembly as a subassembly. */
import { idMaker } from '../design/names.ts';
import { brokenReferences } from '../design/references.ts';
import { MAX_PARTS, type Design, type Instance } from '../design/schema.ts';
import { convertUnits } from '../editing/values.ts';
import { InputError } from '../input/errors.ts';

function renaming(own: { id: string }[], added: { id: string }[]): (id: string) => string {
  const idFor = idMaker(own);
  const names = new Map(added.map(({ id }) => [id, idFor(id)]));
  return (id) => names.get(id) ?? id;
}

export function merged(design: Design, imported: Design): Design {
  const incoming = convertUnits(imported, design.units ?? 'mm');
  const inner = incoming.subassemblies ?? [];
  const whole = incoming.assembly && {
    id: idMaker(inner)(incoming.name ?? 'imported'),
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
    const id = idMaker(design.assembly)(whole.id);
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
