/** What the tool in hand asks for, and a list from which to pick it without a pointer. */
import { useEffect, useState, type KeyboardEvent, type ReactNode } from 'react';
import { measureBetween } from '../../core/analysis/measure.ts';
import type { PartView } from '../../core/analysis/view.ts';
import { findTargets } from '../store/loop.ts';
import { attempt } from '../store/messages.ts';
import { takeTool, unitsOf, useStudio, viewIsStale, type Tool } from '../store/studio.ts';
import type { Body, Hit } from './model-object.ts';
import { TARGET_REACH_MM, type Target, type TargetKind } from './targets.ts';
import { clickModel, promptOf } from './tools.ts';

const FACES: TargetKind[] = ['flat face', 'round face'];
const KINDS: Record<Exclude<Tool['kind'], 'mate'> | 'face' | 'concentric', TargetKind[]> = {
  place: FACES,
  reseat: FACES,
  edges: ['edge'],
  measure: [...FACES, 'edge'],
  fasten: ['hole'],
  face: ['flat face'],
  concentric: ['round face'],
};

interface Props {
  tool: Tool;
  bodies: Body[];
  /** Marks on the model what would be picked. */
  onShow: (hit: Hit | undefined) => void;
}

/** They are worked out only once the list is `wanted`; the last ones stay until those of a new solid come. */
function useTargets(
  part: PartView | undefined,
  kinds: TargetKind[],
  wanted: boolean,
): { targets: Target[]; isCurrent: boolean } {
  const [found, setFound] = useState<{ part: PartView; kinds: TargetKind[]; targets: Target[] }>();
  useEffect(() => {
    let isLatest = true;
    if (part && wanted)
      attempt(async () => {
        const targets = await findTargets(part, kinds);
        if (isLatest) setFound({ part, kinds, targets });
      });
    return (): void => void (isLatest = false);
  }, [part, kinds, wanted]);
  return { targets: found?.targets ?? [], isCurrent: found?.part === part && found?.kinds === kinds };
}

function PickByName({ tool, bodies, onShow }: Props): ReactNode {
  const bought = useStudio((state) => state.viewed?.view.fasteners);
  const stale = useStudio(viewIsStale);
  const [wanted, setWanted] = useState(false);
  const [path, setPath] = useState<string>();
  const [name, setName] = useState('');
  const first = tool.kind === 'mate' ? tool.first?.instance : undefined;
  const offered = bodies.filter(
    (other) => other.path !== first && !(tool.kind === 'fasten' && bought?.includes(other.part)),
  );
  const body = offered.find((other) => other.path === path) ?? offered.at(0);
  const { targets, isCurrent } = useTargets(
    body?.part,
    KINDS[tool.kind === 'mate' ? tool.type : tool.kind],
    wanted,
  );
  const target = isCurrent ? targets.find((other) => other.name === name) : undefined;
  useEffect(() => {
    onShow(body && target && { body, ...target, reachMm: TARGET_REACH_MM });
    return (): void => onShow(undefined);
  }, [body, target, onShow]);
  if (!body) return null;
  const heading = !wanted || targets.length > 0 ? 'Or pick by name…' : isCurrent ? 'It has none' : 'Listing…';

  function pick(shift: boolean): void {
    if (!body || !target || stale) return;
    attempt(() => clickModel({ body, ...target, reachMm: TARGET_REACH_MM }, shift));
    setName('');
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    pick(event.shiftKey);
  }

  return (
    <div className="pick-by-name" onFocus={() => setWanted(true)} onPointerEnter={() => setWanted(true)}>
      {body.path !== '' && (
        <select
          aria-label="Instance to pick on"
          value={body.path}
          onChange={(event) => setPath(event.target.value)}
        >
          {offered.map((other) => (
            <option key={other.path}>{other.path}</option>
          ))}
        </select>
      )}
      <select
        aria-label="Pick by name"
        aria-busy={wanted && (stale || !isCurrent)}
        value={target?.name ?? ''}
        onChange={(event) => setName(event.target.value)}
        onKeyDown={onKeyDown}
      >
        <option value="">{heading}</option>
        {targets.map((other) => (
          <option key={other.name}>{other.name}</option>
        ))}
      </select>
      <button disabled={!target} onClick={({ shiftKey }) => pick(shiftKey)}>
        Pick
      </button>
    </div>
  );
}

export function Prompt({ tool, bodies, onShow }: Props): ReactNode {
  const units = useStudio(unitsOf);
  const probes = tool.kind === 'measure' ? tool.probes : [];
  const measured = probes.length === 2 ? measureBetween(probes[0], probes[1], units) : undefined;
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    takeTool();
  }
  return (
    <div className="floating prompt" onKeyDown={onKeyDown}>
      <p role="status" aria-label="Tool">
        {probes.length > 0 ? probes.map(({ label }) => label).join(' to ') : promptOf(tool)}
        {measured && (
          <>
            : <strong>{measured.figure}</strong> <span className="muted">{measured.detail}</span>
          </>
        )}
      </p>
      <PickByName tool={tool} bodies={bodies} onShow={onShow} />
      <button onClick={() => takeTool()}>
        {['place', 'reseat', 'mate'].includes(tool.kind) ? 'Cancel' : 'Done'}
      </button>
    </div>
  );
}
