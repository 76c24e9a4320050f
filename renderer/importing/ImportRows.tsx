/** The rows of Properties for an imported body, a recognised feature, and a part that may be a bought fastener. */
import type { ReactNode } from 'react';
import { editPart, setFeature } from '../../core/design/edits.ts';
import type { Imported } from '../../core/design/features/imported.ts';
import { likenessOf, type Recognised } from '../../core/design/features/recognised.ts';
import { FASTENER_TYPES, type Design, type Part } from '../../core/design/schema.ts';
import { COMMON_THREADS } from '../../core/factory/threads.ts';
import { describeShape, fastenerAs, threadsFor } from '../../core/importing/wording.ts';
import { LengthField } from '../properties/LengthField.tsx';
import { Row } from '../properties/Row.tsx';
import { edit } from '../store/editing.ts';
import { attempt } from '../store/messages.ts';
import { activePart, unitsOf, useStudio } from '../store/studio.ts';
import { TextField } from '../widgets/TextField.tsx';
import { replaceBody } from './actions.ts';

const MAX_SHAPES_LISTED = 4;

export function BodyRows({ part, feature }: { part: string; feature: Imported }): ReactNode {
  return (
    <>
      <Row label="File">{feature.file}</Row>
      <Row label="Triangles">{feature.triangles.toLocaleString('en')}</Row>
      <Row label="Revision">
        <button onClick={() => attempt(() => replaceBody(part, feature))}>Replace from a file…</button>
      </Row>
    </>
  );
}

export function RecognisedRows({
  part,
  feature,
  problem,
}: {
  part: string;
  feature: Recognised;
  problem?: string;
}): ReactNode {
  const units = useStudio(unitsOf);
  const features = useStudio((state) => activePart(state)?.features) ?? [];
  const { id, kind, shapes, thread, tolerance, finish } = feature;
  const likeness = likenessOf(feature);
  const alike = features.filter(
    (other) =>
      other.id !== id && other.type === 'recognised' && other.kind === kind && likenessOf(other) === likeness,
  );
  const sizes = [...new Set(shapes.map((shape) => describeShape(shape, units)))].slice(0, MAX_SHAPES_LISTED);
  const copy = (design: Design): Design =>
    alike.reduce((now, other) => setFeature(now, part, other.id, { thread, tolerance, finish }), design);
  return (
    <>
      <Row label="Recognised">{sizes.join('; ')}</Row>
      {kind === 'hole' && (
        <Row label="Thread" problem={problem}>
          <TextField
            label="Thread"
            value={thread ?? ''}
            placeholder={
              threadsFor(feature).length > 0 ? `none; ${threadsFor(feature).join(' or ')} suits` : 'none'
            }
            suggestions={threadsFor(feature)}
            onCommit={(text) =>
              edit(`Change thread of ${id}`, (design) =>
                setFeature(design, part, id, { thread: text || undefined }),
              )
            }
          />
        </Row>
      )}
      {alike.length > 0 && (
        <Row label="Alike">
          <button
            title={`Gives this thread, tolerance and finish to ${alike.map((other) => other.id).join(', ')}`}
            onClick={() => edit(`Copy the quality of ${id}`, copy)}
          >
            Apply to {alike.length} more
          </button>
        </Row>
      )}
    </>
  );
}

export function BoughtRows({ part }: { part: Part }): ReactNode {
  const units = useStudio(unitsOf);
  const { id, fastener } = part;
  if (!part.features.some(({ type }) => type === 'import')) return null;
  const step = `Change how ${id} is got`;
  const changed = (design: Design, to: Part['fastener']): Design =>
    editPart(design, id, (draft) => (draft.fastener = to));
  return (
    <>
      <Row label="Source">
        <select
          aria-label="Source"
          value={fastener?.type ?? ''}
          onChange={({ target: { value } }) =>
            edit(step, (design) => changed(design, value ? fastenerAs(value, part, units) : undefined))
          }
        >
          <option value="">made here</option>
          {FASTENER_TYPES.map((type) => (
            <option key={type} value={type}>
              bought {type}
            </option>
          ))}
        </select>
      </Row>
      {fastener?.thread !== undefined && (
        <Row label="Thread">
          <TextField
            label="Fastener thread"
            value={fastener.thread}
            suggestions={COMMON_THREADS}
            check={(text) => (text ? undefined : 'Give a thread, such as M8')}
            onCommit={(thread) => edit(step, (design) => changed(design, { ...fastener, thread }))}
          />
        </Row>
      )}
      {(['diameter', 'length'] as const).map(
        (key) =>
          fastener?.[key] !== undefined && (
            <Row key={key} label={key === 'length' ? 'Length' : 'Diameter'}>
              <LengthField
                label={`Fastener ${key}`}
                step={step}
                value={fastener[key]}
                change={(design, value) => changed(design, { ...fastener, [key]: value })}
              />
            </Row>
          ),
      )}
    </>
  );
}
