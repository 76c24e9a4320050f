/** Writing route sheets. Started only when one is exported. */
import { expose } from 'comlink';
import boldUrl from 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf?url';
import regularUrl from 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf?url';
import { SHEET_WRITERS, type SheetFormat } from '../../core/sheets/index.ts';
import type { RouteSheet } from '../../core/sheets/route-sheet.ts';

const load = async (url: string): Promise<Uint8Array> =>
  new Uint8Array(await (await fetch(url)).arrayBuffer());

const api = {
  write: (format: SheetFormat, route: RouteSheet): Promise<Uint8Array> =>
    SHEET_WRITERS[format](route, async () => ({
      regular: await load(regularUrl),
      bold: await load(boldUrl),
    })),
};

export type SheetApi = typeof api;
expose(api);
