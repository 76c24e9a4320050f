import { Info, OctagonAlert, TriangleAlert } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { TableName } from '../../core/factory/schema.ts';
import type { ImportedRow } from '../../core/formats/factory/import.ts';
import { columnLetter } from '../../core/formats/factory/sheet.ts';
import { columnsOf, headingOf, shownValue } from '../../core/tables/columns.ts';
import type { Preview, SheetStart } from '../workers/tables.worker.ts';
import { FormDialog } from '../widgets/FormDialog.tsx';
import { commitImport, endImport, setChoice, showSheet, type Importing } from './importing.ts';
import { MappingForm, SheetForm } from './MappingForm.tsx';
import { focusGrid, useTableView } from './view.ts';

const OUTCOMES = { new: 'good', changed: 'warning', same: 'muted', faulty: 'error' };

function ResultTable({ table, rows }: { table: TableName; rows: ImportedRow[] }): ReactNode {
  const units = useTableView((view) => view.units);
  const columns = columnsOf(table);
  return (
    <table>
      <thead>
        <tr>
          <th>From</th>
          <th>Result</th>
          {columns.map((column) => (
            <th key={column.field} className={column.type === 'text' ? undefined : 'number'}>
              {headingOf(column, units)}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ place, outcome, values, faults, guessed }) => (
          <tr key={place}>
            <td className="muted">{place}</td>
            <td className={OUTCOMES[outcome]}>{outcome}</td>
            {columns.map((column) => {
              const fault = faults.find(({ field }) => field === column.field);
              const isGuessed = guessed.includes(column.field);
              return (
                <td
                  key={column.field}
                  className={[
                    column.type !== 'text' && 'number',
                    fault && 'is-faulty',
                    isGuessed && 'is-guessed',
                  ]
                    .filter(Boolean)
                    .join(' ')}
                  title={fault?.cause ?? (isGuessed ? 'Not in the file' : undefined)}
                >
                  {shownValue(column, values[column.field], units)}
                </td>
              );
            })}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function FileTable({ start: { rows }, heading }: { start: SheetStart; heading: number }): ReactNode {
  const places = Array.from(
    { length: Math.min(60, Math.max(...rows.map((row) => row.length))) },
    (_, i) => i,
  );
  return (
    <table>
      <thead>
        <tr>
          <th>Row</th>
          {places.map((i) => (
            <th key={i}>{columnLetter(i)}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, number) => (
          <tr key={number} className={number === heading ? 'selected' : undefined}>
            <td className="muted">{number + 1}</td>
            {places.map((i) => (
              <td key={i}>{row[i]}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Remarks({
  sheet: { problems, problemCount, skipped, notes },
}: {
  sheet: Preview['sheets'][number];
}): ReactNode {
  const more = problemCount > problems.length ? [`… and ${problemCount - problems.length} more`] : [];
  return (
    <ul className="import-remarks" aria-label="Problems and notes" tabIndex={0}>
      {[...problems, ...more].map((problem) => (
        <li key={problem} className="error">
          <OctagonAlert /> {problem}
        </li>
      ))}
      {skipped.map((line) => (
        <li key={line} className="warning">
          <TriangleAlert /> Skipped {line}
        </li>
      ))}
      {notes.map((note) => (
        <li key={note} className="muted">
          <Info /> {note}
        </li>
      ))}
    </ul>
  );
}

function SheetPanel({
  importing: { starts, mappings, sheet, preview, isStale },
}: {
  importing: Importing;
}): ReactNode {
  const [wantsFile, setWantsFile] = useState(false);
  const [start, mapping, result] = [starts[sheet], mappings[sheet], preview?.sheets[sheet]];
  const showsFile = wantsFile || !mapping.table;
  const [shown, all] = showsFile
    ? [start.rows.length, start.length]
    : [result?.rows.length ?? 0, result?.rowCount ?? 0];
  return (
    <>
      <SheetForm start={start} mapping={mapping} />
      <div className="import-body">
        <MappingForm start={start} mapping={mapping} />
        <section className="import-preview" aria-label="Preview" aria-busy={isStale}>
          <div className="bar">
            <button
              type="button"
              className="quiet"
              aria-current={!showsFile}
              onClick={() => setWantsFile(false)}
            >
              As it will be
            </button>
            <button
              type="button"
              className="quiet"
              aria-current={showsFile}
              onClick={() => setWantsFile(true)}
            >
              As in the file
            </button>
            <span className="muted end">
              {shown < all && `${shown} of `}
              {all.toLocaleString('en')} {all === 1 ? 'row' : 'rows'}
            </span>
          </div>
          <div className="scroll" tabIndex={0} role="group" aria-label="Rows">
            {showsFile && <FileTable start={start} heading={mapping.heading} />}
            {!showsFile && mapping.table && <ResultTable table={mapping.table} rows={result?.rows ?? []} />}
          </div>
          {result && result.problems.length + result.skipped.length + result.notes.length > 0 && (
            <Remarks sheet={result} />
          )}
        </section>
      </div>
    </>
  );
}

function close(): void {
  endImport();
  focusGrid();
}

export function ImportDialog({ importing }: { importing: Importing }): ReactNode {
  const { file, starts, sheet, replace, skipFaulty, preview, isStale } = importing;
  const problems = preview?.sheets.reduce((count, { problemCount }) => count + problemCount, 0) ?? 0;
  const hasFaultyRows = preview?.sheets.some(({ rows }) => rows.some(({ outcome }) => outcome === 'faulty'));
  const footer = (
    <>
      <label className="form-choice">
        <input
          type="checkbox"
          checked={replace}
          onChange={({ target }) => setChoice({ replace: target.checked })}
        />
        Remove the rows that the file lacks
      </label>
      {(skipFaulty || hasFaultyRows) && (
        <label className="form-choice">
          <input
            type="checkbox"
            checked={skipFaulty}
            onChange={({ target }) => setChoice({ skipFaulty: target.checked })}
          />
          Skip the faulty rows
        </label>
      )}
      <output aria-label="Outcome" aria-busy={isStale} className={problems > 0 ? 'error' : undefined}>
        {problems > 0
          ? `Nothing is imported until ${problems === 1 ? 'one problem is' : `${problems.toLocaleString('en')} problems are`} settled`
          : preview?.summary}
      </output>
    </>
  );
  return (
    <FormDialog
      title={`Import ${file}`}
      className="import-dialog"
      action="Import"
      disabled={isStale || !preview?.changeCount}
      footer={footer}
      onSubmit={commitImport}
      onClose={close}
    >
      {starts.length > 1 && (
        <div className="import-sheets" role="group" aria-label="Sheets">
          {starts.map(({ name }, i) => (
            <button
              key={name}
              type="button"
              className="quiet"
              aria-current={i === sheet}
              onClick={() => showSheet(i)}
            >
              {name}{' '}
              {Boolean(preview?.sheets[i].problemCount) && (
                <OctagonAlert className="error" aria-label="has problems" />
              )}
            </button>
          ))}
        </div>
      )}
      {starts.length > 0 ? (
        <SheetPanel importing={importing} />
      ) : (
        <p className="empty import-body">Reading…</p>
      )}
    </FormDialog>
  );
}
