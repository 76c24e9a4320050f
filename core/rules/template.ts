/**
 * Equation templates: `( & ...( ~ VAR:V:0 ):LABEL:REF` finds every complemented set in an intersection.
 * A template may stop before its brackets close; whatever follows in the equation then matches.
 */
import { APPENDED, isOperator, isTerm, type Node, type Position, type Term } from '../equation/equation.ts';
import { InputError } from '../input/errors.ts';
import { atMost } from '../input/limits.ts';
import type { Token, TokenStream } from './tokens.ts';

const MAX_NESTING = 32;
const MAX_ITEMS = 100;
/** Each "..." multiplies the ways to try by the number of operands. */
const MAX_TRIES = 200_000;

export interface Template {
  place: Token['place'];
  /** "?" matches any operator. */
  operator: string;
  rootOnly: boolean;
  items: Item[];
  label?: string;
  /** The name of the term's own properties. */
  variable?: string;
}

/** `appended` names what must be appended to the set. A list is all the sets that remain in the term. */
type Item =
  | { kind: 'skip' }
  | { kind: 'variable'; name: string; place: number; appended?: string }
  | { kind: 'list'; name: string; appended?: string }
  | { kind: 'term'; template: Template };

/** Where each variable (`V0`) and label (`REF`) was found. */
export type Bindings = ReadonlyMap<string, Position>;

/** Reads on from just after an opening bracket. */
export function parseTemplate(stream: TokenStream, depth = 0): Template {
  const rootOnly = stream.accept('>');
  const { text: operator, place } = stream.next('an operator');
  if (operator !== '?' && !isOperator(operator)) {
    throw new InputError(`expected an operator (& + ~ : or ?) but found "${operator}"`, place);
  }
  if (depth > MAX_NESTING) throw new InputError(`templates nest at most ${MAX_NESTING} deep`, place);
  const items: Item[] = [];
  while (stream.peek()) {
    const token = stream.next('an operand');
    atMost(items.length, MAX_ITEMS, 'operands in a term of a template', token.place);
    if (token.text !== ')') items.push(parseItem(token, stream, depth));
    else {
      const tail = /^(?::(?:LABEL|VAR):\w+)+$/.exec(stream.peek()?.text ?? '')?.[0] ?? '';
      if (tail) stream.expect(tail);
      return {
        place,
        operator,
        rootOnly,
        items,
        label: /:LABEL:(\w+)/.exec(tail)?.[1],
        variable: /:VAR:(\w+)/.exec(tail)?.[1],
      };
    }
  }
  return { place, operator, rootOnly, items: [...items, { kind: 'skip' }] };
}

function parseItem({ text, place }: Token, stream: TokenStream, depth: number): Item {
  if (text === '...') return { kind: 'skip' };
  if (text === '(') return { kind: 'term', template: parseTemplate(stream, depth + 1) };
  const [, name, index, appended] = /^VAR:(\w+):(\d+|i)(?::(\w+))?$/.exec(text) ?? [];
  if (index === 'i') return { kind: 'list', name, appended };
  if (index) return { kind: 'variable', name: name + index, place: Number(index), appended };
  throw new InputError(`a template holds brackets, "..." and VAR:name:number, but not "${text}"`, place);
}

/**
 * Every way that a template fits the term at `position`, with the node at `subject` bound to a variable or within a label.
 * Asking about one subject keeps the work for each feature from growing with the number of features.
 */
export function matchTemplate(
  template: Template,
  term: Term,
  position: Position,
  subject: Position,
): Bindings[] {
  const holds = (bound: Position): boolean =>
    (subject.at(-1) !== APPENDED || bound.length === subject.length) &&
    bound.every((step, i) => step === subject[i]);
  return matchTerm(template, term, position, new Map(), { tries: 0 }, subject).filter((bindings) =>
    [...bindings.values()].some(holds),
  );
}

function matchTerm(
  template: Template,
  node: Node,
  position: Position,
  bound: Bindings,
  work: { tries: number },
  subject?: Position,
): Bindings[] {
  const { operator, rootOnly, items, label, variable } = template;
  if (!isTerm(node) || (rootOnly && position.length > 0) || (operator !== '?' && operator !== node.operator))
    return [];
  const { operands } = node;
  const wanted = subject?.[position.length] ?? APPENDED;
  const onlyCapture = wanted >= 0 && items.filter(({ kind }) => kind !== 'skip').length === 1;

  const fits = (at: number, appended: string | undefined): boolean =>
    at < operands.length && !isTerm(operands[at]) && (!appended || operands[at].appended !== undefined);
  function bind(bindings: Map<string, Position>, at: number, name: string, appended?: string): Bindings {
    bindings.set(name, [...position, at]);
    return appended ? bindings.set(appended, [...position, at, APPENDED]) : bindings;
  }

  function from(itemIndex: number, operand: number, bindings: Bindings): Bindings[] {
    atMost(++work.tries, MAX_TRIES, 'ways to try a template on a term', template.place);
    const item = items[itemIndex];
    if (!item) return operand === operands.length ? [bindings] : [];
    if (item.kind === 'skip') {
      if (itemIndex === items.length - 1) return [bindings];
      const starts = onlyCapture ? [wanted] : operands.map((_, i) => i);
      return starts
        .filter((start) => start >= operand)
        .flatMap((start) => from(itemIndex + 1, start, bindings));
    }
    if (operand >= operands.length) return [];
    if (item.kind === 'list') {
      const [all, places] = [
        new Map(bindings),
        [...operands.keys()].filter((at) => at >= operand && fits(at, item.appended)),
      ];
      places.forEach((at, i) => bind(all, at, item.name + i, item.appended && item.appended + i));
      return places.length > 0 ? from(itemIndex + 1, operands.length, all) : [];
    }
    if (item.kind === 'variable') {
      // Its number is its place in the term, where the term is that long and nothing has been skipped.
      const isCounted =
        item.place < operands.length && !items.slice(0, itemIndex).some(({ kind }) => kind === 'skip');
      const at = isCounted ? Math.max(operand, item.place) : operand;
      return fits(at, item.appended)
        ? from(itemIndex + 1, at + 1, bind(new Map(bindings), at, item.name, item.appended))
        : [];
    }
    return matchTerm(item.template, operands[operand], [...position, operand], bindings, work).flatMap(
      (more) => from(itemIndex + 1, operand + 1, more),
    );
  }

  const named = label ? new Map(bound).set(label, position) : bound;
  return from(0, 0, variable ? new Map(named).set(variable, [...position, APPENDED]) : named);
}
