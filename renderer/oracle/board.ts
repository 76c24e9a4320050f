/**
 * What the Oracle workspace edits: a task file, or the tasks of one part. Either way the user's own tasks and
 * constraints are `.tasks` text, so the graph, the lists and the text view make the same edits.
 */
import { problemOf as assemblyProblem, type AssemblyTasks } from '../../core/assembly/precedence.ts';
import { editPart } from '../../core/design/edits.ts';
import type { Design, Part } from '../../core/design/schema.ts';
import { setWishes } from '../../core/editing/assembly-plan.ts';
import { formatLine, parseLines, readTasksText } from '../../core/formats/tasks/text.ts';
import { before, conjuncts, type Constraint } from '../../core/oracle/constraints.ts';
import type { Precedence } from '../../core/oracle/picture.ts';
import { ownConstraints, type OwnConstraint } from '../../core/process/own-constraints.ts';
import type { PartPlan } from '../../core/process/plan.ts';
import type { Operation } from '../../core/process/route.ts';
import type { CostedProblem } from '../../core/sequencing/changeovers.ts';
import { edit } from '../store/editing.ts';
import { commit } from '../store/history.ts';
import { tell } from '../store/messages.ts';
import { activePart, showsTaskFile, useStudio, type Studio, type TaskDocument } from '../store/studio.ts';

export interface Board {
  /** Changes when another file or part is shown. */
  key: string;
  /** Undefined for a task file and for the assembly. */
  part?: string;
  text: string;
  problem: CostedProblem;
  derived: Precedence[];
  /** The user's constraints that apply, one for each thing that must hold; and the lines that do not. */
  own: Constraint[];
  idle: OwnConstraint[];
  /** The tasks that the planner made. They follow the model, and cannot be renamed or deleted here. */
  planned: Map<string, Pick<Operation, 'description' | 'machine' | 'tool' | 'features'>>;
  /** The problem that another text would give. Throws an InputError for a line that cannot be read. */
  problemFor(text: string): CostedProblem;
  change(label: string, text: string, rename?: (name: string) => string): void;
}

function fileBoard({ text, matrix }: TaskDocument, key: string): Board {
  const problemFor = (other: string): CostedProblem => ({ ...readTasksText(other), matrix });
  const problem = problemFor(text);
  return {
    key,
    text,
    problem,
    derived: [],
    own: conjuncts(problem.constraints),
    idle: [],
    planned: new Map(),
    problemFor,
    change(label, next, rename) {
      const document = {
        text: next,
        matrix: matrix && rename ? { ...matrix, tasks: matrix.tasks.map(rename) } : matrix,
      };
      useStudio.setState(({ tasks }) => ({ tasks: tasks && commit(tasks, label, document) }));
    },
  };
}

function partKeys(text: string): { tasks: string[]; constraints: string[] } {
  const lines = parseLines(text);
  return {
    tasks: [...new Set(lines.flatMap((line) => (line.kind === 'tasks' ? line.names : [])))],
    constraints: text.split('\n').filter((line, i) => line.trim() && lines[i].kind !== 'tasks'),
  };
}

function partText({ tasks = [], constraints = [] }: Part): string {
  return [formatLine({ kind: 'tasks', names: tasks }), ...constraints]
    .filter(Boolean)
    .map((line) => `${line}\n`)
    .join('');
}

function partBoard(part: Part, plan: PartPlan, key: string): Board {
  const { id, tasks = [], constraints = [] } = part;
  const planned = new Map(
    plan.operations
      .filter(({ task }) => plan.plannedTasks.includes(task))
      .map((operation) => [operation.task, operation]),
  );
  function problemOf(keys: { tasks: string[]; constraints: string[] }): [CostedProblem, OwnConstraint[]] {
    const names = [...new Set([...plan.plannedTasks, ...keys.tasks])];
    const own = ownConstraints(keys.constraints, names);
    const all = [
      ...plan.derived.map(({ from, to }) => before(from, to)),
      ...own.flatMap(({ constraint }) => constraint ?? []),
    ];
    return [{ tasks: names, constraints: all, groups: plan.problem.groups }, own];
  }
  const [problem, own] = problemOf({ tasks, constraints });
  return {
    key,
    part: id,
    text: partText(part),
    problem,
    derived: plan.derived,
    own: conjuncts(own.flatMap(({ constraint }) => constraint ?? [])),
    idle: own.filter(({ idle }) => idle),
    planned,
    problemFor: (text) => problemOf(partKeys(text))[0],
    change: (label, text) => setPartKeys(label, id, partKeys(text)),
  };
}

const assemblyText = ({ assemblyPlan }: Design): string =>
  (assemblyPlan?.constraints ?? []).map((line) => `${line}\n`).join('');

/** Its tasks are the product's pieces, so the user adds only constraints, which the assembly planner keeps to as well. */
function assemblyBoard(design: Design, graph: AssemblyTasks, key: string): Board {
  const names = graph.tasks.map(({ name }) => name);
  const ownIn = (text: string): OwnConstraint[] => ownConstraints(partKeys(text).constraints, names);
  const applying = (own: OwnConstraint[]): Constraint[] => own.flatMap(({ constraint }) => constraint ?? []);
  const text = assemblyText(design);
  const own = ownConstraints(design.assemblyPlan?.constraints ?? [], names);
  return {
    key,
    text,
    problem: assemblyProblem(graph, applying(own)),
    derived: graph.derived,
    own: conjuncts(applying(own)),
    idle: own.filter(({ idle }) => idle),
    planned: new Map(
      graph.tasks.map(({ name, parts, tool }) => [
        name,
        { description: `Put in ${parts.join(', ')}`, machine: '', tool, features: [] },
      ]),
    ),
    problemFor: (other) => assemblyProblem(graph, applying(ownIn(other))),
    change(label, next) {
      const { tasks, constraints } = partKeys(next);
      if (tasks.some((task) => !names.includes(task)))
        tell('warning', 'The tasks of an assembly are its instances. Add those under Assembly.');
      else edit(label, (old) => setWishes(old, { constraints }));
    },
  };
}

export function setPartKeys(
  label: string,
  partId: string,
  keys: { tasks?: string[]; constraints?: string[] },
): void {
  edit(label, (design) =>
    editPart(design, partId, (part) => {
      for (const key of ['tasks', 'constraints'] as const) {
        if (keys[key]?.length === 0) delete part[key];
        else if (keys[key]) part[key] = keys[key];
      }
    }),
  );
}

const fileKey = ({ tasksOpened }: Studio): string => `file ${tasksOpened}`;
const partKey = ({ opened }: Studio, { id }: Part): string => `part ${opened} ${id}`;

const assemblyKey = ({ opened }: Studio, { name }: AssemblyTasks): string => `assembly ${opened} ${name}`;

/** The document that a board's text is saved in. */
export type Owner = 'tasks' | 'design';

/** The text of each of a document's boards, shown or not. */
export function boardTexts(state: Studio, owner: Owner): Pick<Board, 'key' | 'text'>[] {
  if (owner === 'tasks') return state.tasks ? [{ key: fileKey(state), text: state.tasks.present.text }] : [];
  const parts = state.document?.present.parts ?? [];
  const design = state.document?.present;
  return [
    ...parts.map((part) => ({ key: partKey(state, part), text: partText(part) })),
    ...(state.assemblyTasks ?? []).flatMap((graph) =>
      design ? { key: assemblyKey(state, graph), text: assemblyText(design) } : [],
    ),
  ];
}

let last: { inputs: unknown[]; board: Board | undefined } = { inputs: [], board: undefined };

/** The same object for as long as what it is made from stays the same. */
export function boardOf(state: Studio): Board | undefined {
  const file = showsTaskFile(state) ? state.tasks?.present : undefined;
  const part = file ? undefined : activePart(state);
  const plan = part && state.planned?.plan.parts.find((planned) => planned.part === part.id);
  const graph = file ? undefined : state.assemblyTasks?.find(({ name }) => name === state.oracleAssembly);
  const design = graph && state.document?.present;
  const inputs = [file, part, plan, graph, design];
  if (inputs.some((input, i) => input !== last.inputs[i])) {
    const board = file
      ? fileBoard(file, fileKey(state))
      : design
        ? assemblyBoard(design, graph, assemblyKey(state, graph))
        : part && plan && partBoard(part, plan, partKey(state, part));
    last = { inputs, board };
  }
  return last.board;
}
