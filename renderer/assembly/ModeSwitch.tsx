import './assembly.css';
import { Hammer, ListOrdered } from 'lucide-react';
import type { ReactNode } from 'react';
import { setMode, useSequence } from './sequence.ts';

export function ModeSwitch(): ReactNode {
  const mode = useSequence((state) => state.mode);
  return (
    <div className="bar modes" role="group" aria-label="What to work on">
      <button className="quiet" aria-current={mode === 'build'} onClick={() => setMode('build')}>
        <Hammer /> Build
      </button>
      <button className="quiet" aria-current={mode === 'sequence'} onClick={() => setMode('sequence')}>
        <ListOrdered /> Sequence
      </button>
    </div>
  );
}
