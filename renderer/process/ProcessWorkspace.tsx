import './process.css';
import { FileSpreadsheet, FileText } from 'lucide-react';
import type { ReactNode } from 'react';
import { groupBy } from '../../core/maths/collections.ts';
import { routeSheet, type PartSheet, type SheetLine } from '../../core/sheets/route-sheet.ts';
import { run } from '../shell/commands.ts';
import { planIsStale, select, useStudio } from '../store/studio.ts';
import { SeverityIcon } from '../widgets/SeverityIcon.tsx';

function Line({ part, line }: { part: string; line: SheetLine }): ReactNode {
  const selected = useStudio(
    ({ selection }) => selection.part === part && line.features.some((id) => id === selection.feature),
  );
  return (
    <tr className={selected ? 'selected' : undefined} onClick={() => select(part, line.features[0])}>
      <th scope="row">{line.number}</th>
      <td>{line.description}</td>
      <td>{line.tool}</td>
      <td>{line.cuttingData}</td>
      <td className="number">{line.setupMinutes.toFixed(1)}</td>
      <td className="number">{line.runMinutes.toFixed(2)}</td>
      <td className="number">{line.cost.toFixed(2)}</td>
    </tr>
  );
}

function Unplanned({ reasons }: { reasons: string[] }): ReactNode {
  return reasons.map((reason) => (
    <p key={reason} className="unplanned">
      <SeverityIcon severity="error" /> Not planned: {reason}
    </p>
  ));
}

function Sheet({ sheet, equation }: { sheet: PartSheet; equation: string }): ReactNode {
  return (
    <article className="sheet">
      <h2>
        {sheet.name} <span className="muted">× {sheet.quantity}</span>
      </h2>
      <dl>
        <dt>Stock</dt>
        <dd>{sheet.stock}</dd>
        <dt>Equation</dt>
        <dd>
          <code>{equation}</code>
        </dd>
      </dl>
      <Unplanned reasons={sheet.unplanned} />
      <table>
        <thead>
          <tr>
            {['Op', 'Operation', 'Tool', 'Speed and feed', 'Setup min', 'Run min', 'Cost'].map((name, i) => (
              <th key={name} className={i > 3 ? 'number' : undefined}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        {[...groupBy(sheet.lines, ({ setup }) => setup)].map(([setup, lines]) => (
          <tbody key={setup}>
            <tr className="band">
              <th colSpan={7}>
                {[`Setup ${setup}`, lines[0].machine, lines[0].holding].filter(Boolean).join(' · ')}
              </th>
            </tr>
            {lines.map((line) => (
              <Line key={line.task} part={sheet.part} line={line} />
            ))}
          </tbody>
        ))}
        <tfoot>
          <tr>
            <td colSpan={6}>Stock</td>
            <td className="number">{sheet.stockCost.toFixed(2)}</td>
          </tr>
          <tr>
            <th colSpan={4}>Total: setup for the batch, run time and cost for each piece</th>
            <th className="number">{sheet.setupMinutes.toFixed(1)}</th>
            <th className="number">{sheet.runMinutes.toFixed(2)}</th>
            <th className="number">{sheet.unitCost.toFixed(2)}</th>
          </tr>
        </tfoot>
      </table>
    </article>
  );
}

export function ProcessWorkspace(): ReactNode {
  const planned = useStudio((state) => state.planned);
  const stale = useStudio(planIsStale);
  if (!planned) return <p className="empty">Planning…</p>;
  const route = routeSheet(planned.of, planned.plan);
  return (
    <div className="workspace column">
      <div className="bar">
        <span className="muted">The route follows the design and the batch size as you change them.</span>
        <button className="end" onClick={() => run('exportPdf')}>
          <FileText /> Export PDF
        </button>
        <button onClick={() => run('exportCsv')}>
          <FileSpreadsheet /> Export CSV
        </button>
      </div>
      <section className="scroll sheets" aria-label="Route" aria-busy={stale} tabIndex={0}>
        <Unplanned reasons={route.unplanned} />
        {route.sheets.map((sheet, i) => (
          <Sheet key={sheet.part} sheet={sheet} equation={planned.plan.parts[i].equation} />
        ))}
      </section>
    </div>
  );
}
