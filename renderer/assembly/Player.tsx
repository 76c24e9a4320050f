import { Pause, Play, SkipBack, SkipForward } from 'lucide-react';
import type { ReactNode } from 'react';
import { describeStep } from '../../core/assembly/wording.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { currentStep, goTo, togglePlay, usePlayback } from './playback.ts';
import { shownPlan, useSequence } from './sequence.ts';

export function Player(): ReactNode {
  const steps = useSequence(shownPlan)?.steps ?? [];
  const playback = usePlayback();
  const { time = steps.length, playing, explosion } = playback;
  const current = currentStep(playback) ?? steps.length;
  const step = steps.at(current);
  const disabled = steps.length === 0;
  const says = step ? `${current + 1}. ${describeStep(step)}` : 'Assembled';
  return (
    <div className="bar player" role="group" aria-label="Playback">
      <IconButton
        icon={SkipBack}
        label="Step back"
        disabled={disabled}
        onClick={() => goTo(Math.max(1, Math.min(steps.length, current)))}
      />
      <IconButton
        icon={playing ? Pause : Play}
        label={playing ? 'Pause' : 'Play'}
        disabled={disabled}
        onClick={togglePlay}
      />
      <IconButton
        icon={SkipForward}
        label="Step on"
        disabled={disabled}
        onClick={() =>
          goTo(time < steps.length ? Math.floor(time) + 1 : playback.time === undefined ? 1 : undefined)
        }
      />
      <input
        type="range"
        aria-label="Place in the sequence"
        aria-valuetext={says}
        min={0}
        max={steps.length}
        step={0.05}
        value={time}
        disabled={disabled}
        onChange={({ target }) =>
          goTo(target.valueAsNumber < steps.length ? target.valueAsNumber : undefined)
        }
      />
      <output aria-label="Step on show" title={says}>
        {disabled ? '' : says}
      </output>
      <label className="muted">
        Explode
        <input
          type="range"
          min={0}
          max={1}
          step={0.02}
          value={explosion}
          disabled={disabled}
          onChange={({ target }) => usePlayback.setState({ explosion: target.valueAsNumber })}
        />
      </label>
    </div>
  );
}
