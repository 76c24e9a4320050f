import { useMemo, useState, type KeyboardEvent, type ReactNode } from 'react';
import { formatCode } from '../../core/variants/code.ts';
import { titleOf, type ListedPart } from '../../core/variants/released.ts';
import { searchParts } from '../../core/variants/search.ts';
import { edit } from '../store/editing.ts';
import { ask, attempt, tell } from '../store/messages.ts';
import { useStudio } from '../store/studio.ts';
import { FormDialog } from '../widgets/FormDialog.tsx';
import { bringIntoSight } from '../widgets/sight.ts';
import { PartDetail } from './PartDetail.tsx';
import { openCopy, removeReleased, startRelease, useVariants } from './released.ts';
import { ReleaseDialog } from './ReleaseDialog.tsx';
import { useDetail } from './useDetail.ts';

const MAX_LISTED = 200;

const choose = (part: ListedPart | undefined): void => part && useVariants.setState({ chosen: part.id });
const close = (): void => useVariants.setState({ dialog: undefined });

function PartList({ listed, shown }: { listed: ListedPart[]; shown?: ListedPart }): ReactNode {
  const likenesses = useVariants((state) => state.compared?.likenesses);
  return (
    <table aria-label="Released parts">
      <thead>
        <tr>
          <th>Code</th>
          <th>Part</th>
          <th>Material</th>
          {likenesses && <th className="number">Alike</th>}
        </tr>
      </thead>
      <tbody>
        {listed.map((part) => (
          <tr
            key={part.id}
            ref={part === shown ? bringIntoSight : undefined}
            className={part === shown ? 'selected' : undefined}
            aria-current={part === shown}
            onClick={() => choose(part)}
          >
            <td className="part-code">{formatCode(part.profile.code)}</td>
            <td>{titleOf(part)}</td>
            <td>{part.profile.material}</td>
            {likenesses && (
              <td className="number">
                {likenesses.has(part.id) ? `${Math.round(100 * (likenesses.get(part.id) ?? 0))}%` : '–'}
              </td>
            )}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

async function remove(part: ListedPart): Promise<void> {
  if (await ask(`Remove ${titleOf(part)} from the factory? This cannot be undone.`, ['Remove']))
    await removeReleased(part);
}

function Browser(): ReactNode {
  const { parts, damaged, compared, chosen } = useVariants();
  const hasDesign = useStudio((state) => state.document !== undefined);
  const [query, setQuery] = useState('');
  const found = useMemo(() => {
    const likeness = ({ id }: ListedPart): number => compared?.likenesses.get(id) ?? 0;
    return searchParts(parts, query).sort((a, b) => likeness(b) - likeness(a));
  }, [parts, query, compared]);
  const listed = found.slice(0, MAX_LISTED);
  const shown = listed.find(({ id }) => id === chosen) ?? listed.at(0);
  const detail = useDetail(shown?.id);
  const { release, reuse } = detail;

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1, Enter: 0 }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    if (shown) choose(listed[listed.indexOf(shown) + step]);
  }

  async function takeChoices(): Promise<undefined> {
    if (!reuse || !shown) return;
    edit(`Reuse the choices of ${titleOf(shown)}`, () => reuse.design);
    tell(
      'done',
      `Took ${reuse.taken.length === 1 ? 'one choice' : `${reuse.taken.length} choices`} from ${titleOf(shown)}, as pins and steps of the plan`,
    );
  }

  function open(): void {
    close();
    if (release) attempt(() => openCopy(release));
  }

  const footer = (
    <>
      <button type="button" disabled={!hasDesign} onClick={() => attempt(startRelease)}>
        Release this part…
      </button>
      <button type="button" disabled={!release} onClick={open}>
        Open a copy
      </button>
      <button type="button" disabled={!shown} onClick={() => attempt(() => shown && remove(shown))}>
        Remove…
      </button>
    </>
  );
  return (
    <FormDialog
      title="Released parts"
      className="released-dialog"
      action="Reuse its choices"
      disabled={!reuse?.taken.length}
      footer={footer}
      onSubmit={takeChoices}
      onClose={close}
    >
      <div className="released-body">
        <div className="released-list">
          <input
            type="search"
            aria-label="Search"
            placeholder="Words, or a code such as 6?1[0-2]*"
            value={query}
            onChange={({ target }) => setQuery(target.value)}
            onKeyDown={onKeyDown}
          />
          {compared?.profile && (
            <p className="muted">
              The code of {compared.partId} is{' '}
              <span className="part-code">{formatCode(compared.profile.code)}</span>.
            </p>
          )}
          <div className="scroll" role="group" aria-label="Found" tabIndex={0} onKeyDown={onKeyDown}>
            {listed.length > 0 && <PartList listed={listed} shown={shown} />}
            {found.length > listed.length && (
              <p className="empty">And {found.length - listed.length} more. Search to see them.</p>
            )}
            {found.length === 0 && (
              <p className="empty">
                {parts.length > 0
                  ? 'No released part matches.'
                  : 'No part has been released yet. Release one whose plan is settled, and later designs can follow it.'}
              </p>
            )}
          </div>
          {damaged.length > 0 && <p className="warning">Damaged, and left out: {damaged.join('; ')}</p>}
        </div>
        {shown && <PartDetail part={shown} detail={detail} />}
      </div>
    </FormDialog>
  );
}

export function ReleasedDialog(): ReactNode {
  const dialog = useVariants((state) => state.dialog);
  return dialog && (dialog === 'browse' ? <Browser /> : <ReleaseDialog />);
}
