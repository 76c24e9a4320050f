import './factory.css';
import { Copy, FileUp, OctagonAlert, Plus, Trash2 } from 'lucide-react';
import { useEffect, useMemo, useRef, type ReactNode } from 'react';
import { rowsOf, type StoredFactory } from '../../core/factory/changes.ts';
import { TABLE_NAMES, type TableName } from '../../core/factory/schema.ts';
import { countOf, TABLE_FACTS } from '../../core/tables/columns.ts';
import { machineWarnings } from '../../core/tables/machine-processes.ts';
import { attempt } from '../store/messages.ts';
import { useStudio } from '../store/studio.ts';
import { browseReleased, useVariants } from '../variants/released.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { Menu } from '../widgets/Menu.tsx';
import { addRow, duplicate, remove } from './actions.ts';
import { restore } from './backups.ts';
import { FactoryMenu, NameDialog } from './FactoryMenu.tsx';
import { Grid } from './Grid.tsx';
import { ImportDialog } from './ImportDialog.tsx';
import { exportTables, importFile, useImport } from './importing.ts';
import { RowDialog } from './RowDialog.tsx';
import { refreshFactory, useShop } from './shop.ts';
import { focusGrid, relist, setUnits, showTable, useTableView } from './view.ts';

const PURPOSES: Record<TableName, string> = {
  machines: 'The planner sends each operation to a machine that is up and lists its process.',
  tools: 'Reach is how deep a tool can cut. A tool with a max diameter makes every size up to it.',
  materials:
    "A part that names no material is made of the first. The feed factor multiplies the processes' feeds.",
  stock: 'The sizes on the shelf. The thickness of round bar is its diameter.',
  fasteners: 'What the shop keeps in stock, with the price of one.',
  fixtures: 'What parts can be held in. Min grip is the least height or length of work that each needs.',
  cells: 'Where products are assembled, and how long each move takes there.',
  processes: 'The finest tolerance and finish that each process holds here, and its speed and feed.',
  limits:
    'Where each critic warns and objects. The row for a material comes before its family, and that before "any".',
  settings: 'Figures that hold for the whole shop.',
};

/** What a plan needs, in the order in which to add it. */
const FIRST_STEPS: [TableName, string][] = [
  [
    'machines',
    'Add or import your machines first: a name and a kind, such as VMC or lathe, are enough. Count the bench and the inspection table among them. Then add tools, fixtures and stock.',
  ],
  ['tools', 'Next, add or import your tools. A name such as "10 mm carbide end mill" is enough.'],
  ['fixtures', 'Next, add the fixtures that hold your work: a vise, a chuck, clamps.'],
  ['stock', 'Next, add or import the sizes of stock on your shelf.'],
];

const adviceFor = (factory: StoredFactory): string =>
  FIRST_STEPS.find(([table]) => factory[table].length === 0)?.[1] ??
  'Figures from the starter shop, and those that were assumed, are typical values. Replace them with your own: the critics and the plan follow every change.';

function IdleMachines({ factory }: { factory: StoredFactory }): ReactNode {
  const warnings = useMemo(
    () => factory.machines.flatMap((machine) => machineWarnings(factory, machine)),
    [factory],
  );
  if (warnings.length === 0) return null;
  return (
    <p className="bar footnote warning" role="status">
      {warnings.slice(0, 2).join(' ')}
      {warnings.length > 2 && ` And ${warnings.length - 2} more of these.`}
    </p>
  );
}

function Search(): ReactNode {
  const query = useTableView((view) => view.query);
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      if (!(event.ctrlKey || event.metaKey) || event.key !== 'f') return;
      event.preventDefault();
      input.current?.focus();
      input.current?.select();
    }
    addEventListener('keydown', onKeyDown);
    return (): void => removeEventListener('keydown', onKeyDown);
  }, []);
  return (
    <input
      ref={input}
      className="factory-search"
      type="search"
      aria-label="Search"
      placeholder="Search: words, or reach>50"
      title="Ctrl+F"
      value={query}
      onChange={({ target }) => relist({ query: target.value })}
      onKeyDown={(event) => {
        if (event.key !== 'ArrowDown' && event.key !== 'Enter') return;
        event.preventDefault();
        focusGrid();
      }}
    />
  );
}

function TableBar({ total }: { total: number }): ReactNode {
  const [table, units] = [useTableView((view) => view.table), useTableView((view) => view.units)];
  const [found, selected] = [
    useTableView((view) => view.ids.length),
    useTableView((view) => view.selected.size),
  ];
  const isFixed = table === 'settings';
  const shown = countOf(table, found);
  const exports = [
    { label: `${shown} as CSV…`, run: (): void => attempt(() => exportTables('csv', 'shown')) },
    { label: `${shown} as XLSX…`, run: (): void => attempt(() => exportTables('xlsx', 'shown')) },
    { label: 'Every table as XLSX…', run: (): void => attempt(() => exportTables('xlsx', 'all')) },
  ];
  return (
    <div className="bar">
      <button title="Insert" disabled={isFixed} onClick={addRow}>
        <Plus /> Add {TABLE_FACTS[table].noun}
      </button>
      <IconButton
        icon={Copy}
        label="Duplicate"
        hint="Ctrl+D"
        disabled={isFixed || !selected}
        onClick={() => attempt(duplicate)}
      />
      <IconButton
        icon={Trash2}
        label="Delete"
        disabled={isFixed || !selected}
        onClick={() => attempt(remove)}
      />
      <Search />
      <output aria-label="Rows" className="muted">
        {found < total && `${found.toLocaleString('en')} of `}
        {countOf(table, total)}
        {selected > 1 && `, ${selected.toLocaleString('en')} selected`}
      </output>
      <select
        className="end"
        aria-label="Show lengths in"
        value={units}
        onChange={({ target }) => setUnits(target.value === 'in' ? 'in' : 'mm')}
      >
        <option value="mm">Millimetres</option>
        <option value="in">Inches</option>
      </select>
      <button
        className="quiet"
        title="CSV, XLSX, a Fusion tool library or a LinuxCNC tool table"
        onClick={() => attempt(importFile)}
      >
        <FileUp /> Import…
      </button>
      <Menu label="Export" groups={[exports]} />
    </div>
  );
}

function TablePanel({ factory }: { factory: StoredFactory }): ReactNode {
  const [table, isEmpty] = [
    useTableView((view) => view.table),
    useTableView((view) => view.ids.length === 0),
  ];
  const rows = rowsOf(factory, table);
  return (
    <>
      <TableBar total={rows.length} />
      <div className="factory-table">
        <Grid key={table} rows={rows} />
        {isEmpty && (
          <p className="empty">
            {rows.length > 0
              ? 'Nothing here matches the search.'
              : `There are no ${TABLE_FACTS[table].label.toLowerCase()} yet. Add one, or import a table.`}
          </p>
        )}
      </div>
      {table === 'machines' && <IdleMachines factory={factory} />}
      <p className="bar footnote muted">{PURPOSES[table]}</p>
    </>
  );
}

function Trouble({ text }: { text: string }): ReactNode {
  return (
    <div className="bar factory-trouble" role="alert">
      <OctagonAlert className="error" />
      <p>{text}. The file has been left as it is.</p>
      <button onClick={() => attempt(refreshFactory)}>Try again</button>
      <button onClick={() => attempt(restore)}>Restore…</button>
    </div>
  );
}

export function FactoryWorkspace(): ReactNode {
  const factory = useStudio((state) => state.factory);
  const [table, dialog] = [useTableView((view) => view.table), useTableView((view) => view.dialog)];
  const { trouble, isReadOnly, unwritten } = useShop();
  const { importing } = useImport();
  const released = useVariants((state) => state.parts.length);
  return (
    <div className="workspace factory">
      <aside aria-label="Factory">
        <div className="bar">
          <FactoryMenu />
        </div>
        <div className="factory-tables" role="group" aria-label="Tables">
          {TABLE_NAMES.map((name) => (
            <button
              key={name}
              className="quiet"
              aria-current={name === table}
              onClick={() => showTable(name)}
            >
              {TABLE_FACTS[name].label}{' '}
              <span className="muted end">{factory?.[name].length.toLocaleString('en')}</span>
            </button>
          ))}
          <button className="quiet" onClick={() => browseReleased()}>
            Released parts… <span className="muted end">{released.toLocaleString('en')}</span>
          </button>
        </div>
        {factory && <p className="muted">{adviceFor(factory)}</p>}
        <output aria-label="State of the factory" className={isReadOnly ? 'warning' : 'muted'}>
          {isReadOnly
            ? 'This factory is read-only'
            : unwritten > 0
              ? 'Saving…'
              : !trouble && 'All changes are saved'}
        </output>
      </aside>
      <div className="factory-main">
        {trouble && <Trouble text={trouble} />}
        {factory && <TablePanel factory={factory} />}
      </div>
      {factory && dialog === 'row' && <RowDialog factory={factory} />}
      {dialog?.endsWith('factory') && <NameDialog isNew={dialog === 'new factory'} />}
      {importing && <ImportDialog importing={importing} />}
    </div>
  );
}
