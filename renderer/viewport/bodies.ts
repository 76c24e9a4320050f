/** What the viewport shows, and in which colours: one part with its features, or an assembly with its instances. */
import type { DesignView, PartView } from '../../core/analysis/view.ts';
import type { Finding } from '../../core/critics/finding.ts';
import type { Design } from '../../core/design/schema.ts';
import { UNRECOGNISED } from '../../core/design/shapes/shape.ts';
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
      (part && !part.fastener ? COLOURS.plain : COLOURS.fastener),
  );
}

/** Those whose marks belong on what is shown: the product, if no part is given. Those of the selection come first. */
export function findingsOn(
  view: DesignView | undefined,
  part: string | undefined,
  selected?: string,
): Finding[] {
  const isSelected = ({ features, instances }: Finding): number =>
    Number((instances ?? features).some((name) => name.split('/')[0] === selected));
  return (view?.findings ?? [])
    .filter((finding) => (finding.instances ? part === undefined : finding.part === part))
    .sort((a, b) => isSelected(b) - isSelected(a));
}

export function partBodies(
  design: Design,
  part: PartView,
  findings: Finding[],
  selected: string | undefined,
  hidden: string[],
): Body[] {
  const own = ownColours(design, part);
  const worst = new Map(
    [...findings]
      .reverse()
      .flatMap(({ features, severity }) => features.map((id) => [id, severity] as const)),
  );
  const colours = part.shapes.map(({ id, detail }, i) => {
    if (hidden.length > 0 && hidden.includes(hiddenKey('feature', part.id, id))) return undefined;
    if (detail === UNRECOGNISED) return COLOURS.unrecognised;
    // The body is not tinted: that would paint the whole part, and hide the features that are.
    const severity = i > 0 && worst.get(id);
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
  tints: Map<string, string>,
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
    const tint = tints.get(path);
    const own = tint ? look.plain.map(() => tint) : look.plain;
    const isSelected = instance === selected;
    return {
      path,
      part: look.part,
      frame,
      colours: isSelected ? look.lit : own,
      showsThrough: isSelected || tint === COLOURS.selected,
    };
  });
}
