import { useState, type ReactNode } from 'react';
import { TABLE_NAMES, TABLES } from '../../core/factory/schema.ts';
import { useStudio } from '../store/studio.ts';
import { showInFactory, useShown } from './show.ts';

const MAX_ROWS = 1000;

const UNITS: [RegExp, string][] = [
  [/KwPerCm3PerMin$/, ', kW·min/cm³'],
  [/Cm2PerMin$/, ', cm²/min'],
  [/GPerCm3$/, ', g/cm³'],
  [/MPerMin$/, ', m/min'],
  [/Mm$/, ', mm'],
  [/Um$/, ', µm'],
  [/Kw$/, ', kW'],
];

/** "travelXMm" becomes "Travel x, mm". */
function heading(field: string): string {
  const [pattern, unit] = UNITS.find(([suffix]) => suffix.test(field)) ?? [/$/, ''];
  const words = field.replace(pattern, '').replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return words[0].toUpperCase() + words.slice(1) + unit;
}

export function FactoryWorkspace(): ReactNode {
  const factory = useStudio((state) => state.factory);
  const { table } = useShown((state) => state.source);
  const [query, setQuery] = useState('');
  const fields = Object.keys(TABLES[table].shape);
  const rows: Record<string, string | number | null>[] = factory?.[table] ?? [];
  const found = rows.filter((row) =>
    Object.values(row).join(' ').toLowerCase().includes(query.trim().toLowerCase()),
  );
  const align = (field: string): string | undefined =>
    rows.some((row) => typeof row[field] === 'number') ? 'number' : undefined;
  const classes = fields.map(align);
  return (
    <div className="workspace column">
      <div className="bar">
        {TABLE_NAMES.map((name) => (
          <button
            key={name}
            className="quiet"
            aria-current={name === table}
            onClick={() => showInFactory({ table: name })}
          >
            {heading(name)} <span className="muted">{factory?.[name].length}</span>
          </button>
        ))}
        <input
          className="end"
          type="search"
          aria-label="Search"
          placeholder="Search"
          value={query}
          onChange={({ target }) => setQuery(target.value)}
        />
      </div>
      <section className="scroll on-panel" aria-label={heading(table)} tabIndex={0}>
        <table>
          <thead>
            <tr>
              {fields.map((field, i) => (
                <th key={field} className={classes[i]}>
                  {heading(field)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {found.slice(0, MAX_ROWS).map((row) => (
              <tr key={Object.values(row).join()}>
                {fields.map((field, i) => (
                  <td key={field} className={classes[i]}>
                    {row[field]}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
        {found.length > MAX_ROWS && (
          <p className="empty">Search to narrow the other {found.length - MAX_ROWS} rows.</p>
        )}
      </section>
      <p className="bar footnote muted">
        The critics and the planner read these tables. The starter shop holds typical values; replace them
        with your own in the factory's SQLite file.
      </p>
    </div>
  );
}
