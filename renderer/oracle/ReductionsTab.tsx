import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { sum } from '../../core/maths/collections.ts';
import { formatCount } from '../../core/maths/counting.ts';
import type { Picture } from '../../core/oracle/picture.ts';
import type { ReductionStep } from '../../core/oracle/reductions.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { useAnswers } from './answers.ts';

const goTo = (stepsDone: number | undefined): void => useAnswers.setState({ stepsDone });

const countedBig = (count: bigint, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1n ? '' : 's'}`;

function explain({ kind, factor, size, orders }: ReductionStep): string {
  const how = {
    series: 'Series: the second marked box can only follow the first.',
    parallel: `Parallel: the marked boxes have the same neighbours, and interleave in ${countedBig(factor, 'way')}.`,
    N: `N pattern: the four marked boxes interleave in ${countedBig(factor, 'way')}.`,
  }[kind];
  return `${how} They become one box of ${size} tasks, with ${countedBig(orders, 'order')} of its own.`;
}

function conclude({ nodes, steps, bounds }: Picture): string {
  const left = nodes.length - sum(steps, ({ vertices }) => vertices.length - 1);
  if (!bounds) return '';
  if (left <= 1)
    return `One box is left: the graph is N-fold, and has exactly ${countedBig(bounds.lower, 'order')}.`;
  const range = `${formatCount(bounds.lower)} to ${formatCount(bounds.upper)}`;
  return `No pattern fits the ${left} boxes that are left. Adding constraints until one does, and dropping them, bounds the orders at ${range}. The other methods go on from here.`;
}

export function ReductionsTab({ picture }: { picture: Picture }): ReactNode {
  const { steps } = picture;
  const done = Math.min(steps.length, useAnswers((answers) => answers.stepsDone) ?? 0);
  useEffect(() => {
    goTo(picture.trouble ? undefined : 0);
    return (): void => goTo(undefined);
  }, [picture]);
  if (picture.trouble) return <p className="muted">There is nothing to reduce.</p>;
  return (
    <>
      <div className="pair">
        <IconButton
          icon={ChevronLeft}
          label="Previous reduction"
          disabled={done === 0}
          onClick={() => goTo(done - 1)}
        />
        <input
          type="range"
          aria-label="Reductions done"
          min={0}
          max={steps.length}
          value={done}
          onChange={({ target }) => goTo(target.valueAsNumber)}
        />
        <IconButton
          icon={ChevronRight}
          label="Next reduction"
          disabled={done === steps.length}
          onClick={() => goTo(done + 1)}
        />
      </div>
      <h3>
        {done} of {steps.length} done{done < steps.length && '. Next'}
      </h3>
      <output aria-label="Reduction">{done < steps.length ? explain(steps[done]) : conclude(picture)}</output>
    </>
  );
}
