import { ChevronLeft, ChevronRight, Maximize, Pause, Play } from 'lucide-react';
import { useCallback, useEffect, useRef, useState, type ReactNode } from 'react';
import type { Design } from '../../core/design/schema.ts';
import { rounded } from '../../core/design/units.ts';
import { grown, sizeOf } from '../../core/maths/frame.ts';
import { add, directionNamed, scale, type Vec3 } from '../../core/maths/vector.ts';
import type { PartPlan } from '../../core/process/plan.ts';
import type { Operation } from '../../core/process/route.ts';
import { describeVerdict, isSound, type Verdict } from '../../core/process/verdict.ts';
import { CLIPPING } from '../viewport/section.ts';
import { Stage, VIEWS } from '../viewport/stage.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { StepObject } from './step-object.ts';
import { useStudy, type Question } from './studies.ts';
import type { StepView as Step } from '../workers/studies.worker.ts';

const PLAY_MS = 900;

interface Props {
  design: Design;
  plan: PartPlan;
  index: number;
  onStep: (index: number) => void;
}

/** The usual corner, mirrored to the side that is being cut. */
function eyeFor(approach: string): Vec3 {
  const side = directionNamed(approach) ?? [0, 0, 0];
  const [x, y, z] = VIEWS.Iso.map((part, axis) => (side[axis] * part < -0.1 ? -part : part));
  return add([x, y, z], scale(side, 0.1));
}

/** The simulation starts from the sawn blank, so sawing takes nothing from it. */
function describeRemoval(
  { number, process }: Operation,
  { removedMm3, volumeMm3 }: Step,
  { units }: Design,
): string {
  const [per, unit] = units === 'in' ? [25.4 ** 3, 'in³'] : [1000, 'cm³'];
  const [removed, left] = [rounded(removedMm3 / per, 3), `${rounded(volumeMm3 / per, 2)} ${unit}`];
  if (removedMm3 > 0) return `Op ${number} removes ${removed || 'under 0.001'} ${unit}; ${left} remain`;
  return process === 'saw'
    ? `Op ${number} saws a blank of ${left}`
    : `Op ${number} leaves the shape as it is: ${left}`;
}

function useStage(): [(canvas: HTMLCanvasElement | null) => (() => void) | undefined, Stage | undefined] {
  const [stage, setStage] = useState<Stage>();
  const attach = useCallback((canvas: HTMLCanvasElement | null) => {
    if (!canvas?.getContext('webgl2', { antialias: true, alpha: true, stencil: true })) return undefined;
    // The section of the Design workspace is shared by all materials, and is given back as it was.
    const [own, section] = [new Stage(canvas, () => undefined), [...CLIPPING]];
    setStage(own);
    return (): void => {
      own.dispose();
      CLIPPING.splice(0, Infinity, ...section);
    };
  }, []);
  return [attach, stage];
}

export function StepView({ design, plan, index, onStep }: Props): ReactNode {
  const { operations, bounds } = plan;
  const { number, approach } = operations[index];
  const step = useStudy(
    useCallback<Question<Step | undefined>>((api) => api.step(design, plan, index), [design, plan, index]),
  );
  const verdict = useStudy(
    useCallback<Question<Verdict | undefined>>((api) => api.verdict(design, plan), [design, plan]),
  );
  const [attach, stage] = useStage();
  const [playing, setPlaying] = useState(false);
  const seenFrom = useRef<string>(undefined);
  const isLast = index === operations.length - 1;
  const { answer, stale } = step;

  useEffect(() => {
    if (!answer || !stage || stale) return;
    stage.show(new StepObject(answer, grown(bounds, 0.08 * Math.max(...sizeOf(bounds)))), undefined, false);
    if (seenFrom.current !== approach) stage.fit(eyeFor(approach));
    seenFrom.current = approach;
  }, [answer, stale, stage, bounds, approach]);

  useEffect(() => {
    if (!playing || stale) return undefined;
    const timer = setTimeout(() => (isLast ? setPlaying(false) : onStep(index + 1)), PLAY_MS);
    return (): void => clearTimeout(timer);
  }, [playing, stale, isLast, index, onStep]);

  const play = (): void => {
    if (!playing && isLast) onStep(0);
    setPlaying(!playing);
  };
  return (
    <section className="step-view" aria-label="Workpiece">
      <div className="step-scene">
        <canvas
          ref={attach}
          tabIndex={0}
          aria-label={`The workpiece after operation ${number}`}
          hidden={!answer}
        />
        {answer ? (
          <output aria-label="Removed" aria-busy={stale}>
            {describeRemoval(operations[index], answer, design)}
            {answer.collision && <strong className="error"> · The holder hits the work</strong>}
          </output>
        ) : (
          <p className="empty">
            {stale ? 'Cutting…' : 'This route starts from no stock, so there is no workpiece to show.'}
          </p>
        )}
      </div>
      <div className="bar footnote">
        <IconButton
          icon={ChevronLeft}
          label="Previous operation"
          disabled={index === 0}
          onClick={() => onStep(index - 1)}
        />
        <IconButton icon={playing ? Pause : Play} label={playing ? 'Pause' : 'Play'} onClick={play} />
        <IconButton
          icon={ChevronRight}
          label="Next operation"
          disabled={isLast}
          onClick={() => onStep(index + 1)}
        />
        <input
          type="range"
          aria-label="Operation"
          aria-valuetext={String(number)}
          min={0}
          max={operations.length - 1}
          value={index}
          onChange={({ target }) => onStep(target.valueAsNumber)}
        />
        <IconButton icon={Maximize} label="Fit the workpiece" onClick={() => stage?.fit()} />
        {verdict.answer && (
          <output
            aria-label="Check"
            aria-busy={verdict.stale}
            className={isSound(verdict.answer) ? 'good' : 'error'}
          >
            {describeVerdict(verdict.answer)}
          </output>
        )}
      </div>
    </section>
  );
}
