import { useEffect, useRef, type ReactNode } from 'react';
import { describeSize, titleOf, type ListedPart, type Release } from '../../core/variants/released.ts';
import type { Reuse } from '../../core/variants/reuse.ts';
import { activePart, unitsOf, useStudio } from '../store/studio.ts';
import { CodeTable } from './CodeTable.tsx';
import { useVariants } from './released.ts';
import type { Detail } from './useDetail.ts';

function Picture({ png }: { png: Uint8Array }): ReactNode {
  const image = useRef<HTMLImageElement>(null);
  useEffect(() => {
    if (image.current)
      image.current.src = URL.createObjectURL(new Blob([png.slice()], { type: 'image/png' }));
  }, [png]);
  return (
    <img
      ref={image}
      alt="The released part"
      onLoad={({ currentTarget }) => URL.revokeObjectURL(currentTarget.src)}
    />
  );
}

function Route({ record: { operations } }: Release): ReactNode {
  return (
    <table aria-label="Released route">
      <thead>
        <tr>
          <th className="number">Op</th>
          <th>Operation</th>
          <th>Machine</th>
          <th className="number">Setup min</th>
          <th className="number">Run min</th>
        </tr>
      </thead>
      <tbody>
        {operations.map(({ number, description, machine, tool, setupMinutes, runMinutes }) => (
          <tr key={number} title={tool}>
            <td className="number">{number}</td>
            <td>{description}</td>
            <td>{machine}</td>
            <td className="number">{setupMinutes.toFixed(1)}</td>
            <td className="number">{runMinutes.toFixed(2)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Choices({ taken, left, costBefore, costAfter, isPriced }: Reuse): ReactNode {
  const effect = isPriced
    ? `They change its unit cost from ${costBefore.toFixed(2)} to ${costAfter.toFixed(2)}.`
    : 'Its plan is incomplete, so there is no cost to compare.';
  return (
    <>
      <p>
        {taken.length > 0
          ? effect
          : `There is nothing to take over: ${left.length > 0 ? 'where it can be, ' : ''}it is planned the same way already.`}
      </p>
      <ul>
        {taken.map((line) => (
          <li key={line}>{line}</li>
        ))}
        {left.map((line) => (
          <li key={line} className="muted">
            Not taken: {line}
          </li>
        ))}
      </ul>
    </>
  );
}

export function PartDetail({ part, detail }: { part: ListedPart; detail: Detail }): ReactNode {
  const { profile, note, date, quantity, unitCost } = part;
  const { release, png, reuse, failure } = detail;
  const own = useVariants((state) => state.compared?.profile?.code);
  const units = useStudio(unitsOf);
  const partId = useStudio((state) => activePart(state)?.id);
  return (
    <section className="released-detail" aria-label={titleOf(part)} tabIndex={0}>
      <p>
        <strong>{titleOf(part)}</strong> <span className="muted">released {date}</span>
        <br />
        {profile.material}, {describeSize(profile, units)}
        {release?.record.stock && `, from ${release.record.stock}`}. {unitCost.toFixed(2)} each in a batch of{' '}
        {quantity.toLocaleString('en')}. {note}
      </p>
      <div className="released-look">
        <div>{png && <Picture png={png} />}</div>
        <CodeTable code={profile.code} other={own} />
      </div>
      {partId !== undefined && (
        <section className="released-choices" aria-label="Its choices">
          <h3>Its choices, for {partId}</h3>
          {reuse ? <Choices {...reuse} /> : !failure && <p className="muted">Trying them…</p>}
        </section>
      )}
      {failure && (
        <p className="error" role="alert">
          {failure}
        </p>
      )}
      {release && <Route {...release} />}
    </section>
  );
}
