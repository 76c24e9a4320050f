/** A picture as a data URL, which is how the PDF, workbook and web page writers all take it. */
import type { Picture } from './drawing.ts';

export function pictureUrl({ png }: Picture): string {
  return `data:image/png;base64,${btoa(Array.from(png, (byte) => String.fromCharCode(byte)).join(''))}`;
}
