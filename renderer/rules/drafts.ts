/** Rule packs as they are being typed, and keeping them for the shop. */
import { create } from 'zustand';
import { RULE_FILE_NAME, type RuleFile } from '../../core/host/contract.ts';
import { at, InputError, type Place } from '../../core/input/errors.ts';
import { decodeText } from '../../core/input/text.ts';
import { host } from '../host/index.ts';
import { ask, tell } from '../store/messages.ts';
import { useStudio } from '../store/studio.ts';

interface Drafts {
  /** By name: the texts that have not been applied, with those of new packs. */
  texts: ReadonlyMap<string, string>;
  open: string;
  /** Goes up when a text changes other than by typing. */
  edition: number;
  /** A place to show. */
  jump?: Place;
}

export const useDrafts = create<Drafts>(() => ({ texts: new Map(), open: 'cuts.rules', edition: 0 }));

const kept = (): RuleFile[] => useStudio.getState().library?.rules ?? [];

export function packsWith(packs: RuleFile[], texts: Drafts['texts']): RuleFile[] {
  const added = [...texts].filter(([name]) => !packs.some((pack) => pack.name === name));
  return [
    ...packs.map((pack) => ({ ...pack, text: texts.get(pack.name) ?? pack.text })),
    ...added.map(([name, text]): RuleFile => ({ name, text, origin: 'own' })),
  ];
}

export function type(name: string, text: string | undefined): void {
  const texts = new Map(useDrafts.getState().texts);
  if (text === undefined || kept().some((pack) => pack.name === name && pack.text === text))
    texts.delete(name);
  else texts.set(name, text);
  useDrafts.setState({ texts });
}

function replace(name: string, text: string | undefined): void {
  type(name, text);
  useDrafts.setState(({ edition }) => ({ open: name, edition: edition + 1, jump: undefined }));
}

async function keep(name: string, text: string | null): Promise<void> {
  const rules = await host.keepRules({ name, text });
  useStudio.setState(({ library }) => ({ library: library && { ...library, rules } }));
}

export async function applyDrafts(): Promise<void> {
  for (const [name, text] of useDrafts.getState().texts) {
    await keep(name, text);
    if (useDrafts.getState().texts.get(name) === text) type(name, undefined);
  }
  tell('done', 'The shop now plans with these rules');
}

/** Drops what was typed; or else the shop's own text, which leaves the shipped pack if there is one. */
export async function revert({ name, origin }: RuleFile): Promise<void> {
  const isTyped = useDrafts.getState().texts.has(name);
  const [question, choice] = isTyped
    ? [`Discard what you have typed in ${name}?`, 'Discard']
    : origin === 'own'
      ? [`Delete ${name} for good?`, 'Delete']
      : [`Drop your changes to ${name}, and go back to the shipped pack?`, 'Go back'];
  if (!(await ask(question, [choice]))) return;
  if (!isTyped) await keep(name, null);
  replace(name, undefined);
}

export function newPack(): void {
  const names = packsWith(kept(), useDrafts.getState().texts).map(({ name }) => name);
  let name = 'shop.rules';
  for (let n = 2; names.includes(name); n++) name = `shop-${n}.rules`;
  replace(name, '// A definition here replaces a shipped one of the same name.\n');
}

export async function importPack(): Promise<void> {
  const file = await host.openFile('rules');
  if (!file) return;
  const { name, bytes } = file;
  if (!RULE_FILE_NAME.test(name))
    throw new InputError("a rule pack's name has letters, digits, spaces, - and _, and ends in .rules", {
      file: name,
    });
  if (
    useDrafts.getState().texts.has(name) &&
    !(await ask(`Replace what you have typed in ${name}?`, ['Replace']))
  )
    return;
  replace(
    name,
    at({ file: name }, () => decodeText(bytes)),
  );
}

/** Opens the pack that a place is in, and goes there. */
export function jumpTo(place: Place): void {
  useDrafts.setState(({ open }) => ({ open: place.file ?? open, jump: { ...place } }));
}
