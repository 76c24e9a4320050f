import type { ReactNode } from 'react';
import { describeCount } from '../../core/oracle/count-text.ts';
import { useStudio } from '../store/studio.ts';
import { useSequence } from './sequence.ts';

/** In how many orders the product can be assembled, for each of its precedence graphs. */
export function OrderCounts(): ReactNode {
  const graphs = useStudio((state) => state.assemblyTasks) ?? [];
  const counts = useSequence((state) => state.counts);
  return (
    graphs.length > 0 && (
      <table aria-label="Orders of assembly">
        <thead>
          <tr>
            <th>Parts come</th>
            <th className="number">Tasks</th>
            <th className="number">Orders</th>
          </tr>
        </thead>
        <tbody>
          {graphs.map(({ name, tasks }) => {
            const count = counts.get(name);
            return (
              <tr key={name}>
                <td>
                  <button
                    className="link"
                    title="Show it in the Oracle"
                    onClick={() =>
                      useStudio.setState({ workspace: 'oracle', oracleShows: 'design', oracleAssembly: name })
                    }
                  >
                    {name}
                  </button>
                </td>
                <td className="number">{tasks.length}</td>
                <td className="number">{count ? describeCount(count).figure : '…'}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
    )
  );
}
