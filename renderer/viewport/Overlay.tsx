import type { ReactNode } from 'react';
import type { Finding } from '../../core/critics/finding.ts';
import { AXES, between } from '../../core/maths/vector.ts';
import { showFinding } from '../store/critics.ts';
import { SeverityIcon } from '../widgets/SeverityIcon.tsx';
import type { Stage } from './stage.ts';

const MAX_LABELS = 8;
const [LABEL_WIDTH, LABEL_HEIGHT, LEADER] = [170, 28, 34];

/** Each finding's label, on a leader line to its place, pushed up until it is clear of the others. */
export function Marks({ stage, findings }: { stage: Stage; findings: Finding[] }): ReactNode {
  const placed: { finding: Finding; x: number; y: number; top: number }[] = [];
  for (const finding of findings) {
    if (!finding.mark || placed.length === MAX_LABELS) continue;
    const [x, y] = stage.project(between(...finding.mark.lines[0], 0.5));
    let top = y - LEADER;
    const clashes = (other: (typeof placed)[number]): boolean =>
      Math.abs(other.x - x) < LABEL_WIDTH && Math.abs(other.top - top) < LABEL_HEIGHT;
    while (placed.some(clashes)) top -= LABEL_HEIGHT / 2;
    placed.push({ finding, x, y, top });
  }
  return placed.map(({ finding, x, y, top }) => (
    <div
      key={[finding.rule, finding.message, finding.instances].join()}
      className={`mark ${finding.severity}`}
      style={{ left: x, top, height: y - top }}
    >
      <button title={finding.message} onClick={() => showFinding(finding)}>
        <SeverityIcon severity={finding.severity} /> {(finding.instances ?? finding.features)[0]}:{' '}
        {finding.mark?.label}
      </button>
    </div>
  ));
}

export function Triad({ stage }: { stage: Stage }): ReactNode {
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
