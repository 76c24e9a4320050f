/** Which table the Factory workspace shows, and the way to one of its rows from elsewhere. */
import { create } from 'zustand';
import type { Source } from '../../core/critics/finding.ts';
import { useStudio } from '../store/studio.ts';

export const useShown = create<{ source: Source }>(() => ({ source: { table: 'machines' } }));

/** Opens the Factory workspace at a table, and highlights the row if one is named. */
export function showInFactory(source: Source): void {
  useShown.setState({ source: { ...source } });
  useStudio.setState({ workspace: 'factory' });
}
