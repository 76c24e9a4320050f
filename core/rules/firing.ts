/** The working state of one rule tried on one match: its sets, its copy of the equation and its plan lines. */
import { parseExpression, type Expression } from '../design/expression.ts';
import { rounded } from '../design/units.ts';
import {
  isTerm,
  nodeAt,
  type Position,
  type Properties,
  type Term,
  type Value,
} from '../equation/equation.ts';
import { InputError, type Place } from '../input/errors.ts';
import type { Bindings } from './template.ts';
import type { Token } from './tokens.ts';

export type Argument = Value | Properties;

/** Gives a set, or says in a sentence why there is none. */
export type Finder = (...args: Argument[]) => Record<string, Value | undefined> | string;

/** All that rules can reach outside the equation. */
export interface World {
  finders: ReadonlyMap<string, Finder>;
  /** A length in mm as the sheet prints it. */
  formatLength(mm: number): string;
}

/** An operation names what it gives and what it must follow or precede; the planner joins them up. */
export interface Link {
  kind: 'after' | 'before';
  tags: readonly string[];
  reason: string;
}

export interface PlanStep {
  step: string;
  text: string;
  subject: string;
  /** What a `FIND run` gave; absent for a step that is only text and a cost. */
  run?: Properties;
  cost: number;
  gives: string[];
  links: Link[];
}

/** Something that the shop cannot do to a feature that is otherwise planned. */
export interface Remainder {
  features: readonly string[];
  reason: string;
}

/** True; false; or false, with the reason why. */
export type Outcome = boolean | string;

export interface Statement {
  place: Place;
  args: Token[];
  run(firing: Firing, args: Token[]): Outcome | void;
}

export type StatementTable = Record<string, { usage: string; least: number; run: Statement['run'] }>;

/** A property that is not there. It makes a condition false; in a result it is the rule pack's mistake. */
export class MissingProperty extends InputError {}

const REFERENCE = /^([A-Za-z_]\w*)\.(\w+)$/;
const expressions = new Map<string, Expression>();

export const isSet = (argument: Argument): argument is Properties => argument instanceof Map;

export const listOf = (value: Value): readonly string[] =>
  typeof value === 'object' ? value : [String(value)];

export class Firing {
  readonly world: World;
  readonly subject: string;
  /** The position of the term that the template matched. */
  readonly matched: Position;
  readonly bindings: Bindings;
  readonly sets = new Map<string, Map<string, Value>>();
  /** Applied, in order, once the results have run and the variables' sets are written back. */
  readonly edits: ((equation: Term) => Term)[] = [];
  /** In the order of planning, which is the reverse of making. */
  readonly steps: PlanStep[] = [];
  readonly remainders: Remainder[] = [];

  constructor(world: World, equation: Term, subject: string, matched: Position, bindings: Bindings) {
    this.world = world;
    this.subject = subject;
    this.matched = matched;
    this.bindings = bindings;
    for (const [name, position] of bindings) {
      const node = nodeAt(equation, position);
      if (node && !isTerm(node)) this.sets.set(name, new Map(node.properties));
    }
  }

  set(name: string): Map<string, Value> {
    const set = this.sets.get(name);
    if (set) return set;
    throw new MissingProperty(`there is no set "${name}" here`);
  }

  property(set: string, name: string): Value {
    const value = this.set(set).get(name);
    if (value !== undefined) return value;
    throw new MissingProperty(`${set} has no property "${name}"`);
  }

  /** `V0.depth` as a set's name and a property's. */
  reference(text: string): [string, string] {
    const match = REFERENCE.exec(text);
    if (match) return [match[1], match[2]];
    throw new InputError(`expected SET.property but found "${text}"`);
  }

  /** A number, quoted text, a property, or else the word itself. */
  value({ text, quoted }: Token): Value {
    if (quoted) return this.interpolate(text);
    if (Number.isFinite(Number(text))) return Number(text);
    return REFERENCE.test(text) ? this.property(...this.reference(text)) : text;
  }

  text(token: Token): string {
    return listOf(this.value(token)).join(', ');
  }

  number(value: Value, what: string): number {
    if (typeof value === 'number') return value;
    throw new MissingProperty(`${what} is not a number`);
  }

  calculate(text: string): number {
    const expression = expressions.get(text) ?? parseExpression(text);
    expressions.set(text, expression);
    return expression({
      mmPerUnit: 1,
      valueOf: (name) => this.number(this.property(...this.reference(name)), name),
    });
  }

  /** The step that PLAN_ statements add to: the latest, or else a new one of plain text. */
  currentStep(): PlanStep {
    return this.steps.at(-1) ?? this.addStep('', '');
  }

  addStep(step: string, text: string, run?: Properties): PlanStep {
    const added = { step, text, subject: this.subject, run, cost: 0, gives: [], links: [] };
    this.steps.push(added);
    return added;
  }

  /** Fills in `{V0.name}`, and `{CUT.depth:length}` in the design's units. */
  private interpolate(text: string): string {
    return text.replace(/\{([\w.]+)(:length)?\}/g, (_, name: string, asLength?: string) => {
      const value = this.property(...this.reference(name));
      if (typeof value !== 'number') return listOf(value).join(', ');
      return asLength ? this.world.formatLength(value) : String(rounded(value, 4));
    });
  }
}
