import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { fastenerOf } from '../../core/analysis/drop.ts';
import { stockRowOf } from '../../core/assembly/bill.ts';
import type { Design, Instance } from '../../core/design/schema.ts';
import { pointSchema } from '../../core/design/values.ts';
import { editInstance, renameSubassembly } from '../../core/editing/instances.ts';
import { LengthField } from '../properties/LengthField.tsx';
import { LengthsField } from '../properties/LengthsField.tsx';
import { Listed } from '../properties/ReferenceFields.tsx';
import { Row } from '../properties/Row.tsx';
import { edit } from '../store/editing.ts';
import { activeInstance, deleteSelectedInstance, openLevel } from '../store/instances.ts';
import { attempt } from '../store/messages.ts';
import { activeLevel, unitsOf, useStudio } from '../store/studio.ts';
import { faceName } from '../viewport/targets.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { Pane } from '../widgets/Pane.tsx';
import { TextField } from '../widgets/TextField.tsx';
import { problemOf } from './InstanceTree.tsx';

function InstanceForm({ instance }: { instance: Instance }): ReactNode {
  const state = useStudio();
  const { id, fastener, in: hole, mates = [] } = instance;
  const [level, problem, step] = [activeLevel(state), problemOf(state, id), `Change ${id}`];
  const problemAt = (key: string): string | undefined =>
    problem?.path.at(-1) === key ? problem.message : undefined;
  const changed = (design: Design, change: (draft: Instance) => void): Design =>
    editInstance(design, level, id, change);
  const set = (change: (draft: Instance) => void): void => edit(step, (design) => changed(design, change));
  const numbers = (key: 'at' | 'rotate', label: string): ReactNode => (
    <Row label={label} problem={problemAt(key)}>
      <LengthsField
        label={label}
        step={step}
        axes={['X', 'Y', 'Z']}
        values={instance[key] ?? [0, 0, 0]}
        change={(design, values) => changed(design, (draft) => (draft[key] = pointSchema.parse(values)))}
      />
    </Row>
  );
  const stock = state.factory?.fasteners.filter(({ type }) => type === fastener?.type) ?? [];
  const placed = state.viewed?.view.assembly.get(level)?.find(({ path }) => path === id)?.fastener;
  const stocked = placed && state.factory && stockRowOf(state.factory, placed);
  return (
    <>
      {fastener && (
        <Row label="Size" problem={problemAt('fastener')}>
          <select
            aria-label="Size"
            value={stocked ? stock.findIndex((row) => row === stocked) : -1}
            onChange={({ target }) =>
              set((draft) => (draft.fastener = fastenerOf(stock[Number(target.value)], unitsOf(state))))
            }
          >
            {!stocked && (
              <option value={-1} disabled>
                {placed?.name} (not stocked)
              </option>
            )}
            {stock.map(({ name }, i) => (
              <option key={name} value={i}>
                {name}
              </option>
            ))}
          </select>
        </Row>
      )}
      {hole ? (
        <Row label="In hole" problem={problemAt('in')}>
          <select
            aria-label="End of the hole"
            value={hole.end ?? 'entry'}
            onChange={({ target }) =>
              set((draft) => (draft.in = { ...hole, end: target.value === 'far' ? 'far' : 'entry' }))
            }
          >
            <option value="entry">{`${hole.feature} of ${hole.instance}, entry`}</option>
            <option value="far">{`${hole.feature} of ${hole.instance}, far end`}</option>
          </select>
        </Row>
      ) : (
        numbers('at', 'Position')
      )}
      {!fastener && numbers('rotate', 'Rotation, °')}
      {mates.length > 0 && <h3>Mates</h3>}
      {mates.length > 0 && (
        <p className="muted">They override the numbers above, and move it as little as they must.</p>
      )}
      {mates
        .map((mate, place) => ({ ...mate, place }))
        .map(({ type, own, to, offset, flip, place }) => (
          <Row
            key={place}
            label={type === 'face' ? 'Face to face' : 'Concentric'}
            problem={place === mates.length - 1 ? problemAt('mates') : undefined}
          >
            <ul className="listed">
              <Listed
                text={`${faceName(own)} to ${faceName(to)} in ${to.instance}`}
                onRemove={() => set((draft) => draft.mates?.splice(place, 1))}
              />
              {place === 0 && mates.every((mate) => mate.type === 'concentric') && (
                <li>
                  <button
                    aria-pressed={flip === true}
                    onClick={() =>
                      set((draft) => draft.mates?.splice(0, 1, { type, own, to, flip: !flip || undefined }))
                    }
                  >
                    Flip end for end
                  </button>
                </li>
              )}
              {type === 'face' && (
                <li>
                  <LengthField
                    label="Gap"
                    step={step}
                    value={offset}
                    placeholder="no gap"
                    change={(design, value) =>
                      changed(design, (draft) =>
                        draft.mates?.splice(place, 1, { type, own, to, offset: value }),
                      )
                    }
                  />
                </li>
              )}
            </ul>
          </Row>
        ))}
    </>
  );
}

function SubassemblyForm({ level }: { level: string }): ReactNode {
  function rename(name: string): void {
    edit(`Rename ${level}`, (design) => renameSubassembly(design, level, name));
    openLevel(name);
  }
  return (
    <div className="form">
      <Row label="Subassembly">
        <TextField
          label="Subassembly name"
          value={level}
          check={(name) => (name ? undefined : 'Give a name')}
          onCommit={(name) => attempt(() => rename(name))}
        />
      </Row>
    </div>
  );
}

export function InstanceProperties(): ReactNode {
  const instance = useStudio(activeInstance);
  const level = useStudio(activeLevel);
  const aside = instance && (
    <>
      <span className="subject">{instance.id}</span>
      <IconButton icon={Trash2} label={`Delete ${instance.id}`} onClick={deleteSelectedInstance} />
    </>
  );
  return (
    <Pane title="Properties" aside={aside}>
      {instance ? (
        <div className="form" key={instance.id}>
          <InstanceForm instance={instance} />
        </div>
      ) : level ? (
        <SubassemblyForm level={level} />
      ) : (
        <p className="empty">Select an instance to place it by numbers, or to see its mates.</p>
      )}
    </Pane>
  );
}
