import { proxy } from 'comlink';
import { FileText, Printer } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import type { DesignPlan } from '../../core/analysis/plan.ts';
import type { Design } from '../../core/design/schema.ts';
import { messageOf } from '../../core/input/errors.ts';
import { PAPERS, type Paper } from '../../core/sheets/index.ts';
import { run } from '../shell/commands.ts';
import { tell } from '../store/messages.ts';
import { choosePaper } from '../store/sheets.ts';
import { planIsStale, useStudio } from '../store/studio.ts';
import { withWorker } from '../workers/once.ts';
import type { SheetApi } from '../workers/sheet.worker.ts';
import SheetWorker from '../workers/sheet.worker.ts?worker';

interface Pages {
  urls: string[];
  count?: number;
}

function usePages(design: Design, plan: DesignPlan, paper: Paper): Pages {
  const factory = useStudio((state) => state.planned?.by);
  const [pages, setPages] = useState<Pages>({ urls: [] });
  useEffect(() => {
    if (!factory) return undefined;
    const [worker, urls] = [new SheetWorker(), new Array<string>()];
    // The worker is ended by the last page, which may come after the call itself has returned.
    const drawn = withWorker<SheetApi, void>(
      worker,
      (api) =>
        new Promise((resolve, reject) => {
          const take = ({ image, number, count }: { image: Blob; number: number; count: number }): void => {
            urls.push(URL.createObjectURL(image));
            setPages({ urls: [...urls], count });
            if (number === count) resolve();
          };
          api.pages(paper, { design, factory, plan }, proxy(take)).catch(reject);
        }),
    );
    drawn.catch((error: unknown) => tell('error', `The sheet could not be drawn: ${messageOf(error)}`));
    return (): void => {
      worker.terminate();
      for (const url of urls) URL.revokeObjectURL(url);
      setPages({ urls: [] });
    };
  }, [design, plan, paper, factory]);
  return pages;
}

export function SheetTab({ design, plan }: { design: Design; plan: DesignPlan }): ReactNode {
  const paper = useStudio((state) => state.paper);
  const stale = useStudio(planIsStale);
  const { urls, count } = usePages(design, plan, paper);
  const isWhole = urls.length === count && !stale;
  useEffect(() => {
    const size = new CSSStyleSheet();
    size.replaceSync(`@page { size: ${paper} landscape; margin: 0 }`);
    document.adoptedStyleSheets = [...document.adoptedStyleSheets, size];
    return (): void =>
      void (document.adoptedStyleSheets = document.adoptedStyleSheets.filter((sheet) => sheet !== size));
  }, [paper]);
  const images = urls.map((url, i) => <img key={url} src={url} alt={`Page ${i + 1} of ${count}`} />);
  return (
    <>
      <div className="bar">
        <select
          aria-label="Paper"
          value={paper}
          onChange={({ target }) => choosePaper(PAPERS[target.selectedIndex])}
        >
          {PAPERS.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
        <button className="primary" disabled={!isWhole} onClick={() => print()}>
          <Printer /> Print…
        </button>
        <button onClick={() => run('exportPdf')}>
          <FileText /> Export PDF
        </button>
        <output className="muted" aria-label="Pages">
          {isWhole
            ? `${count} ${count === 1 ? 'page' : 'pages'}`
            : `Drawing page ${urls.length + 1}${count ? ` of ${count}` : ''}…`}
        </output>
      </div>
      <section className="scroll preview" aria-label="Preview" tabIndex={0}>
        {images}
      </section>
      {createPortal(<div className="printed">{images}</div>, document.body)}
    </>
  );
}
