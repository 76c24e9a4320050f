/**
 * Equation templates: `( & ...( ~ VAR:V:0 ):LABEL:REF` finds every complemented set in an intersection.
 * A template may stop before its brackets close; whatever follows in the equation then matches.
 */
import { isOperator, isTerm, type Node, type Position, type Term } from '../equation/equation.ts';
import { InputError } from '../input/errors.ts';
import type { Token, TokenStream } from './tokens.ts';

const MAX_NESTING = 32;

export interface Template {
  /** "?" matches any operator. */
  operator: string;
  rootOnly: boolean;
  items: Item[];
  label?: string;
}

type Item = { kind: 'skip' } | { kind: 'variable'; name: string } | { kind: 'term'; template: Template };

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
    if (token.text !== ')') items.push(parseItem(token, stream, depth));
    else {
      const label = /^:LABEL:(\w+)$/.exec(stream.peek()?.text ?? '');
      if (label) stream.expect(label[0]);
      return { operator, rootOnly, items, label: label?.[1] };
    }
  }
  return { operator, rootOnly, items: [...items, { kind: 'skip' }] };
}

function parseItem({ text, place }: Token, stream: TokenStream, depth: number): Item {
  if (text === '...') return { kind: 'skip' };
  if (text === '(') return { kind: 'term', template: parseTemplate(stream, depth + 1) };
  const variable = /^VAR:(\w+):(\d+)$/.exec(text);
  if (variable) return { kind: 'variable', name: variable[1] + variable[2] };
  throw new InputError(`a template holds brackets, "..." and VAR:name:number, but not "${text}"`, place);
}

/**
 * Every way that a template fits the term at `position`, with the node at `subject` bound to a variable.
 * Asking about one subject keeps the work for each feature from growing with the number of features.
 */
export function matchTemplate(
  template: Template,
  term: Term,
  position: Position,
  subject: Position,
): Bindings[] {
  const key = subject.join();
  return matchTerm(template, term, position, new Map(), subject).filter((bindings) =>
    [...bindings.values()].some((bound) => bound.join() === key),
  );
}

function matchTerm(
  template: Template,
  node: Node,
  position: Position,
  bound: Bindings,
  subject?: Position,
): Bindings[] {
  const { operator, rootOnly, items, label } = template;
  if (!isTerm(node) || (rootOnly && position.length > 0) || (operator !== '?' && operator !== node.operator))
    return [];
  const { operands } = node;
  const onlyCapture = subject && items.filter(({ kind }) => kind !== 'skip').length === 1;

  function from(itemIndex: number, operand: number, bindings: Bindings): Bindings[] {
    const item = items[itemIndex];
    if (!item) return operand === operands.length ? [bindings] : [];
    if (item.kind === 'skip') {
      if (itemIndex === items.length - 1) return [bindings];
      const starts = onlyCapture ? [subject[position.length]] : operands.map((_, i) => i);
      return starts
        .filter((start) => start >= operand)
        .flatMap((start) => from(itemIndex + 1, start, bindings));
    }
    const [candidate, here] = [operands[operand], [...position, operand]];
    if (!candidate) return [];
    if (item.kind === 'variable') {
      return isTerm(candidate)
        ? []
        : from(itemIndex + 1, operand + 1, new Map(bindings).set(item.name, here));
    }
    return matchTerm(item.template, candidate, here, bindings).flatMap((more) =>
      from(itemIndex + 1, operand + 1, more),
    );
  }

  return from(0, 0, label ? new Map(bound).set(label, position) : bound);
}
