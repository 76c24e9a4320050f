/** Opening files, and saving and exporting a design. */
import { emptyDesign } from '../../core/design/edits.ts';
import { writeDesign } from '../../core/design/file.ts';
import { nameOf, type Design } from '../../core/design/schema.ts';
import { isSetsFile, readDesignFile } from '../../core/formats/designs.ts';
import { formatOf, IMPORT_FORMATS, TASK_FORMATS } from '../../core/formats/names.ts';
import type { OpenedFile } from '../../core/host/contract.ts';
import { at } from '../../core/input/errors.ts';
import { decodeText } from '../../core/input/text.ts';
import { host } from '../host/index.ts';
import { readImport } from '../importing/read.ts';
import { mayLeaveOutText } from '../oracle/drafts.ts';
import { mayClose, opening, saveBytes, stemOf } from './documents.ts';
import type { History } from './history.ts';
import { tell } from './messages.ts';
import { refreshRecent } from './recent.ts';
import { useStudio, type Workspace } from './studio.ts';
import { openTasks } from './task-files.ts';

const UNTITLED = 'untitled.cde';

/** False if the user cancels. */
export async function saveDesign(asNew = false): Promise<boolean> {
  const { document, opened } = useStudio.getState();
  if (!document || !(await mayLeaveOutText('design', 'Save'))) return false;
  const { present, file } = document;
  const bytes = new TextEncoder().encode(writeDesign(present));
  const title =
    file.name === UNTITLED &&
    nameOf(present)
      ?.replaceAll(/[<>:"/\\|?*\p{Cc}]/gu, '-')
      .slice(0, 80);
  const saved = await saveBytes(title && !file.handle ? { name: `${title}.cde` } : file, bytes, asNew);
  if (!saved) return false;
  useStudio.setState((now) =>
    now.document && now.opened === opened
      ? { document: { ...now.document, saved: present, file: saved } }
      : {},
  );
  void refreshRecent(saved.handle);
  tell('done', `Saved ${saved.name}`);
  return true;
}

export async function showDesign(
  design: Design,
  file: History<Design>['file'],
  { unsaved = false, workspace = 'design' }: { unsaved?: boolean; workspace?: Workspace } = {},
): Promise<void> {
  if (!(await mayLeaveOutText('design', 'Close'))) return;
  if (!(await mayClose(useStudio.getState().document, saveDesign))) return;
  useStudio.setState(({ opened }) => ({
    document: opening(design, file, unsaved),
    opened: opened + 1,
    workspace,
    oracleShows: 'design',
    selection: {},
    preview: undefined,
    viewed: undefined,
    planned: undefined,
    counted: undefined,
    notice: undefined,
  }));
}

export function newDesign(): Promise<void> {
  return showDesign(emptyDesign(useStudio.getState().factory?.materials[0]?.name), { name: UNTITLED });
}

export async function openFile(file: OpenedFile | null): Promise<void> {
  if (!file) return;
  const { name, handle, bytes } = file;
  const format = formatOf(name, TASK_FORMATS);
  if (format) await openTasks(file, format);
  else if (formatOf(name, IMPORT_FORMATS)) {
    const design = await readImport(file);
    if (!design) return;
    await showDesign(
      design,
      { name: `${stemOf(name)}.cde` },
      { workspace: design.assembly ? 'assembly' : 'design' },
    );
    if (useStudio.getState().document?.present === design)
      tell(
        'warning',
        `The material is taken to be ${design.parts[0]?.material}. Choose it in the part's Properties.`,
      );
  } else {
    const design = at({ file: name }, () => readDesignFile(name, decodeText(bytes)));
    // A BCAPP design is saved as one of ours, never over its own file.
    await showDesign(design, isSetsFile(name) ? { name: `${stemOf(name)}.cde` } : { name, handle });
  }
  if (handle !== undefined) await refreshRecent(handle);
}

export async function openRecent(id: string): Promise<void> {
  try {
    await openFile(await host.openRecent({ id }));
  } catch (error) {
    await refreshRecent();
    throw error;
  }
}

export function openExample({ name, text }: { name: string; text: string }): Promise<void> {
  return openFile({ name, bytes: new TextEncoder().encode(text) });
}
