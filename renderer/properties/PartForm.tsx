import type { ReactNode } from 'react';
import { editPart } from '../../core/design/edits.ts';
import { nameOf, type Design, type Part } from '../../core/design/schema.ts';
import { describeBounds, formatMass, formatVolume, inUnits } from '../../core/design/units.ts';
import { renumberPart } from '../../core/editing/parts.ts';
import { sizeOf } from '../../core/maths/frame.ts';
import { BoughtRows } from '../importing/ImportRows.tsx';
import { edit } from '../store/editing.ts';
import { activeView, unitsOf, useStudio } from '../store/studio.ts';
import { TextField } from '../widgets/TextField.tsx';
import { refusalOf } from '../widgets/typed.ts';
import { Row } from './Row.tsx';
import { SurfaceRows } from './SurfaceRows.tsx';

function Measures(): ReactNode {
  const view = useStudio(activeView);
  const units = useStudio(unitsOf);
  if (!view?.volumeMm3) return null;
  return (
    <>
      <Row label="Mass">{view.massKg === undefined ? '–' : formatMass(view.massKg)}</Row>
      <Row label="Volume">{formatVolume(view.volumeMm3, units)}</Row>
      <Row label="Bounding box">
        <span title={describeBounds(view.bounds, units)}>{`${sizeOf(view.bounds)
          .map((mm) => inUnits(mm, units))
          .join(' × ')} ${units}`}</span>
      </Row>
    </>
  );
}

export function PartForm({ design, part }: { design: Design; part: Part }): ReactNode {
  const materials = useStudio((state) => state.factory?.materials);
  const problems = useStudio((state) => state.viewed?.view.problems);
  const problemAt = (key: string): string | undefined =>
    problems?.find((found) => found.part === part.id && !found.feature && found.path.at(-1) === key)?.message;
  const material = String(part.material ?? '');
  const change = (old: Design, key: string, value: unknown): Design =>
    editPart(old, part.id, (draft) => {
      if (value === undefined) delete draft[key];
      else draft[key] = value;
    });
  const set = (key: string, value: string): void =>
    edit(`Change the part's ${key}`, (old) => change(old, key, value || undefined));
  return (
    <>
      <Row label="Product">
        <TextField
          label="Product name"
          value={design.name ?? ''}
          placeholder={nameOf(design) ?? 'Untitled'}
          onCommit={(name) => edit('Rename the product', (old) => ({ ...old, name: name || undefined }))}
        />
      </Row>
      <Row label="Part name">
        <TextField
          label="Part name"
          value={part.name ?? ''}
          placeholder={part.id}
          onCommit={(name) => set('name', name)}
        />
      </Row>
      {design.parts.every(({ equation }) => equation === undefined) && (
        <Row label="Part number">
          <TextField
            label="Part number"
            value={part.id}
            check={(id) => refusalOf(() => renumberPart(design, part.id, id))?.reason}
            onCommit={(id) => {
              edit('Change the part number', (old) => renumberPart(old, part.id, id));
              useStudio.setState({ selection: { part: id } });
            }}
          />
        </Row>
      )}
      <Row label="Revision">
        <TextField
          label="Revision"
          value={part.revision ?? ''}
          placeholder={design.revision ?? 'none'}
          onCommit={(text) => set('revision', text)}
        />
      </Row>
      {part.from !== undefined && <Row label="Made from">{part.from}</Row>}
      {part.equation !== undefined && <Row label="Equation">{part.equation}</Row>}
      <Row label="Material" problem={problemAt('material')}>
        <select
          aria-label="Material"
          value={material}
          onChange={({ target }) => set('material', target.value)}
        >
          {[...new Set([...(materials ?? []).map(({ name }) => name), material])].map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </Row>
      <BoughtRows part={part} />
      <Measures />
      <SurfaceRows subject={part} change={change} problemAt={problemAt} />
    </>
  );
}
