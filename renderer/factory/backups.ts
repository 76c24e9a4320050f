/** Backing a factory up, and restoring one. */
import { today } from '../../core/variants/released.ts';
import { host } from '../host/index.ts';
import { stemOf } from '../store/documents.ts';
import { ask, tell } from '../store/messages.ts';
import { backUpFactory, manageFactories, useShop } from './shop.ts';

export async function backUp(): Promise<void> {
  const name = `${useShop.getState().current} ${today()}.sqlite`;
  const saved = await host.exportFile({ name, bytes: await backUpFactory() });
  if (saved) tell('done', `Backed up to ${saved.name}`);
}

function freeName(wanted: string): string {
  const taken = useShop.getState().names.map((name) => name.toLowerCase());
  const stem = wanted.slice(0, 54).replace(/[<>:"|?*]|^[ .]+|[ .]+$/g, '') || 'Restored';
  let name = stem;
  for (let number = 2; taken.includes(name.toLowerCase()); number++) name = `${stem} (${number})`;
  return name;
}

export async function restore(): Promise<void> {
  const file = await host.openFile('factory');
  if (!file) return;
  const [from, { current }] = [{ name: file.name, bytes: file.bytes }, useShop.getState()];
  const replace = `Replace "${current}"`;
  const choice = await ask(
    `Restore ${file.name}? A factory that it replaces is kept in the backups folder.`,
    ['As a new factory', replace],
  );
  if (!choice) return;
  const kept = await manageFactories(
    choice === replace
      ? { action: 'restore', from }
      : { action: 'create', name: freeName(stemOf(file.name)), from },
  );
  tell('done', `Restored ${file.name}.${kept ? ` What it replaced is kept as "${kept}".` : ''}`);
}
