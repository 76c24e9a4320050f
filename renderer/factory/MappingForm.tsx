import type { ReactNode } from 'react';
import { TABLE_NAMES } from '../../core/factory/schema.ts';
import { unitInHeading } from '../../core/formats/factory/headings.ts';
import { columnLetter, isBlank, type FieldSource, type Mapping } from '../../core/formats/factory/sheet.ts';
import { columnsOf, TABLE_FACTS, type Column } from '../../core/tables/columns.ts';
import { LENGTH } from '../../core/tables/measures.ts';
import { attempt } from '../store/messages.ts';
import { TextField } from '../widgets/TextField.tsx';
import type { SheetStart } from '../workers/tables.worker.ts';
import { guessAgain, readAgain, remap } from './importing.ts';

const CODE_PAGES = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  macintosh: 'Mac Roman',
  shift_jis: 'Japanese',
  gbk: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  'euc-kr': 'Korean',
};

interface Props {
  start: SheetStart;
  mapping: Mapping;
}

interface ColumnProps extends Props {
  label: string;
  column: number | undefined;
  onChange: (column: number | undefined) => void;
}

/** Each of the file's columns goes by its heading, or else by its first value. */
function ColumnSelect({ start, mapping, label, column, onChange }: ColumnProps): ReactNode {
  const width = Math.max(0, ...start.rows.map((row) => row.length));
  const below = start.rows.slice(Math.max(0, mapping.heading));
  return (
    <select
      aria-label={label}
      value={column ?? ''}
      onChange={({ target }) => onChange(target.value ? Number(target.value) : undefined)}
    >
      <option value="">—</option>
      {Array.from({ length: width }, (_, i) => (
        <option key={i} value={i}>
          {columnLetter(i)} · {String(below.find((row) => !isBlank(row[i]))?.[i] ?? '').slice(0, 40)}
        </option>
      ))}
    </select>
  );
}

function FieldRow({ start, mapping, of }: Props & { of: Column }): ReactNode {
  const { field, label, measure, choices } = of;
  const source = mapping.fields[field] ?? {};
  const set = (change: FieldSource): void =>
    remap({ fields: { ...mapping.fields, [field]: { ...source, ...change } } });
  return (
    <>
      <span>{label}</span>
      <ColumnSelect
        start={start}
        mapping={mapping}
        label={`Column of ${label}`}
        column={source.column}
        onChange={(column) =>
          set({ column, unit: unitInHeading(of, start.rows[mapping.heading]?.[column ?? -1]) })
        }
      />
      {measure && measure.units.length > 1 && source.column !== undefined ? (
        <select
          aria-label={`Unit of ${label}`}
          value={source.unit ?? ''}
          onChange={({ target }) => set({ unit: target.value || undefined })}
        >
          <option value="">{measure === LENGTH ? '—' : measure.units[0][0]}</option>
          {measure.units.map(([symbol]) => (
            <option key={symbol}>{symbol}</option>
          ))}
        </select>
      ) : (
        <span />
      )}
      <TextField
        label={`${label} if empty`}
        value={source.value ?? ''}
        suggestions={choices}
        onCommit={(value) => set({ value })}
      />
    </>
  );
}

function RowNumber(props: {
  label: string;
  index: number;
  onChange: (index: number | undefined) => void;
}): ReactNode {
  return (
    <label>
      {props.label}
      <TextField
        label={props.label}
        value={String(props.index + 1)}
        check={(text) => (/^\d*$/.test(text) ? undefined : 'Give the number of a row.')}
        onCommit={(text) => props.onChange(text ? Number(text) - 1 : undefined)}
      />
    </label>
  );
}

/** How a sheet is laid out. */
export function SheetForm({ start, mapping }: Props): ReactNode {
  const { table, heading, first = heading + 1, last = start.length - 1, units, decimal } = mapping;
  function chooseTable(name: string): void {
    const chosen = TABLE_NAMES.find((other) => other === name);
    if (chosen) attempt(() => guessAgain({ table: chosen }));
    else remap({ table: undefined });
  }
  return (
    <div className="import-options">
      <label>
        Into
        <select aria-label="Into" value={table ?? ''} onChange={({ target }) => chooseTable(target.value)}>
          <option value="">Leave out</option>
          {(start.table ? [start.table] : TABLE_NAMES).map((name) => (
            <option key={name} value={name}>
              {TABLE_FACTS[name].label}
            </option>
          ))}
        </select>
      </label>
      {start.codePage && (
        <label>
          Encoding
          <select
            aria-label="Encoding"
            value={start.codePage}
            onChange={({ target }) => attempt(() => readAgain(target.value))}
          >
            {Object.entries({ [start.codePage]: start.codePage, ...CODE_PAGES }).map(([codePage, label]) => (
              <option key={codePage} value={codePage}>
                {label}
              </option>
            ))}
          </select>
        </label>
      )}
      {table && !start.table && (
        <>
          <RowNumber
            label="Headings in row"
            index={heading}
            onChange={(row) => attempt(() => guessAgain({ table, heading: row }))}
          />
          <RowNumber
            label="First row"
            index={first}
            onChange={(row) => remap({ first: row && Math.max(0, row) })}
          />
          <RowNumber label="Last row" index={last} onChange={(row) => remap({ last: row })} />
          <label>
            Decimal mark
            <select
              aria-label="Decimal mark"
              value={decimal ?? ''}
              onChange={({ target }) =>
                remap({ decimal: (['.', ','] as const).find((mark) => mark === target.value) })
              }
            >
              <option value="">As the file shows</option>
              <option value=".">Point: 1.5</option>
              <option value=",">Comma: 1,5</option>
            </select>
          </label>
        </>
      )}
      {table && (
        <label>
          Lengths without a unit
          <select
            aria-label="Lengths without a unit"
            value={units ?? ''}
            onChange={({ target }) =>
              remap({ units: (['mm', 'in'] as const).find((unit) => unit === target.value) })
            }
          >
            <option value="">Not said</option>
            <option value="mm">Millimetres</option>
            <option value="in">Inches</option>
          </select>
        </label>
      )}
    </div>
  );
}

/** Which column gives which field. */
export function MappingForm({ start, mapping }: Props): ReactNode {
  if (!mapping.table) return null;
  const columns = columnsOf(mapping.table);
  return (
    <section className="import-fields" aria-label="Mapping">
      <h3>Field</h3>
      <h3>Column</h3>
      <h3>Unit</h3>
      <h3>If empty</h3>
      {columns.map((of) => (
        <FieldRow key={of.field} start={start} mapping={mapping} of={of} />
      ))}
      {columns.some(({ measure }) => measure === LENGTH) && (
        <>
          <span>Each row's unit</span>
          <ColumnSelect
            start={start}
            mapping={mapping}
            label="Column of each row's unit"
            column={mapping.unitColumn}
            onChange={(unitColumn) => remap({ unitColumn })}
          />
        </>
      )}
      {(mapping.table === 'tools' || mapping.table === 'machines') && (
        <>
          <span className="import-row-start" title="It goes before a name that several rows share">
            Each row's number
          </span>
          <ColumnSelect
            start={start}
            mapping={mapping}
            label="Column of each row's number"
            column={mapping.numberColumn}
            onChange={(numberColumn) => remap({ numberColumn })}
          />
        </>
      )}
    </section>
  );
}
