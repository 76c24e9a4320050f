import type { ReactNode } from 'react';
import { cornersOf } from '../../core/maths/frame.ts';
import { cross, type Vec3 } from '../../core/maths/vector.ts';
import { VIEWS, type Stage } from './stage.ts';

const HALF = 24;
const FACES: [keyof typeof VIEWS, normal: Vec3, up: Vec3][] = [
  ['Top', [0, 0, 1], [0, 1, 0]],
  ['Bottom', [0, 0, -1], [0, -1, 0]],
  ['Front', [0, -1, 0], [0, 0, 1]],
  ['Back', [0, 1, 0], [0, 0, 1]],
  ['Right', [1, 0, 0], [0, 0, 1]],
  ['Left', [-1, 0, 0], [0, 0, 1]],
];
const CORNERS = cornersOf({ min: [-1, -1, -1], max: [1, 1, 1] });

/** A face looks square on; a corner, from that corner. The palette has the same views for the keyboard. */
export function ViewCube({ stage }: { stage: Stage }): ReactNode {
  return (
    <svg className="cube" viewBox="-50 -50 100 100" aria-label="View cube">
      {FACES.map(([name, normal, up]) => {
        const [[x, y, towards], right, top] = [normal, cross(up, normal), up].map((direction) =>
          stage.onScreen(direction),
        );
        return (
          towards > 0.01 && (
            <g
              key={name}
              transform={`matrix(${[right[0], right[1], -top[0], -top[1], HALF * x, HALF * y].join()})`}
              onClick={() => stage.fit(VIEWS[name])}
            >
              <rect x={-HALF} y={-HALF} width={2 * HALF} height={2 * HALF} />
              <text>{name}</text>
            </g>
          )
        );
      })}
      {CORNERS.map((corner) => {
        const [x, y, towards] = stage.onScreen(corner).map((part) => part * Math.sqrt(3) * HALF);
        return (
          towards > -HALF && (
            <circle key={corner.join()} cx={x} cy={y} r={6} onClick={() => stage.fit(corner)} />
          )
        );
      })}
    </svg>
  );
}
