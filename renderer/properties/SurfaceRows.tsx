/** Tolerance, finish, colour, coating and free properties, for a feature and for a part alike. */
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ResolvedFeature } from '../../core/design/resolve.ts';
import type { Design, Part } from '../../core/design/schema.ts';
import { deviationsIn } from '../../core/design/tolerance.ts';
import { inUnits, type Units } from '../../core/design/units.ts';
import { deviationsMm } from '../../core/factory/fits.ts';
import { edit, preview } from '../store/editing.ts';
import { unitsOf, useStudio } from '../store/studio.ts';
import { COLOURS } from '../viewport/model-object.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { TextField } from '../widgets/TextField.tsx';
import { LengthField } from './LengthField.tsx';
import { Row } from './Row.tsx';

interface Props {
  subject: Pick<Part, 'id' | 'tolerance' | 'finish' | 'colour' | 'coating' | 'properties'>;
  /** A feature's main shape, whose limits of size are shown. */
  shape?: ResolvedFeature;
  change: (design: Design, key: string, value: unknown) => Design;
  problemAt: (key: string) => string | undefined;
}

function limitsOf({ shape, tolerance }: ResolvedFeature, units: Units): string | undefined {
  if (shape.form !== 'round' || !tolerance) return undefined;
  const limits = deviationsMm(tolerance, 2 * shape.radius)?.map((mm) =>
    inUnits(2 * shape.radius + mm, units),
  );
  return limits && `Ø${limits.join(' to ')} ${units}`;
}

const roughnessObjection = (text: string): string | undefined =>
  text === '' || (Number(text) > 0 && Number(text) < 1e3) ? undefined : 'Give a roughness in µm, such as 1.6';

export function SurfaceRows({ subject, shape, change, problemAt }: Props): ReactNode {
  const units = useStudio(unitsOf);
  const { id, tolerance, finish, colour, coating, properties = {} } = subject;
  const set = (key: string, value: unknown): void =>
    edit(`Change ${key} of ${id}`, (design) => change(design, key, value));
  const limits = shape && limitsOf(shape, units);
  function setProperty(name: string, value?: string): void {
    const all = Object.entries({ ...properties, [name]: value }).filter(([, text]) => text !== undefined);
    set('properties', all.length > 0 ? Object.fromEntries(all) : undefined);
  }
  return (
    <>
      <h3>Quality</h3>
      <Row label="Tolerance" problem={problemAt('tolerance')}>
        <LengthField
          label="Tolerance"
          step={`Change tolerance of ${id}`}
          value={tolerance}
          placeholder="H7, 0.05 for ±, or +0.1/-0"
          isLiteral={deviationsIn(tolerance) !== undefined || problemAt('tolerance') !== undefined}
          change={(design, value) => change(design, 'tolerance', value)}
        />
      </Row>
      {limits && <Row label="Limits">{limits}</Row>}
      <Row label="Finish Ra, µm" problem={problemAt('finish')}>
        <TextField
          label="Finish"
          value={String(finish ?? '')}
          placeholder="as machined"
          check={roughnessObjection}
          onCommit={(text) => set('finish', Number(text) || undefined)}
        />
      </Row>
      <Row label="Coating">
        <TextField
          label="Coating"
          value={coating ?? ''}
          placeholder="none"
          onCommit={(text) => set('coating', text || undefined)}
        />
      </Row>
      <Row label="Colour">
        <input
          key={colour}
          type="color"
          aria-label="Colour"
          defaultValue={colour ?? COLOURS.plain}
          onChange={({ target }) => preview((design) => change(design, 'colour', target.value))}
          onBlur={({ target }) =>
            target.value === (colour ?? COLOURS.plain) ? preview() : set('colour', target.value)
          }
        />
        <IconButton icon={X} label="No colour" disabled={!colour} onClick={() => set('colour', undefined)} />
      </Row>
      {Object.entries(properties).map(([name, value]) => (
        <Row key={name} label={name}>
          <TextField
            label={`Property ${name}`}
            value={String(value)}
            onCommit={(text) => setProperty(name, text)}
          />
          <IconButton icon={X} label={`Delete property ${name}`} onClick={() => setProperty(name)} />
        </Row>
      ))}
      <Row label="Property">
        <TextField
          label="New property"
          value=""
          placeholder="a name, then Enter"
          check={(name) =>
            Object.hasOwn(properties, name) || name === '__proto__' ? 'That name is taken' : undefined
          }
          onCommit={(name) => setProperty(name, '')}
        />
      </Row>
    </>
  );
}
