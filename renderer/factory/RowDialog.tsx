import { useId, useState, type ReactNode } from 'react';
import { put, type StoredFactory } from '../../core/factory/changes.ts';
import { columnsOf, headingOf, shownValue, TABLE_FACTS, titleOf } from '../../core/tables/columns.ts';
import { draftRow } from '../../core/tables/edits.ts';
import { machineWarnings } from '../../core/tables/machine-processes.ts';
import { FormDialog } from '../widgets/FormDialog.tsx';
import { changeFactory } from './shop.ts';
import { suggestionsFor } from './suggestions.ts';
import { focusGrid, reveal, useTableView } from './view.ts';

/** A new row is filled in before it is stored, so that the planner never meets half a tool. */
export function RowDialog({ factory }: { factory: StoredFactory }): ReactNode {
  const [table, units] = [useTableView((view) => view.table), useTableView((view) => view.units)];
  const [texts, setTexts] = useState<Partial<Record<string, string>>>({});
  const [isJudged, setJudged] = useState(false);
  const [suggestions] = useState(() =>
    columnsOf(table).map((column) => suggestionsFor(factory, table, column)),
  );
  const id = useId();
  const { row, faults } = draftRow(factory, table, texts, units);
  const isMachine = table === 'machines';
  const warnings = isMachine && row.name && row.kind ? machineWarnings(factory, row) : [];

  async function add(): Promise<boolean> {
    if (faults.length > 0) {
      setJudged(true);
      return false;
    }
    setJudged(false);
    await changeFactory(`Add ${titleOf(table, row)}`, table, [put(table, row)]);
    reveal(table, [row.id]);
    return true;
  }

  function close(): void {
    useTableView.setState({ dialog: undefined });
    focusGrid();
  }

  return (
    <FormDialog
      title={`New ${TABLE_FACTS[table].noun}`}
      className="row-dialog"
      action="Add"
      footer={
        <span className="muted">
          An empty field gets the value shown in grey{isMachine && ', which is assumed from the kind'}.
        </span>
      }
      onSubmit={add}
      onClose={close}
    >
      <div className="row-fields">
        {columnsOf(table).map((column, i) => {
          const { field } = column;
          const fault = isJudged ? faults.find((other) => other.field === field) : undefined;
          return (
            <div key={field}>
              <label htmlFor={id + field}>{headingOf(column, units)}</label>
              <input
                id={id + field}
                value={texts[field] ?? ''}
                placeholder={shownValue(column, row[field], units)}
                aria-invalid={fault !== undefined}
                aria-describedby={fault && `${id}${field}-cause`}
                list={suggestions[i].length > 0 ? `${id}${field}-list` : undefined}
                autoComplete="off"
                spellCheck={false}
                onChange={({ target }) => setTexts({ ...texts, [field]: target.value })}
              />
              <datalist id={`${id}${field}-list`}>
                {suggestions[i].map((suggestion) => (
                  <option key={suggestion}>{suggestion}</option>
                ))}
              </datalist>
              {fault && (
                <small id={`${id}${field}-cause`} className="error" role="alert">
                  {fault.cause}
                </small>
              )}
            </div>
          );
        })}
      </div>
      {warnings.length > 0 && (
        <p className="warning" role="status">
          {warnings.join(' ')}
        </p>
      )}
    </FormDialog>
  );
}
