/** Draws a PDF's pages as images, in a worker. */
import { getDocumentProxy } from 'unpdf';

/** Fine enough to print. */
const DOTS_PER_INCH = 200;

interface Sheet {
  canvas: OffscreenCanvas;
  context: OffscreenCanvasRenderingContext2D | null;
}

/** What PDF.js asks for where there is no document to make canvases in. */
class CanvasFactory {
  create(width: number, height: number): Sheet {
    const canvas = new OffscreenCanvas(width, height);
    return { canvas, context: canvas.getContext('2d', { willReadFrequently: true }) };
  }

  reset({ canvas }: Sheet, width: number, height: number): void {
    Object.assign(canvas, { width, height });
  }

  destroy(sheet: Sheet): void {
    this.reset(sheet, 0, 0);
  }
}

export async function* drawPages(
  bytes: Uint8Array,
): AsyncGenerator<{ image: Blob; number: number; count: number }> {
  const pdf = await getDocumentProxy(bytes, {
    CanvasFactory,
    disableFontFace: true,
    useSystemFonts: false,
    useWorkerFetch: false,
  });
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    const viewport = page.getViewport({ scale: DOTS_PER_INCH / 72 });
    const { canvas, context } = new CanvasFactory().create(
      Math.ceil(viewport.width),
      Math.ceil(viewport.height),
    );
    // PDF.js draws on any 2D context; its types know only those of a document.
    await page.render(
      Object.assign(
        { viewport, canvas: null, intent: 'print' },
        Object.fromEntries([['canvasContext', context]]),
      ),
    ).promise;
    yield { image: await canvas.convertToBlob(), number, count: pdf.numPages };
  }
}
