/** The recent files, as the host last listed them. */
import { create } from 'zustand';
import type { RecentFile } from '../../core/host/contract.ts';
import { host } from '../host/index.ts';

export const useRecent = create<{ files: RecentFile[] }>(() => ({ files: [] }));

/** Lists them again, after putting the file with `handle` first. If the host does not answer, the old list stays. */
export async function refreshRecent(handle?: string): Promise<void> {
  const listing = handle === undefined ? host.recentFiles(null) : host.addRecent({ handle });
  useRecent.setState({ files: await listing.catch(() => useRecent.getState().files) });
}
