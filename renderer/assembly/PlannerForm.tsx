import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { labelAt, pathNamed, piecesAt, withPaths } from '../../core/assembly/wishes.ts';
import { JOINT_TYPES, OBJECTIVES, type DeclaredJoint } from '../../core/design/schema.ts';
import { declareJoint } from '../../core/editing/assembly-plan.ts';
import { AXES, directionName } from '../../core/maths/vector.ts';
import { parseConstraint } from '../../core/oracle/constraint-text.ts';
import { tasksNamedIn } from '../../core/oracle/constraints.ts';
import { Row } from '../properties/Row.tsx';
import { edit } from '../store/editing.ts';
import { useStudio } from '../store/studio.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { Pane } from '../widgets/Pane.tsx';
import { TextField } from '../widgets/TextField.tsx';
import { refusalOf } from '../widgets/typed.ts';
import { OrderCounts } from './OrderCounts.tsx';
import { useSequence, wish } from './sequence.ts';

const OBJECTIVE_NAMES = { time: 'Least cell time', modularity: 'Most modular' };

function Choice(props: {
  label: string;
  value?: string;
  none?: string;
  options: readonly string[];
  shown?: (option: string) => string;
  onChange: (value?: string) => void;
}): ReactNode {
  const { label, value = '', none, options, shown = String, onChange } = props;
  return (
    <select aria-label={label} value={value} onChange={({ target }) => onChange(target.value || undefined)}>
      {none && <option value="">{none}</option>}
      {[...new Set([...options, value])].filter(Boolean).map((option) => (
        <option key={option} value={option}>
          {shown(option)}
        </option>
      ))}
    </select>
  );
}

function Wished<T>(props: {
  items?: T[];
  text: (item: T) => string;
  onChange: (items: T[]) => void;
}): ReactNode {
  const { items = [], text, onChange } = props;
  return [...new Map(items.map((item) => [text(item), item]))].map(([says, item]) => (
    <p key={says} className="wished">
      {says}
      <IconButton
        icon={X}
        label={`Remove ${says}`}
        onClick={() => onChange(items.filter((other) => other !== item))}
      />
    </p>
  ));
}

function NewJoint({ paths, labelOf }: { paths: string[]; labelOf: (path: string) => string }): ReactNode {
  const [{ type = 'press', first, second, way = '-Z' }, setDraft] = useState<
    Record<string, string | undefined>
  >({});
  const set =
    (key: string) =>
    (value?: string): void =>
      setDraft((old) => ({ ...old, [key]: value }));
  function declare(): void {
    const kind = JOINT_TYPES.find((known) => known === type);
    if (!kind || !first || !second) return;
    const joint: DeclaredJoint = {
      type: kind,
      between: [first, second],
      ...(kind === 'snap' && { direction: AXES[way] }),
    };
    edit(`Declare a ${kind} joint`, (design) => declareJoint(design, joint));
    setDraft({ type });
  }
  return (
    <>
      <div className="even">
        <Choice
          label="Part that is joined"
          value={second}
          none="This…"
          options={paths}
          shown={labelOf}
          onChange={set('second')}
        />
        <Choice
          label="Part that it is joined to"
          value={first}
          none="onto…"
          options={paths}
          shown={labelOf}
          onChange={set('first')}
        />
      </div>
      <div className="even">
        <Choice label="Kind of joint" value={type} options={JOINT_TYPES} onChange={set('type')} />
        {type === 'snap' && (
          <Choice
            label="The way that it snaps on"
            value={way}
            options={Object.keys(AXES)}
            onChange={set('way')}
          />
        )}
        <button disabled={!first || !second || first === second} onClick={declare}>
          Declare
        </button>
      </div>
    </>
  );
}

/** What the designer asks of the planner. A change that calls for a search sets a kept order aside. */
export function PlannerForm(): ReactNode {
  const wishes = useStudio((state) => state.document?.present.assemblyPlan);
  const { objective = 'time', cell, base, subassemblies = [], constraints = [], joints } = wishes ?? {};
  const cells = useStudio((state) => state.factory?.cells) ?? [];
  const study = useSequence(({ best }) => best?.study);
  const paths = study?.paths ?? [];
  const labelOf = (path: string): string => (study ? labelAt(study, path) : path);
  const namesIn = (text: string): string[] =>
    text
      .split(',')
      .map((name) => name.trim())
      .filter(Boolean)
      .map((name) => (study ? pathNamed(study, name) : name));
  const constraintIn = (text: string): string => (study ? withPaths(study, text) : text);
  const unknown = (names: string[]): string | undefined => {
    const gone = study && names.find((name) => piecesAt(study, name) === 0n);
    return gone && `There is no instance "${gone}"`;
  };
  return (
    <Pane title="Planner">
      <div className="form">
        <Row label="Objective">
          <select
            aria-label="Objective"
            value={objective}
            onChange={({ target }) =>
              wish('Change the objective', {
                objective: OBJECTIVES.find((name) => name === target.value),
                order: undefined,
              })
            }
          >
            {OBJECTIVES.map((name) => (
              <option key={name} value={name}>
                {OBJECTIVE_NAMES[name]}
              </option>
            ))}
          </select>
        </Row>
        <Row label="Cell">
          <Choice
            label="Cell"
            value={cell}
            none={cell || !study?.cell ? 'Any' : `Any: ${study.cell.name}`}
            options={cells.map(({ name }) => name)}
            onChange={(name) => wish('Choose the cell', { cell: name })}
          />
        </Row>
        <Row label="Base part">
          <Choice
            label="Base part"
            value={base}
            none="Any"
            options={paths.filter((_, piece) => !study?.puzzle.pieces[piece].isFastener)}
            shown={labelOf}
            onChange={(path) => wish('Choose the base', { base: path, order: undefined })}
          />
        </Row>
        <h3>Imposed subassemblies</h3>
        <Wished
          items={subassemblies}
          text={(names) => names.map(labelOf).join(', ')}
          onChange={(kept) => wish('Remove a subassembly', { subassemblies: kept })}
        />
        <TextField
          label="Impose a subassembly"
          value=""
          placeholder="Instances, with commas"
          check={(text) => unknown(namesIn(text))}
          onCommit={(text) =>
            wish('Impose a subassembly', {
              subassemblies: [...subassemblies, namesIn(text)],
              order: undefined,
            })
          }
        />
        <h3>Constraints</h3>
        <Wished
          items={constraints}
          text={String}
          onChange={(kept) => wish('Remove a constraint', { constraints: kept })}
        />
        <TextField
          label="Add an assembly constraint"
          value=""
          placeholder="first < second"
          check={(text) =>
            refusalOf(() => parseConstraint(constraintIn(text)))?.reason ??
            unknown(tasksNamedIn(parseConstraint(constraintIn(text))))
          }
          onCommit={(text) => wish(`Add ${text}`, { constraints: [...constraints, constraintIn(text)] })}
        />
        <h3>Declared joints</h3>
        <Wished
          items={joints}
          text={({ type, between: [a, b], direction }) =>
            `${type}: ${labelOf(b)} onto ${labelOf(a)}${direction ? `, ${directionName(direction)}` : ''}`
          }
          onChange={(kept) => wish('Remove a joint', { joints: kept })}
        />
        <NewJoint paths={paths} labelOf={labelOf} />
      </div>
      <OrderCounts />
    </Pane>
  );
}
