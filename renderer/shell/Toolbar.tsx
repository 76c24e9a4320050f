import { FileText, FolderOpen, Redo2, Save, SunMoon, Undo2, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import iconUrl from '../../resources/icons/icon.svg';
import { COMMANDS, MENUS, type CommandName } from '../../core/host/commands.ts';
import { useShop } from '../factory/shop.ts';
import { openExample, openRecent } from '../store/files.ts';
import { isDirty } from '../store/history.ts';
import { attempt } from '../store/messages.ts';
import { useRecent } from '../store/recent.ts';
import { frontDocument, taskFileIsInFront, useStudio, WORKSPACES } from '../store/studio.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { Menu, type MenuItem } from '../widgets/Menu.tsx';
import { run, shortcutOf } from './commands.ts';

function CommandButton(props: {
  command: CommandName;
  icon: LucideIcon;
  disabled?: boolean;
  detail?: string;
}): ReactNode {
  const { command, icon, disabled, detail } = props;
  const hint = [detail, shortcutOf(command)].filter(Boolean).join(', ');
  return (
    <IconButton
      icon={icon}
      label={COMMANDS[command].label}
      hint={hint}
      disabled={disabled}
      onClick={() => run(command)}
    />
  );
}

function FileMenu(): ReactNode {
  const examples = useStudio((state) => state.library?.examples);
  const hasDesign = useStudio((state) => state.document !== undefined);
  const hasFront = useStudio((state) => frontDocument(state) !== undefined);
  const itemsOf = (names: CommandName[], enabled: boolean): MenuItem[] =>
    names.map((name) => ({
      label: COMMANDS[name].label,
      hint: shortcutOf(name),
      disabled: !enabled,
      run: () => run(name),
    }));
  const [opening, saving, ...ofDesign] = MENUS.File;
  const isExport = (name: CommandName): boolean => name.startsWith('export');
  const exports = {
    label: 'Export',
    disabled: !hasDesign,
    groups: ofDesign.map((names) => itemsOf(names.filter(isExport), true)),
  };
  const others = itemsOf(
    ofDesign.flat().filter((name) => !isExport(name)),
    hasDesign,
  );
  const recent = useRecent((state) => state.files).map(({ id, name, folder }, i) => ({
    label: `${i + 1}. ${name}`,
    hint: folder,
    run: (): void => attempt(() => openRecent(id)),
  }));
  const shipped = (examples ?? []).map((example) => ({
    label: example.name,
    run: (): void => attempt(() => openExample(example)),
  }));
  return (
    <Menu
      label="File"
      groups={[
        [...itemsOf(opening, true), { label: 'Examples', groups: [shipped] }],
        itemsOf(saving, hasFront),
        [exports, ...others],
        recent,
      ]}
    />
  );
}

export function Toolbar(): ReactNode {
  const document = useStudio(frontDocument);
  const showsDesign = useStudio((state) => state.document !== undefined && !taskFileIsInFront(state));
  const workspace = useStudio((state) => state.workspace);
  const shop = useShop();
  const steps = workspace === 'factory' ? shop : document;
  const [undo, redo] = [steps?.past.at(-1), steps?.future.at(-1)];
  return (
    <header className="toolbar">
      <div className="group">
        <img src={iconUrl} alt="" width={22} height={22} />
        <FileMenu />
        <CommandButton command="open" icon={FolderOpen} />
        <CommandButton command="save" icon={Save} disabled={!document} />
        <CommandButton command="undo" icon={Undo2} disabled={!undo} detail={undo?.label} />
        <CommandButton command="redo" icon={Redo2} disabled={!redo} detail={redo?.label} />
        <h1>
          {document?.file.name ?? 'CDE Studio'}
          {isDirty(document) && <span className="muted"> · unsaved</span>}
        </h1>
      </div>
      <nav aria-label="Workspaces">
        {WORKSPACES.map((name) => (
          <button
            key={name}
            aria-current={name === workspace}
            title={shortcutOf(name)}
            onClick={() => run(name)}
          >
            {COMMANDS[name].label}
          </button>
        ))}
      </nav>
      <div className="group end">
        <button
          disabled={!showsDesign}
          title={`Export as PDF (${shortcutOf('exportPdf')})`}
          onClick={() => run('exportPdf')}
        >
          <FileText /> Route sheet
        </button>
        <CommandButton command="theme" icon={SunMoon} />
      </div>
    </header>
  );
}
