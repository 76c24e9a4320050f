import type { ReactNode } from 'react';
import { measureBetween } from '../../core/analysis/measure.ts';
import { pickEdge, pickFace } from '../../core/analysis/pick.ts';
import { range } from '../../core/maths/collections.ts';
import { onCircle } from '../../core/design/shapes/loop.ts';
import { toWorld } from '../../core/maths/frame.ts';
import { between, type Vec3 } from '../../core/maths/vector.ts';
import { unitsOf, useStudio, type Tool } from '../store/studio.ts';
import type { Hit } from './model-object.ts';
import type { Stage } from './stage.ts';
import { faceName } from './targets.ts';

const [CIRCLE_SIDES, LABEL_PIXELS] = [48, 44];

export function Stroke({
  stage,
  points,
  kind,
  label,
}: {
  stage: Stage;
  points: Vec3[];
  kind: string;
  label?: string;
}): ReactNode {
  // The label of a short line stands beyond its end, clear of the handle at its start.
  const [from, to] = points.map((point) => stage.project(point));
  const [x, y] = stage.project(
    between(
      points[0],
      points[1],
      Math.max(0.5, LABEL_PIXELS / (Math.hypot(to[0] - from[0], to[1] - from[1]) || 1)),
    ),
  );
  return (
    <g className={kind}>
      <polyline points={points.map((point) => stage.project(point)).join(' ')} />
      {label && (
        <text x={x} y={y + 4}>
          {label}
        </text>
      )}
    </g>
  );
}

function Dot({ stage, point, label }: { stage: Stage; point: Vec3; label?: string }): ReactNode {
  const [x, y] = stage.project(point);
  return (
    <g className="dimension">
      <circle cx={x} cy={y} r={3.5} />
      <text x={x} y={y - 12}>
        {label}
      </text>
    </g>
  );
}

/** What a click would take. */
function Hover({
  stage,
  tool,
  hit: { body, triangle, point, reachMm, name },
}: {
  stage: Stage;
  tool: Tool;
  hit: Hit;
}): ReactNode {
  const edge =
    tool.kind === 'edges' || tool.kind === 'measure' ? pickEdge(body.part, point, reachMm) : undefined;
  if (edge) {
    const { circle, line } = edge;
    const points = circle
      ? range(CIRCLE_SIDES + 1).map((i) =>
          toWorld(circle.frame, [...onCircle([0, 0], circle.radius, (2 * Math.PI * i) / CIRCLE_SIDES), 0]),
        )
      : line;
    return <Stroke stage={stage} kind="hover" points={points.map((local) => toWorld(body.frame, local))} />;
  }
  const on = tool.kind === 'edges' ? undefined : pickFace(body.part, triangle, point)?.on;
  const label = name ?? (on && faceName(on));
  return label && <Dot stage={stage} point={toWorld(body.frame, point)} label={label} />;
}

/** The marks of the tool in hand. */
export function Annotations({ stage, tool, hover }: { stage: Stage; tool: Tool; hover?: Hit }): ReactNode {
  const units = useStudio(unitsOf);
  const probes = tool.kind === 'measure' ? tool.probes : [];
  const measured = probes.length === 2 ? measureBetween(probes[0], probes[1], units) : undefined;
  return (
    <svg className="annotations" aria-hidden>
      {hover && <Hover stage={stage} tool={tool} hit={hover} />}
      {probes.map(({ point }, i) => (
        <Dot key={`${point.join()} ${i === 0}`} stage={stage} point={point} />
      ))}
      {measured && <Stroke stage={stage} kind="dimension" points={measured.line} label={measured.figure} />}
      {tool.kind === 'mate' && tool.first && (
        <Dot stage={stage} point={tool.first.point} label={tool.first.instance} />
      )}
    </svg>
  );
}
