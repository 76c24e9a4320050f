/** Takes a task out of `.tasks` text, keeping the order that ran through it: a < x < b leaves a < b. */
import { formatConstraint } from '../../oracle/constraint-text.ts';
import {
  conjuncts,
  splitConstraints,
  taskNumbers,
  tasksNamedIn,
  type Constraint,
  type Relation,
  type TaskProblem,
} from '../../oracle/constraints.ts';
import { findCycle, findPath, posetOf, type Edge } from '../../oracle/poset.ts';
import { allOf, appendLine, rewrite } from './text-edits.ts';
import { namesIn } from './text.ts';

export interface Removal {
  text: string;
  /** What now stands for the constraints that named the task. */
  kept: Constraint[];
  /** The ORs that say nothing without it. */
  dropped: Constraint[];
}

/** What two relations that meet at the task say of their far ends. */
function joined(first: Relation, second: Relation): Relation[] {
  const kind = first.kind === 'notAfter' ? second.kind : 'before';
  return first.from === second.to ? [] : [{ kind, from: first.from, to: second.to }];
}

/** Leaves out the bridges that the other constraints imply, and any that would keep a cycle closed. */
function needed(bridges: Relation[], rest: TaskProblem): Relation[] {
  const { graph } = splitConstraints(rest);
  const numberOf = taskNumbers(rest);
  const edgeOf = ({ from, to }: Relation): Edge => [numberOf(from), numberOf(to)];
  const strict = bridges.filter(({ kind }) => kind === 'before');
  const whole = { ...graph, edges: [...graph.edges, ...strict.map(edgeOf)] };
  if (findCycle(whole))
    return bridges.filter(({ from, to }) => !findPath(graph, numberOf(to), numberOf(from)));
  const { children } = posetOf(whole);
  return bridges.filter(
    ({ kind, from, to }) => kind === 'notAfter' || children[numberOf(from)].includes(numberOf(to)),
  );
}

/** `problem` is what the text stands for, with any constraints that come from elsewhere. */
export function removeTask(text: string, name: string, problem: TaskProblem): Removal {
  const all = conjuncts(problem.constraints);
  const concerned = (constraint: Constraint): boolean => tasksNamedIn(constraint).includes(name);
  const relations = all.flatMap((term) => ('terms' in term || term.from === term.to ? [] : [term]));
  const into = relations.filter(({ to }) => to === name);
  const outOf = relations.filter(({ from }) => from === name);

  /** What a constraint implies for the other tasks, as things that must each hold. */
  function implied(constraint: Constraint): Constraint[] {
    if (!concerned(constraint)) return [constraint];
    if ('terms' in constraint) {
      const terms = constraint.terms.map(implied);
      if (constraint.kind === 'and') return terms.flat();
      return terms.some(({ length }) => length === 0) ? [] : [{ kind: 'or', terms: terms.map(allOf) }];
    }
    if (constraint.from === constraint.to) return [];
    return constraint.from === name
      ? into.flatMap((first) => joined(first, constraint))
      : outOf.flatMap((second) => joined(constraint, second));
  }

  const removal: Removal = { text, kept: [], dropped: [] };
  removal.text = rewrite(text, (line) => {
    if (line.kind === 'blank' || !namesIn(line).includes(name)) return undefined;
    if (line.kind !== 'constraint') return { ...line, names: line.names.filter((other) => other !== name) };
    const terms = conjuncts([line.constraint]).flatMap((term) => {
      if (!concerned(term)) return [term];
      if (term.kind !== 'or') return [];
      const left = implied(term);
      removal.kept.push(...left);
      if (left.length === 0) removal.dropped.push(term);
      return left;
    });
    return terms.length > 0 ? { kind: 'constraint', constraint: allOf(terms) } : { kind: 'blank' };
  });

  const others = all.filter((term) => !concerned(term));
  const stated = new Set(others.map(formatConstraint));
  const bridges = into.flatMap((first) => outOf.flatMap((second) => joined(first, second)));
  for (const constraint of needed(bridges, { tasks: problem.tasks, constraints: others })) {
    if (stated.has(formatConstraint(constraint))) continue;
    stated.add(formatConstraint(constraint));
    removal.kept.push(constraint);
    removal.text = appendLine(removal.text, { kind: 'constraint', constraint });
  }
  return removal;
}
