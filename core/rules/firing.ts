/** The working state of one rule tried on one match: its sets, its copy of the equation and its plan lines. */
import { parseExpression, type Expression } from '../design/expression.ts';
import { rounded } from '../design/units.ts';
import {
  formatEquation,
  isTerm,
  nodeAt,
  setAt,
  type Position,
  type Properties,
  type Term,
  type Value,
} from '../equation/equation.ts';
import { InputError } from '../input/errors.ts';
import { atMost } from '../input/limits.ts';
import type { Bindings } from './template.ts';
import type { Token } from './tokens.ts';

export type Argument = Value | Properties;

/** Gives a set, or says in a sentence why there is none. */
export type Finder = (...args: Argument[]) => Record<string, Value | undefined> | string;

/** All that rules can reach outside the equation. */
export interface World {
  finders: ReadonlyMap<string, Finder>;
  /** What every rule finds in the set `PLAN`. */
  facts?: Record<string, Value>;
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
  /** What it takes off the workpiece: a kind, and that kind's values. */
  removes?: Value[];
  /** The classic plan lines, for the work order. */
  lines: string[];
}

/** Something that the shop cannot do to a feature that is otherwise planned. */
export interface Remainder {
  features: readonly string[];
  reason: string;
}

/** True; false; or false, with the reason why. */
export type Outcome = boolean | string;

export interface Statement {
  place: Token['place'];
  args: Token[];
  run(firing: Firing, args: Token[]): Outcome | void;
}

export type StatementTable = Record<string, { usage: string; least: number; run: Statement['run'] }>;

/** A property that is not there, or a sum with no value. It makes a condition false; in a result it is the rule pack's mistake. */
export class MissingProperty extends InputError {}

/** A rule that keeps adding a text to itself doubles it each time. */
const MAX_TEXT = 1_000_000;

const REFERENCE = /^([A-Za-z_]\w*)\.(\w+)$/;
const expressions = new Map<string, Expression>();

export const isSet = (argument: Argument): argument is Properties => argument instanceof Map;

export const listOf = (value: Value): readonly string[] =>
  typeof value === 'object' ? value : [String(value)];

/** Where a template fits. */
export interface Match {
  equation: Term;
  subject: string;
  /** The position of the term that the template matched. */
  matched: Position;
  bindings: Bindings;
  /** Different for each subject that is planned, from 1. */
  serial: number;
}

export class Firing implements Match {
  readonly rule: { title: string; place: Token['place'] };
  readonly world: World;
  readonly equation: Term;
  readonly subject: string;
  readonly matched: Position;
  readonly bindings: Bindings;
  readonly serial: number;
  /** Applied, in order, once the results have run and the variables' sets are written back. */
  readonly edits: ((equation: Term) => Term)[] = [];
  /** In the order of planning, which is the reverse of making. */
  readonly steps: PlanStep[] = [];
  readonly remainders: Remainder[] = [];
  /** It is taken only where it is pinned, or nothing else will do. */
  isReserve = false;
  /** Most rules fail at their first comparison, so a variable's set is copied only when it is written to. */
  private readonly own = new Map<string, Map<string, Value>>();

  constructor(rule: Firing['rule'], world: World, { equation, subject, matched, bindings, serial }: Match) {
    this.rule = rule;
    this.world = world;
    this.equation = equation;
    this.subject = subject;
    this.matched = matched;
    this.bindings = bindings;
    this.serial = serial;
  }

  find(name: string): Properties | undefined {
    return this.own.get(name) ?? this.given(name);
  }

  read(name: string): Properties {
    const set = this.find(name);
    if (set) return set;
    throw new MissingProperty(`there is no set "${name}" here`);
  }

  /** A set to write to. */
  set(name: string): Map<string, Value> {
    return this.own.get(name) ?? this.put(name, this.read(name));
  }

  put(name: string, properties: Iterable<[string, Value]>): Map<string, Value> {
    const set = new Map(properties);
    this.own.set(name, set);
    return set;
  }

  changed(name: string): Properties | undefined {
    return this.own.get(name);
  }

  property(set: string, name: string): Value {
    const value = this.read(set).get(name);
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

  /** As `value`, but undefined for a property that is not there. */
  optional(token: Token): Value | undefined {
    const [, set, name] = (!token.quoted && REFERENCE.exec(token.text)) || [];
    return name ? this.find(set)?.get(name) : this.value(token);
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
    try {
      return expression({
        mmPerUnit: 1,
        valueOf: (name) => this.number(this.property(...this.reference(name)), name),
      });
    } catch (error) {
      throw error instanceof InputError ? new MissingProperty(error.reason) : error;
    }
  }

  /** The step that PLAN_ statements add to: the latest, or else a new one of plain text. */
  currentStep(): PlanStep {
    return this.steps.at(-1) ?? this.addStep('', '');
  }

  addStep(step: string, text: string, run?: Properties): PlanStep {
    const added = { step, text, subject: this.subject, run, cost: 0, gives: [], links: [], lines: [] };
    this.steps.push(added);
    return added;
  }

  private given(name: string): Properties | undefined {
    const position = this.bindings.get(name);
    if (!position)
      return name === 'PLAN'
        ? new Map(Object.entries({ serial: this.serial, ...this.world.facts }))
        : undefined;
    const node = nodeAt(this.equation, position);
    if (!node || !isTerm(node)) return setAt(this.equation, position)?.properties ?? new Map();
    const names = node.operands.map(formatEquation);
    return new Map(Object.entries({ operator: node.operator, count: names.length, names }));
  }

  /** Fills in `{V0.name}`, and `{CUT.depth:length}` in the design's units. */
  private interpolate(text: string): string {
    const filled = text.replace(/\{([\w.]+)(:length)?\}/g, (_, name: string, asLength?: string) => {
      const value = this.property(...this.reference(name));
      if (typeof value !== 'number') return listOf(value).join(', ');
      return asLength ? this.world.formatLength(value) : String(rounded(value, 4));
    });
    atMost(filled.length, MAX_TEXT, 'characters in a text');
    return filled;
  }
}
