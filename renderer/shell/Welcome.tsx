import { Box, FilePlus, FolderOpen, Network } from 'lucide-react';
import type { ReactNode } from 'react';
import { readDesign } from '../../core/design/file.ts';
import { stemOf } from '../store/documents.ts';
import { openExample, openRecent } from '../store/files.ts';
import { attempt } from '../store/messages.ts';
import { useRecent } from '../store/recent.ts';
import { useStudio } from '../store/studio.ts';
import { run } from './commands.ts';

function titleOf({ name, text }: { name: string; text: string }): string | undefined {
  return name.endsWith('.cde')
    ? readDesign(text).name
    : stemOf(name)
        .replaceAll('-', ' ')
        .replace(/^./, (letter) => letter.toUpperCase());
}

const iconOf = (name: string): ReactNode => (/\.(cde|sets)$/i.test(name) ? <Box /> : <Network />);

function RecentFiles(): ReactNode {
  const files = useRecent((state) => state.files);
  if (files.length === 0) return null;
  return (
    <>
      <h3>Recent files</h3>
      <ul className="recent" aria-label="Recent files">
        {files.map(({ id, name, folder }) => (
          <li key={id}>
            <button className="quiet" title={name} onClick={() => attempt(() => openRecent(id))}>
              {iconOf(name)}
              <span>{name}</span>
              <span className="muted">{folder}</span>
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}

export function Welcome(): ReactNode {
  const library = useStudio((state) => state.hasStarted && state.library);
  if (!library) return <p className="empty">Opening…</p>;
  return (
    <section className="welcome">
      <h2>Design for your own shop</h2>
      <p className="muted">
        Model a part and see, as you edit, what your shop cannot make, what it will cost and in how many
        orders the work can be done. Then export its route sheet. Or drop a STEP, IGES, STL, 3MF or OBJ file
        here.
      </p>
      <div className="buttons">
        <button onClick={() => run('new')}>
          <FilePlus /> New design
        </button>
        <button onClick={() => run('newTasks')}>
          <Network /> New task file
        </button>
        <button onClick={() => run('open')}>
          <FolderOpen /> Open a file…
        </button>
      </div>
      <RecentFiles />
      <h3>Examples</h3>
      <div className="examples">
        {library.examples.map((example) => (
          <button key={example.name} onClick={() => attempt(() => openExample(example))}>
            {iconOf(example.name)}
            <strong>{titleOf(example)}</strong>
            <span className="muted">{example.name}</span>
          </button>
        ))}
      </div>
    </section>
  );
}
