/** The list of route sheet formats. Each writer loads only when it is first used. */
import type { SheetFonts } from './pdf.ts';
import type { RouteSheet } from './route-sheet.ts';

type Writer = (route: RouteSheet, fonts: () => Promise<SheetFonts>) => Promise<Uint8Array>;

export const SHEET_FORMATS = ['pdf', 'csv'] as const;
export type SheetFormat = (typeof SHEET_FORMATS)[number];

export const SHEET_WRITERS: Record<SheetFormat, Writer> = {
  pdf: async (route, fonts) => (await import('./pdf.ts')).routeSheetPdf(route, await fonts()),
  csv: async (route) => (await import('./csv.ts')).routeSheetCsv(route),
};
