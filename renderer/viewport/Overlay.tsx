import type { ReactNode } from 'react';
import type { Finding } from '../../core/critics/finding.ts';
import { AXES, between } from '../../core/maths/vector.ts';
import { showFinding } from '../store/critics.ts';
import { SeverityIcon } from '../widgets/SeverityIcon.tsx';
import type { Stage } from './stage.ts';

const MAX_LABELS = 8;
const [LETTER_WIDTH, LABEL_PADDING, LABEL_HEIGHT, LEADER] = [6.5, 40, 28, 34];

/** An instance goes by the last name of its path. */
const labelOf = ({ instances, features, mark }: Finding): string =>
  `${instances?.[0]?.split('/').at(-1) ?? features[0]}: ${mark?.label}`;

const widthOf = (finding: Finding): number => LABEL_PADDING + LETTER_WIDTH * labelOf(finding).length;

/** Each finding's label, on a leader line to its place, pushed up until it is clear of the others, or of the view. */
export function Marks({ stage, findings }: { stage: Stage; findings: Finding[] }): ReactNode {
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
