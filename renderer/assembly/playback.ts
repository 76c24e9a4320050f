/** Where the sequence stands in time, and what that does to the model: parts in flight, not yet there, drawn apart or lit. */
import { useEffect, useMemo } from 'react';
import { create } from 'zustand';
import type { Step } from '../../core/assembly/steps.ts';
import { along, scale, type Vec3 } from '../../core/maths/vector.ts';
import { activeLevel, shownDesign, useStudio } from '../store/studio.ts';
import { COLOURS } from '../viewport/model-object.ts';
import type { Stage } from '../viewport/stage.ts';
import type { Sequence } from '../workers/sequence.worker.ts';
import { setMode, shownPlan, useSequence, type Sequencing } from './sequence.ts';

const STEP_MS = 1100;
const NO_TINTS = new Map<string, string>();

interface Playback {
  /** In steps: 2.5 is halfway through the third. Undefined shows the finished product. */
  time?: number;
  playing: boolean;
  /** From 0 to 1. */
  explosion: number;
}

export const usePlayback = create<Playback>(() => ({ playing: false, explosion: 0 }));

/** The step that is under way or has just ended. */
export const currentStep = ({ time }: Playback): number | undefined =>
  time === undefined ? undefined : Math.max(0, Math.ceil(time) - 1);

export const goTo = (time: number | undefined): void => usePlayback.setState({ time, playing: false });

/** From the route: opens the sequence at the step that moves the same parts, once there is one. */
export function showStep({ parts }: Step): void {
  useStudio.setState({ workspace: 'assembly' });
  setMode('sequence');
  const look = ({ best }: Sequencing): void => {
    if (best?.of !== shownDesign(useStudio.getState())) return;
    stop();
    goTo((best?.plan.steps.findIndex((step) => step.parts.join() === parts.join()) ?? -1) + 1 || undefined);
  };
  const stop = useSequence.subscribe(look);
  look(useSequence.getState());
}

let frame = 0;

export function togglePlay(): void {
  const count = (): number => shownPlan(useSequence.getState())?.steps.length ?? 0;
  const { time, playing } = usePlayback.getState();
  cancelAnimationFrame(frame);
  if (playing || count() === 0) return goTo(time);
  const [from, started] = [time === undefined || time >= count() ? 0 : time, performance.now()];
  usePlayback.setState({ playing: true, time: from });
  const advance = (): void => {
    if (!usePlayback.getState().playing) return;
    const now = from + (performance.now() - started) / STEP_MS;
    if (now >= count() || useStudio.getState().workspace !== 'assembly') return goTo(undefined);
    usePlayback.setState({ time: now });
    frame = requestAnimationFrame(advance);
  };
  advance();
}

useStudio.subscribe((state, before) => {
  if (state.opened !== before.opened) usePlayback.setState({ time: undefined, playing: false, explosion: 0 });
});

/** By path, how far each piece that is shown is from its place. Only the subassembly in the fixture is shown. */
function posesAt({ steps, approachMm, exploded }: Sequence, playback: Playback): Map<string, Vec3> {
  const { time = 0, explosion } = playback;
  const apart = (path: string): Vec3 => scale(exploded.get(path) ?? [0, 0, 0], explosion);
  const current = currentStep(playback) ?? Infinity;
  if (current >= steps.length) return new Map([...exploded.keys()].map((path) => [path, apart(path)]));
  const left = (1 - Math.min(1, (time - current) / 0.85)) ** 2;
  return new Map(
    steps
      .slice(0, current + 1)
      .flatMap(({ job, parts, direction }, i) =>
        job === steps[current].job
          ? parts.map((path): [string, Vec3] => [
              path,
              along(apart(path), direction, i === current ? -left * approachMm[i] : 0),
            ])
          : [],
      ),
  );
}

function usePlanOnShow(): Sequence | undefined {
  const isShown = useStudio((state) => state.workspace === 'assembly' && activeLevel(state) === undefined);
  return useSequence((state) => (isShown && state.mode === 'sequence' ? shownPlan(state) : undefined));
}

/** Keeps the stage's model posed. It gets a new one with new bodies or a new section. */
export function usePoses(stage: Stage | undefined, bodies: unknown, section: unknown): void {
  const plan = usePlanOnShow();
  useEffect(() => {
    const pose = (playback: Playback): void => {
      const isPosed =
        plan && plan.steps.length > 0 && (playback.time !== undefined || playback.explosion > 0);
      stage?.pose(
        isPosed ? posesAt(plan, playback) : undefined,
        isPosed ? posesAt(plan, { ...playback, time: undefined }) : undefined,
      );
    };
    pose(usePlayback.getState());
    return usePlayback.subscribe(pose);
  }, [stage, bodies, section, plan]);
}

/** Marks belong on the product as it is assembled. */
export function useIsPosed(): boolean {
  const hasSteps = Boolean(usePlanOnShow()?.steps.length);
  return usePlayback(({ time, explosion }) => hasSteps && (time !== undefined || explosion > 0));
}

/** By path: the step's parts, what they collide with or would drop, and the others in a finding about the selection. */
export function useTints(): Map<string, string> {
  const [plan, current] = [usePlanOnShow(), usePlayback(currentStep)];
  const findings = useStudio((state) =>
    activeLevel(state) === undefined ? state.viewed?.view.findings : undefined,
  );
  const selected = useStudio(({ selection }) => selection.instance);
  const tints = useMemo(() => {
    const step = current === undefined ? undefined : plan?.steps.at(current);
    const faulty = step ?? plan?.steps.find(({ fault }) => fault);
    const about = step
      ? undefined
      : findings?.find(({ instances }) => instances?.length && instances[0].split('/')[0] === selected);
    const tinted: [string[] | undefined, string][] = [
      [about?.instances, COLOURS[about?.severity === 'error' ? 'error' : 'warning']],
      [step?.drops, COLOURS.warning],
      [faulty?.parts, COLOURS.selected],
      [faulty?.fault?.parts, COLOURS.error],
    ];
    return new Map(tinted.flatMap(([paths = [], colour]) => paths.map((path) => [path, colour] as const)));
  }, [plan, current, findings, selected]);
  return tints.size > 0 ? tints : NO_TINTS;
}
