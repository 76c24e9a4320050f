/** The list of route sheet formats. Each writer loads only when it is first used. */
import type { SheetFonts } from './pdf.ts';
import type { RouteSheet } from './route-sheet.ts';

type Writer = (route: RouteSheet, fonts: () => Promise<SheetFonts>) => Promise<Uint8Array>;

export const SHEET_WRITERS = {
  pdf: async (route, fonts): Promise<Uint8Array> =>
    (await import('./pdf.ts')).routeSheetPdf(route, await fonts()),
  csv: async (route): Promise<Uint8Array> => (await import('./csv.ts')).routeSheetCsv(route),
} satisfies Record<string, Writer>;

export type SheetFormat = keyof typeof SHEET_WRITERS;

export const isSheetFormat = (extension: string): extension is SheetFormat =>
  Object.hasOwn(SHEET_WRITERS, extension);
