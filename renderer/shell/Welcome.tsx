import { Box, FilePlus, FolderOpen, Network } from 'lucide-react';
import type { ReactNode } from 'react';
import { readDesign } from '../../core/design/file.ts';
import { stemOf } from '../store/documents.ts';
import { openExample } from '../store/files.ts';
import { attempt } from '../store/messages.ts';
import { useStudio } from '../store/studio.ts';
import { run } from './commands.ts';

function titleOf({ name, text }: { name: string; text: string }): string | undefined {
  return name.endsWith('.cde')
    ? readDesign(text).name
    : stemOf(name)
        .replaceAll('-', ' ')
        .replace(/^./, (letter) => letter.toUpperCase());
}

export function Welcome(): ReactNode {
  const library = useStudio((state) => state.library);
  if (!library) return <p className="empty">Loading the factory…</p>;
  return (
    <section className="welcome">
      <h2>Design for your own shop</h2>
      <p className="muted">
        Model a part and see, as you edit, what your shop cannot make, what it will cost and in how many
        orders the work can be done. Then export its route sheet.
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
      <h3>Examples</h3>
      <div className="examples">
        {library.examples.map((example) => (
          <button key={example.name} onClick={() => attempt(() => openExample(example))}>
            {example.name.endsWith('.cde') ? <Box /> : <Network />}
            <strong>{titleOf(example)}</strong>
            <span className="muted">{example.name}</span>
          </button>
        ))}
      </div>
    </section>
  );
}
