import { Fragment, useMemo, type ReactNode } from 'react';
import { UNRECOGNISED } from '../../core/design/shapes/shape.ts';
import { equationOf, isTerm, type Node } from '../../core/equation/equation.ts';
import { activePart, activeView, select, useStudio } from '../store/studio.ts';
import { Pane } from '../widgets/Pane.tsx';

function Name({ part, name }: { part: string; name: string }): ReactNode {
  const selected = useStudio(({ selection }) => selection.feature === name);
  return (
    <button tabIndex={-1} aria-current={selected} onClick={() => select(part, name)}>
      {name}
    </button>
  );
}

function Written({ part, node }: { part: string; node: Node }): ReactNode {
  if (!isTerm(node)) return <Name part={part} name={node.name} />;
  const operands = node.operands.map((operand, i) => ({ operand, place: i }));
  return (
    <span className={node.operator === '~' ? 'whole' : undefined}>
      ( {node.operator}{' '}
      {operands.map(({ operand, place }) => (
        <Fragment key={place}>
          <Written part={part} node={operand} />{' '}
        </Fragment>
      ))}
      )
    </span>
  );
}

/** The part as the planner's rules see it. A run of shapes that one feature adds or cuts is one symbol. */
export function Equation(): ReactNode {
  const part = useStudio((state) => activeView(state)?.id);
  const given = useStudio((state) => activePart(state)?.equation);
  // As text, so that a drag, which changes none of it, renders nothing.
  const steps = useStudio((state) =>
    [
      ...new Set(
        activeView(state)
          ?.shapes.filter(({ detail }) => detail !== UNRECOGNISED)
          .map(({ op, id }) => `${op} ${id}`),
      ),
    ].join('\n'),
  );
  const written = useMemo(() => {
    const equation = equationOf(
      steps.split('\n').map((step) => {
        const name = step.slice(step.indexOf(' ') + 1);
        return {
          op: step.startsWith('add') ? 'add' : step.startsWith('intersect') ? 'intersect' : 'cut',
          symbol: { name, subject: name, properties: new Map() },
        };
      }),
    );
    return part !== undefined && steps !== '' && equation.operands.length > 0 ? (
      <Written part={part} node={equation} />
    ) : undefined;
  }, [part, steps]);
  if (!given && !written) return null;
  return (
    <Pane title="Equation" isText aside={<span className="muted operators">& and, + or, ~ not</span>}>
      <p className="equation">{given ?? written}</p>
    </Pane>
  );
}
