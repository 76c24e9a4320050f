import { useEffect, useReducer, type ReactNode } from 'react';
import type { Finding } from '../../core/critics/finding.ts';
import { AXES, between } from '../../core/maths/vector.ts';
import { useIsPosed } from '../assembly/playback.ts';
import { showFinding } from '../store/critics.ts';
import { activeFeature, activeLevel, activeView, useStudio } from '../store/studio.ts';
import { SeverityIcon } from '../widgets/SeverityIcon.tsx';
import { Annotations } from './Annotations.tsx';
import { findingsOn } from './bodies.ts';
import { DragHandle } from './DragHandle.tsx';
import type { Hit } from './model-object.ts';
import type { Stage } from './stage.ts';
import { ViewCube } from './ViewCube.tsx';

const MAX_LABELS = 8;
const [LETTER_WIDTH, LABEL_PADDING, LABEL_HEIGHT, LEADER] = [6.5, 40, 28, 34];

/** An instance goes by the last name of its path. */
const labelOf = ({ instances, features, mark }: Finding): string =>
  `${instances?.[0]?.split('/').at(-1) ?? features[0]}: ${mark?.label}`;

const widthOf = (finding: Finding): number => LABEL_PADDING + LETTER_WIDTH * labelOf(finding).length;

/** Each finding's label, on a leader line to its place, pushed up until it is clear of the others, or of the view. */
function Marks({ stage, findings }: { stage: Stage; findings: Finding[] }): ReactNode {
  const placed: { finding: Finding; x: number; y: number; top: number }[] = [];
  for (const finding of findings) {
    if (!finding.mark || placed.length === MAX_LABELS) continue;
    const [x, y] = stage.project(between(...finding.mark.lines[0], 0.5));
    let top = y - LEADER;
    const clashes = (other: (typeof placed)[number]): boolean =>
      Math.abs(other.x - x) < (widthOf(finding) + widthOf(other.finding)) / 2 &&
      Math.abs(other.top - top) < LABEL_HEIGHT;
    while (placed.some(clashes)) top -= LABEL_HEIGHT / 2;
    if (top >= LABEL_HEIGHT || top === y - LEADER) placed.push({ finding, x, y, top });
  }
  return placed.map(({ finding, x, y, top }) => (
    <div
      key={[finding.rule, finding.message, finding.instances].join()}
      className={`mark ${finding.severity}`}
      style={{ left: x, top, height: y - top }}
    >
      <button title={finding.message} onClick={() => showFinding(finding)}>
        <SeverityIcon severity={finding.severity} /> {labelOf(finding)}
      </button>
    </div>
  ));
}

function Triad({ stage }: { stage: Stage }): ReactNode {
  return (
    <svg className="triad" viewBox="-40 -40 80 80" aria-hidden>
      {['X', 'Y', 'Z'].map((name) => {
        const [x, y] = stage.onScreen(AXES[`+${name}`]);
        return (
          <g key={name} className={name}>
            <line x2={24 * x} y2={24 * y} />
            <text x={33 * x} y={33 * y}>
              {name}
            </text>
          </g>
        );
      })}
    </svg>
  );
}

/** What is drawn over the canvas. It alone is rendered again as the view turns. */
export function Overlays({
  stage,
  frames,
  hover,
}: {
  stage: Stage;
  frames: EventTarget;
  hover?: Hit;
}): ReactNode {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    frames.addEventListener('draw', redraw);
    return (): void => frames.removeEventListener('draw', redraw);
  }, [frames]);
  const part = useStudio((state) => (state.workspace === 'assembly' ? undefined : activeView(state)));
  const view = useStudio((state) =>
    part || activeLevel(state) === undefined ? state.viewed?.view : undefined,
  );
  const selected = useStudio(({ selection }) => selection.instance ?? selection.feature);
  const feature = useStudio(activeFeature);
  const tool = useStudio((state) => state.tool);
  const isPosed = useIsPosed();
  return (
    <>
      {!tool && !isPosed && <Marks stage={stage} findings={findingsOn(view, part?.id, selected)} />}
      {tool && <Annotations stage={stage} tool={tool} hover={hover} />}
      {!tool && part && feature && (
        <DragHandle key={feature.id} stage={stage} part={part} feature={feature} />
      )}
      <Triad stage={stage} />
      <ViewCube stage={stage} />
    </>
  );
}
