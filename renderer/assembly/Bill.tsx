import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { billOf } from '../../core/assembly/bill.ts';
import { exportBill } from '../store/exports.ts';
import { attempt } from '../store/messages.ts';
import { useStudio, viewIsStale } from '../store/studio.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { Pane } from '../widgets/Pane.tsx';

export function Bill(): ReactNode {
  const viewed = useStudio((state) => state.viewed);
  const factory = useStudio((state) => state.factory);
  const stale = useStudio(viewIsStale);
  const bill = viewed && factory ? billOf(viewed.of, viewed.view.assembly.get(undefined) ?? [], factory) : [];
  return (
    <Pane
      title="Bill of materials"
      isText
      stale={stale}
      aside={
        <IconButton icon={Download} label="Export the bill as CSV" onClick={() => attempt(exportBill)} />
      }
    >
      <table>
        <thead>
          <tr>
            <th>Item</th>
            <th className="number">Qty</th>
          </tr>
        </thead>
        <tbody>
          {bill.map(({ item, name, quantity, source, material }) => (
            <tr key={item}>
              <td>
                {item}. {name}{' '}
                <span className={source === 'not stocked' ? 'warning' : 'muted'}>{material ?? source}</span>
              </td>
              <td className="number">{quantity}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Pane>
  );
}
