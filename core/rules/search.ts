/**
 * The high level of the search: plans backwards, until rules have left nothing of the equation.
 *
 * Subjects (features) form the AND level and are taken one at a time, each by its best chain; their order on the
 * route is left to sequencing. When no rule fits what remains, the equation is rewritten; when that fails too, earlier
 * choices are taken back; and what still will not go is set aside and named.
 */
import { rewritings } from '../equation/algebra.ts';
import {
  APPENDED,
  emptied,
  formatEquation,
  keyOf,
  positionOf,
  replaced,
  sameNode,
  subjectsIn,
  tidy,
  type Term,
} from '../equation/equation.ts';
import { InputError } from '../input/errors.ts';
import { waysFor, type Chain, type Search, type Ways } from './chains.ts';
import type { PlanStep, Remainder, World } from './firing.ts';
import type { RulePack } from './pack.ts';

/** Searches of one subject that may be spent on rewriting and on backtracking, and the forms tried for one subject. */
const [SPARE_SEARCHES, MAX_FORMS] = [1500, 150];
/** A larger equation is a list of features, which no algebra will help. */
const MAX_REWRITTEN_SUBJECTS = 60;
const MAX_NEW_SUBJECTS = 1000;

/** A node of the plan tree: a subject, its ways, and the one that was taken. */
export interface Choice extends Ways {
  subject: string;
  before: Term;
  /** Absent where the subject was set aside. */
  taken?: Chain;
  /** The laws by which the equation had to be rewritten first, and what they made of it. */
  rewritten?: { laws: string[]; equation: string };
}

export interface Reduction {
  /** For each subject, its steps in the order of making. */
  chains: PlanStep[][];
  remainders: Remainder[];
  /** In the order of planning. */
  choices: Choice[];
}

export interface ReduceOptions {
  /** For a subject, the route that it must take if it can. */
  pins?: ReadonlyMap<string, string>;
  isTraced?: boolean;
}

/** How far a search came. With `failures`, it is stuck. */
interface Progress {
  equation: Term;
  choices: Choice[];
  failures: Choice[];
}

/** An appended set that has had its turn stays as data. */
function retired(equation: Term, subject: string): Term {
  const position = positionOf(equation, subject);
  if (position?.at(-1) !== APPENDED) return equation;
  return replaced(equation, position.slice(0, -1), (node) => ({
    ...node,
    appended: node.appended && { ...node.appended, subject: undefined },
  }));
}

function without(equation: Term, subject: string): Term {
  let rest = retired(equation, subject);
  for (let at = positionOf(rest, subject); at; at = positionOf(rest, subject)) rest = tidy(emptied(rest, at));
  return rest;
}

/** The last may only have been waiting for the others to go. */
const hopeless = (failures: Choice[]): Choice[] => failures.slice(0, Math.max(1, failures.length - 1));

class Planner {
  private readonly search: Search;
  private readonly pins: ReadonlyMap<string, string>;
  private readonly most: number;
  private spare = SPARE_SEARCHES;

  constructor(search: Search, pins: ReadonlyMap<string, string>, start: Term) {
    this.search = search;
    this.pins = pins;
    this.most = 4 * subjectsIn(start).size + MAX_NEW_SUBJECTS;
  }

  solve(start: Term): Choice[] {
    let now = this.advance(start, []);
    while (now.failures.length > 0) {
      const better = this.backtrack(now);
      if (better) now = better;
      else {
        const left = hopeless(now.failures);
        const rest = left.reduce((equation, { subject }) => without(equation, subject), now.equation);
        now = this.advance(rest, [...now.choices, ...left]);
      }
    }
    return now.choices;
  }

  private choose(before: Term, subject: string, serial: number): Choice {
    const ways = waysFor(this.search, before, subject, serial);
    const taken = ways.chains.find(({ route }) => route === this.pins.get(subject)) ?? ways.chains.at(0);
    return { ...ways, subject, before, taken };
  }

  /** Takes subjects for as long as any will go. `last` is tried after the others. */
  private advance(start: Term, earlier: Choice[], last?: string): Progress {
    const choices = [...earlier];
    for (let equation = start; ;) {
      const count = choices.length;
      const failures: Choice[] = [];
      const subjects = [...subjectsIn(equation)].sort((a, b) => Number(a === last) - Number(b === last));
      for (const subject of subjects) {
        const position = positionOf(equation, subject);
        if (!position) continue;
        const choice = this.choose(equation, subject, choices.length + 1);
        // An appended set cannot wait: it goes with what it is appended to.
        if (choice.taken ?? position.at(-1) === APPENDED) {
          choices.push(choice);
          equation = retired(choice.taken?.equation ?? equation, subject);
        } else failures.push(choice);
      }
      if (choices.length > this.most) throw endless(choices[choices.length - 1]);
      if (choices.length > count) continue;
      // A reason from FIND is a fact about the part or the shop, which no other order or form will change.
      const refused = hopeless(failures).filter(({ reason }) => reason);
      const rewritten = refused.length > 0 ? undefined : this.rewrite(equation, failures, count + 1);
      if (refused.length > 0)
        equation = refused.reduce((rest, { subject }) => without(rest, subject), equation);
      else if (rewritten?.taken) equation = rewritten.taken.equation;
      else return { equation, choices, failures };
      choices.push(...(rewritten ? [rewritten] : refused));
    }
  }

  /** Breadth first, so that the fewest laws are used. */
  private rewrite(equation: Term, failures: Choice[], serial: number): Choice | undefined {
    if (failures.length > MAX_REWRITTEN_SUBJECTS) return undefined;
    for (const { subject } of failures) {
      const forms = new Map([[keyOf(equation), { equation, laws: new Array<string>() }]]);
      for (const form of forms.values()) {
        for (const { law, equation: other } of rewritings(form.equation, subject)) {
          if (forms.size > MAX_FORMS || forms.has(keyOf(other))) continue;
          if (--this.spare < 0) return undefined;
          const laws = [...form.laws, law];
          forms.set(keyOf(other), { equation: other, laws });
          const choice = this.choose(other, subject, serial);
          if (choice.taken) return { ...choice, rewritten: { laws, equation: formatEquation(other) } };
        }
      }
    }
    return undefined;
  }

  /** Takes back one choice, the latest first: by a chain that leaves another equation, or by leaving it till later. */
  private backtrack(stuck: Progress): Progress | undefined {
    const unplanned = ({ choices, failures }: Progress): number =>
      choices.filter(({ taken }) => !taken).length + failures.length;
    for (let i = stuck.choices.length - 1; i >= 0; i--) {
      const choice = stuck.choices[i];
      const { subject, before, chains, taken } = choice;
      if (!taken || this.pins.has(subject)) continue;
      const earlier = stuck.choices.slice(0, i);
      const retries = [
        ...chains
          .filter(({ equation }) => !sameNode(equation, taken.equation))
          .map(
            (other) => (): Progress =>
              this.advance(retired(other.equation, subject), [...earlier, { ...choice, taken: other }]),
          ),
        (): Progress => this.advance(before, earlier, subject),
      ];
      for (const retry of retries) {
        this.spare -= subjectsIn(before).size;
        if (this.spare < 0) return undefined;
        const progress = retry();
        if (unplanned(progress) < unplanned(stuck)) return progress;
      }
    }
    return undefined;
  }
}

function endless({ subject, taken }: Choice): InputError {
  const [firing] = taken?.firings ?? [];
  return new InputError(
    `rule ${firing?.rule.title} loops: it keeps making new sets, such as "${subject}"`,
    firing?.rule.place,
  );
}

export function reduce(
  pack: RulePack,
  world: World,
  start: Term,
  { pins = new Map(), isTraced = false }: ReduceOptions = {},
): Reduction {
  const choices = new Planner({ pack, world, isTraced }, pins, start).solve(start);
  const made = [...choices].reverse();
  return {
    chains: made.flatMap(({ taken }) => (taken ? [taken.steps] : [])),
    remainders: made.flatMap(({ subject, taken, reason }) =>
      taken
        ? taken.firings.flatMap(({ remainders }) => remainders)
        : [{ features: [subject], reason: reason || 'no rule applies' }],
    ),
    choices,
  };
}
