/** What the user must know of an imported body: that it was open, what was skipped or assumed, and what is not recognised. */
import type { Design } from '../design/schema.ts';
import { UNRECOGNISED } from '../design/shapes/shape.ts';
import { formatArea } from '../design/units.ts';
import type { PartModel } from '../geometry/build.ts';
import { range, sum } from '../maths/collections.ts';
import { toWorld, WORLD } from '../maths/frame.ts';
import type { Vec3 } from '../maths/vector.ts';
import type { Finding } from './finding.ts';

const MAX_PLACES = 3;

/** The places are given as the file has them, which holds the part in `frame`. */
export function describeGaps(gaps: Vec3[][], frame = WORLD): string {
  const places = gaps.slice(0, MAX_PLACES).map(
    ([corner]) =>
      `(${toWorld(frame, corner)
        .map((mm) => Number(mm.toFixed(2)))
        .join(', ')})`,
  );
  const count = gaps.length === 1 ? 'a hole' : `${gaps.length} holes`;
  return `the mesh is open: it has ${count}, at ${places.join(', ')}${gaps.length > MAX_PLACES ? ' and elsewhere' : ''}`;
}

function unrecognised({ surface, features }: PartModel, id: string, design: Design): string | undefined {
  const index = features.findIndex((shape) => shape.id === id && shape.detail === UNRECOGNISED);
  const areaOf = (triangles: number[]): number => sum(triangles, (triangle) => surface.areas[triangle]);
  const area = index < 0 ? 0 : areaOf(surface.trianglesOf(index));
  if (area === 0) return undefined;
  const percent = Math.max(1, Math.round((100 * area) / areaOf(range(surface.triangleCount))));
  return `${formatArea(area, design.units ?? 'mm')} of ${id}, ${percent}% of its surface, is not recognised as any feature. It is shown in violet, and planned as surface milling.`;
}

export function importFindings(design: Design, parts: { model: PartModel }[]): Finding[] {
  return design.parts.flatMap((part, p) =>
    part.features.flatMap((feature): Finding[] => {
      if (feature.type !== 'import' || feature.suppressed) return [];
      const { id, file, frame, gaps = [], notes = [] } = feature;
      const about = { part: part.id, features: [id] };
      const lines = gaps.flatMap((rim) =>
        rim.map((corner, i): [Vec3, Vec3] => [corner, rim[(i + 1) % rim.length]]),
      );
      const open: Finding = {
        ...about,
        rule: 'open-mesh',
        severity: 'error',
        message: `In ${file}, ${describeGaps(gaps, frame)}. The gaps are covered flat, so the volume and the plan are guesses. Export it again as a closed solid.`,
        mark: { lines, label: 'hole in the mesh' },
      };
      const rest = part.fastener ? undefined : unrecognised(parts[p].model, id, design);
      return [
        ...(gaps.length > 0 ? [open] : []),
        ...notes.map((message): Finding => ({ ...about, rule: 'import-note', severity: 'info', message })),
        ...(rest
          ? [{ ...about, rule: 'not-recognised', severity: 'info', message: rest } satisfies Finding]
          : []),
      ];
    }),
  );
}
