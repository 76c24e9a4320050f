/** What the viewport shows, and in which colours: one part with its features, or an assembly with its instances. */
import type { DesignView, PartView } from '../../core/analysis/view.ts';
import type { Finding } from '../../core/critics/finding.ts';
import type { Design } from '../../core/design/schema.ts';
import { WORLD } from '../../core/maths/frame.ts';
import { hiddenKey } from '../store/studio.ts';
import { COLOURS, type Body } from './model-object.ts';

function ownColours(design: Design, { id, shapes }: PartView): string[] {
  const part = design.parts.find((other) => other.id === id);
  const colours = new Map(part?.features.map((feature) => [feature.id, feature.colour]));
  return shapes.map(
    (shape) =>
      colours.get(shape.id) ??
      colours.get(shape.source) ??
      part?.colour ??
      (part ? COLOURS.plain : COLOURS.fastener),
  );
}

export function partBodies(
  design: Design,
  part: PartView,
  findings: Finding[],
  selected: string | undefined,
  hidden: string[],
): Body[] {
  const own = ownColours(design, part);
  const colours = part.shapes.map(({ id }, i) => {
    if (hidden.length > 0 && hidden.includes(hiddenKey('feature', part.id, id))) return undefined;
    const severity = findings.find(({ features }) => features.includes(id))?.severity;
    return severity && severity !== 'info' ? COLOURS[severity] : id === selected ? COLOURS.selected : own[i];
  });
  return part.volumeMm3 ? [{ path: '', part, frame: WORLD, colours, lit: selected }] : [];
}

export function assemblyBodies(
  design: Design,
  view: DesignView,
  level: string | undefined,
  selected: string | undefined,
  hidden: string[],
): Body[] {
  const looks = new Map(
    [...view.parts, ...view.fasteners].map((part) => [
      part.id,
      { part, plain: ownColours(design, part), lit: part.shapes.map(() => COLOURS.selected) },
    ]),
  );
  return (view.assembly.get(level) ?? []).flatMap(({ path, part, frame }) => {
    const [look, [instance]] = [looks.get(part), path.split('/')];
    if (!look?.part.volumeMm3 || hidden.includes(hiddenKey('instance', level, instance))) return [];
    return { path, part: look.part, frame, colours: instance === selected ? look.lit : look.plain };
  });
}
