import { CircleDot, Layers2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { FASTENER_TYPES } from '../../core/design/schema.ts';
import { addSubassembly, insertable } from '../store/instances.ts';
import { takeTool, useStudio } from '../store/studio.ts';
import { Menu, type MenuItem } from '../widgets/Menu.tsx';

export const MATES = [
  { type: 'face', label: 'Face mate', icon: Layers2 },
  { type: 'concentric', label: 'Concentric mate', icon: CircleDot },
] as const;

export const FASTENERS: MenuItem[] = FASTENER_TYPES.map((type) => ({
  label: type.replace(/^./, (letter) => letter.toUpperCase()),
  run: () => takeTool({ kind: 'fasten', type }),
}));

export function AssemblyButtons(): ReactNode {
  const state = useStudio();
  const { tool } = state;
  return (
    <>
      <Menu
        label="Insert"
        groups={[insertable(state), [{ label: 'New subassembly', run: addSubassembly }]]}
      />
      {MATES.map(({ type, label, icon: Icon }) => (
        <button
          key={type}
          className="quiet"
          aria-current={tool?.kind === 'mate' && tool.type === type}
          onClick={() => takeTool({ kind: 'mate', type })}
        >
          <Icon /> {label}
        </button>
      ))}
      <Menu label="Fastener" groups={[FASTENERS]} />
    </>
  );
}
