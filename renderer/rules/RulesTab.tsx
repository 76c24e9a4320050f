import './rules.css';
import { useCallback, useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import type { RuleFile } from '../../core/host/contract.ts';
import { useStudy, type Question } from '../process/studies.ts';
import { exportAs } from '../store/documents.ts';
import { attempt } from '../store/messages.ts';
import { quantityOf, shownDesign, useStudio } from '../store/studio.ts';
import { Menu } from '../widgets/Menu.tsx';
import type { Trial } from '../workers/studies.worker.ts';
import { applyDrafts, importPack, jumpTo, newPack, packsWith, revert, type, useDrafts } from './drafts.ts';
import { RuleEditor } from './editor.ts';
import { TraceView } from './TraceView.tsx';

/** `pack.text` is read only as it appears; after that the editor has the text. */
function Text({ pack, fault }: { pack: RuleFile; fault: Trial['fault'] }): ReactNode {
  const [first] = useState(pack);
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<RuleEditor>(undefined);
  const jump = useDrafts((drafts) => drafts.jump);
  useEffect(() => {
    const own = host.current
      ? new RuleEditor(host.current, first.name, first.text, (text) => type(first.name, text))
      : undefined;
    editor.current = own;
    return (): void => own?.destroy();
  }, [first]);
  useEffect(() => editor.current?.mark(fault?.place.file === first.name ? fault : undefined), [fault, first]);
  useEffect(() => {
    if (jump?.file === first.name) editor.current?.goTo(jump);
  }, [jump, first]);
  // While the editor has the focus, undo is its own.
  return (
    <div
      ref={host}
      className="rule-text"
      onKeyDown={(event) => /^[zy]$/i.test(event.key) && event.stopPropagation()}
    />
  );
}

function Status({ trial: { fault, cost, unplanned }, stale }: { trial: Trial; stale: boolean }): ReactNode {
  const place = fault?.place;
  return (
    <output className="bar footnote" aria-label="With these rules" aria-busy={stale}>
      {fault && place ? (
        <button className="link error" onClick={() => jumpTo(place)}>
          {[place.file, place.line, place.column].filter(Boolean).join(':')}: {fault.reason}
        </button>
      ) : unplanned ? (
        `With these rules the plan is incomplete, with ${unplanned} left unplanned.`
      ) : (
        `With these rules the open design costs ${cost}, and is planned in full.`
      )}
    </output>
  );
}

export function RulesTab(): ReactNode {
  const kept = useStudio((state) => state.library?.rules);
  const design = useStudio(shownDesign);
  const quantity = useStudio(quantityOf);
  const { texts, open, edition } = useDrafts();
  const packs = useMemo(() => packsWith(kept ?? [], texts), [kept, texts]);
  const question = useCallback<Question<Trial | undefined>>(
    async (api) => design && api.trial(design, packs, quantity),
    [design, packs, quantity],
  );
  const { answer, stale } = useStudy(question);
  const pack = packs.find(({ name }) => name === open) ?? packs.at(0);
  if (!pack) return null;
  const undo = texts.has(pack.name)
    ? 'Discard what is typed…'
    : pack.origin === 'own'
      ? 'Delete this pack…'
      : 'Go back to the shipped pack…';
  const actions = [
    { label: 'New pack', run: newPack },
    { label: 'Import a pack…', run: (): void => attempt(importPack) },
    {
      label: 'Export this pack…',
      run: (): void => attempt(() => exportAs(pack.name, new TextEncoder().encode(pack.text))),
    },
    {
      label: undo,
      disabled: pack.origin === 'shipped' && !texts.has(pack.name),
      run: (): void => attempt(() => revert(pack)),
    },
  ];
  return (
    <Group>
      <Panel minSize={420} className="rules">
        <div className="bar">
          <select
            aria-label="Rule pack"
            value={pack.name}
            onChange={({ target }) => useDrafts.setState({ open: target.value, jump: undefined })}
          >
            {packs.map(({ name, origin }) => (
              <option key={name} value={name}>
                {name} ({texts.has(name) ? 'not applied' : origin})
              </option>
            ))}
          </select>
          <Menu label="Packs" groups={[actions]} />
          <button
            className="primary end"
            disabled={texts.size === 0 || stale || answer?.fault !== undefined}
            onClick={() => attempt(applyDrafts)}
          >
            Apply to the shop
          </button>
        </div>
        <Text key={`${edition} ${pack.name}`} pack={pack} fault={stale ? undefined : answer?.fault} />
        {answer && <Status trial={answer} stale={stale} />}
      </Panel>
      <Separator />
      <Panel defaultSize="34%" minSize={300}>
        <TraceView trial={answer} stale={stale} />
      </Panel>
    </Group>
  );
}
