import type { ReactNode } from 'react';
import { rounded } from '../../core/design/units.ts';
import { range } from '../../core/maths/collections.ts';
import { gridStep, toPlane, toScreen, type View } from './view.ts';

/** Graph paper with its scales and axes. A revolve's axis is a centre line, with nothing allowed to its left. */
export function Grid({ view, revolved }: { view: View; revolved: boolean }): ReactNode {
  const [width, height] = view.size;
  const step = gridStep(view);
  const every = step.toExponential().startsWith('5') ? 10 : 5;
  const [least, most] = [toPlane(view, [0, height]), toPlane(view, [width, 0])];
  const [xs, ys] = [0, 1].map((axis) => {
    const first = Math.ceil(least[axis] / step);
    return range(Math.max(0, Math.floor(most[axis] / step) - first + 1)).map((i) => {
      const value = rounded((first + i) * step, 6);
      const px = Math.round(toScreen(view, [value, value])[axis]) + 0.5;
      return { value, px, major: (first + i) % every === 0 };
    });
  });
  const lines = (wanted: boolean): string =>
    [
      ...xs.filter(({ major }) => major === wanted).map(({ px }) => `M${px} 0V${height}`),
      ...ys.filter(({ major }) => major === wanted).map(({ px }) => `M0 ${px}H${width}`),
    ].join('');
  const [x0, y0] = toScreen(view, [0, 0]);
  return (
    <g className="paper">
      {revolved && x0 > 0 && <rect className="beyond" width={Math.min(x0, width)} height={height} />}
      <path className="minor" d={lines(false)} />
      <path className="major" d={lines(true)} />
      <path className="axis-line" d={`M0 ${y0}H${width}`} />
      <path className={revolved ? 'centre-line' : 'axis-line'} d={`M${x0} 0V${height}`} />
      <circle className="origin" cx={x0} cy={y0} r={8} />
      {xs
        .filter(({ major, px }) => major && px > 30)
        .map(({ value, px }) => (
          <text key={value} x={px + 3} y={height - 5}>
            {value}
          </text>
        ))}
      {ys
        .filter(({ major, px }) => major && px < height - 20)
        .map(({ value, px }) => (
          <text key={value} x={4} y={px - 3}>
            {value}
          </text>
        ))}
      <text className="name" x={width - 6} y={y0 - 6} textAnchor="end">
        {revolved ? 'Radius' : 'X'}
      </text>
      <text className="name" x={x0 + 6} y={15}>
        {revolved ? 'Axis' : 'Y'}
      </text>
    </g>
  );
}
