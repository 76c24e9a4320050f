/** Other ways to write an equation, for when no template fits it as it stands. `( ~ A B )` is outside both A and B. */
import { isTerm, nodeAt, positionOf, replaced, type Node, type Position, type Term } from './equation.ts';

/** Distributing copies operands, so it is kept to small terms. */
const MAX_DISTRIBUTED = 8;

const not = (node: Node): Term => ({ operator: '~', operands: [node] });
const isPlain = (node: Node, operators: string): node is Term =>
  isTerm(node) && !node.appended && operators.includes(node.operator);
const dual = ({ operator }: Term): Term['operator'] => (operator === '&' ? '+' : '&');
const isNegation = (node: Node): node is Term => isPlain(node, '~') && node.operands.length === 1;

/** Each is given a term, and the operand of it that is of interest. */
const LAWS: Record<string, (term: Term, operand: number) => Node[]> = {
  flatten(term) {
    const opens = (node: Node): node is Term =>
      isPlain(node, '&+:') &&
      (node.operands.length === 1 || (node.operator === term.operator && node.operator !== ':'));
    return term.operands.some(opens)
      ? [{ ...term, operands: term.operands.flatMap((node) => (opens(node) ? node.operands : [node])) }]
      : [];
  },
  'double negation': (term) =>
    isNegation(term) && isNegation(term.operands[0]) ? [term.operands[0].operands[0]] : [],
  'De Morgan'(term) {
    const [first] = term.operands;
    if (isPlain(term, '~') && term.operands.length > 1)
      return [{ operator: '&', operands: term.operands.map(not) }];
    if (isNegation(term) && isPlain(first, '&+'))
      return [{ operator: dual(first), operands: first.operands.map(not) }];
    return isPlain(term, '&+') && term.operands.length > 1 && term.operands.every(isNegation)
      ? [not({ operator: dual(term), operands: term.operands.flatMap(({ operands }) => operands) })]
      : [];
  },
  commute(term, operand) {
    const others = term.operands.filter((_, i) => i !== operand);
    const places = operand < 0 ? [] : [...new Set([0, Math.min(1, others.length), others.length])];
    return places
      .filter((place) => place !== operand)
      .map((place) => ({
        ...term,
        operands: [...others.slice(0, place), term.operands[operand], ...others.slice(place)],
      }));
  },
  distribute(term) {
    if (!isPlain(term, '&+') || term.operands.length < 2) return [];
    const inner = term.operands.find((node): node is Term => isPlain(node, dual(term)));
    if (!inner || term.operands.length * inner.operands.length > MAX_DISTRIBUTED) return [];
    const withEach = (each: Node): Term => ({
      ...term,
      operands: term.operands.map((node) => (node === inner ? each : node)),
    });
    return [{ operator: inner.operator, operands: inner.operands.map(withEach) }];
  },
};

/** What one law makes of one of the terms that hold a subject. */
export function* rewritings(equation: Term, subject: string): Generator<{ law: string; equation: Term }> {
  const position: Position = positionOf(equation, subject) ?? [];
  for (const [law, apply] of Object.entries(LAWS)) {
    for (let depth = position.length - 1; depth >= 0; depth--) {
      const above = position.slice(0, depth);
      const term = nodeAt(equation, above);
      for (const node of term && isTerm(term) ? apply(term, position[depth]) : [])
        yield { law, equation: replaced(equation, above, () => node) };
    }
  }
}
