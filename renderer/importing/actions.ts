/** What the user can do with CAD and mesh files beside opening them: add one to the design, revise a body, drop a file. */
import type { Imported } from '../../core/design/features/imported.ts';
import { formatOf, IMPORT_FORMATS } from '../../core/formats/names.ts';
import type { OpenedFile } from '../../core/host/contract.ts';
import { merged } from '../../core/importing/merge.ts';
import { describeRevision, revise } from '../../core/importing/revision.ts';
import { at } from '../../core/input/errors.ts';
import { readFile } from '../host/browser-files.ts';
import { host } from '../host/index.ts';
import { edit } from '../store/editing.ts';
import { openFile } from '../store/files.ts';
import { ask, attempt, tell } from '../store/messages.ts';
import { select, useStudio } from '../store/studio.ts';
import { readImport } from './read.ts';

const [ADD, OPEN] = ['Add to this design', 'Open on its own'];

export async function addImport(file: OpenedFile | null): Promise<void> {
  if (!useStudio.getState().document) return openFile(file);
  const incoming = file && (await readImport(file));
  if (!incoming) return;
  edit(`Import ${file.name}`, (design) => at({ file: file.name }, () => merged(design, incoming)));
  useStudio.setState({ workspace: incoming.assembly ? 'assembly' : 'design' });
  select(useStudio.getState().document?.present.parts.at(-incoming.parts.length)?.id);
}

export async function replaceBody(part: string, { fileUnits, frame }: Imported): Promise<void> {
  const file = await host.openFile(null);
  const incoming = file && (await readImport(file, { units: fileUnits, frame }));
  const design = useStudio.getState().document?.present;
  if (!incoming || !design) return;
  const revision = at({ file: file.name }, () => revise(design, part, incoming));
  edit(`Replace the body of ${part}`, () => revision.design);
  useStudio.setState({ rolledBack: undefined });
  tell(revision.lost.length + revision.moved.length > 0 ? 'warning' : 'done', describeRevision(revision));
}

async function openDropped(dropped: File): Promise<void> {
  const file = await readFile(dropped);
  const hasWork = useStudio.getState().document?.present.parts.some(({ features }) => features.length > 0);
  const choice =
    hasWork && formatOf(file.name, IMPORT_FORMATS)
      ? await ask(`What is to be done with ${file.name}?`, [ADD, OPEN])
      : OPEN;
  if (choice) await (choice === ADD ? addImport(file) : openFile(file));
}

export function listenForDrops(): void {
  addEventListener(
    'dragover',
    (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault(),
  );
  addEventListener('drop', (event) => {
    const [file, other] = event.dataTransfer?.files ?? [];
    if (!file) return;
    event.preventDefault();
    if (document.querySelector('dialog[open]')) return;
    if (other) tell('error', 'Drop one file at a time.');
    else attempt(() => openDropped(file));
  });
}
