/**
 * Nested Boolean equations over property sets: `( & body ( ~ recess ) ( ~ dowel ) )`.
 * Nodes are immutable. Each symbol carries its own copy of its set, so a rule changes one use of it only.
 */

export type Value = number | string | readonly string[];
export type Properties = ReadonlyMap<string, Value>;

/** Intersection, union, complement and assembly. */
export type Operator = '&' | '+' | '~' | ':';

export interface Term {
  operator: Operator;
  operands: readonly Node[];
}

export interface SetSymbol {
  name: string;
  properties: Properties;
  /** The feature that this symbol stands for, kept as rules replace it with earlier states of itself. */
  subject: string;
}

export type Node = Term | SetSymbol;

/** Operand positions from the root down to a node. */
export type Position = readonly number[];

export const isTerm = (node: Node): node is Term => 'operator' in node;
export const isOperator = (text: string): text is Operator => /^[&+~:]$/.test(text);

export function formatEquation(node: Node): string {
  if (!isTerm(node)) return node.name;
  return node.operands.length > 0
    ? `( ${node.operator} ${node.operands.map(formatEquation).join(' ')} )`
    : 'NULL';
}

export function symbolsOf(node: Node): SetSymbol[] {
  return isTerm(node) ? node.operands.flatMap(symbolsOf) : [node];
}

/** The position of the last symbol that stands for a subject. */
export function positionOf(node: Node, subject: string): number[] | undefined {
  if (!isTerm(node)) return node.subject === subject ? [] : undefined;
  for (let i = node.operands.length - 1; i >= 0; i--) {
    const below = positionOf(node.operands[i], subject);
    if (below) return [i, ...below];
  }
  return undefined;
}

export function nodeAt(root: Node, position: Position): Node | undefined {
  return position.reduce<Node | undefined>(
    (node, i) => (node && isTerm(node) ? node.operands[i] : undefined),
    root,
  );
}

/** A copy with `count` operands at a position replaced by `nodes`. */
export function splice(root: Term, [index, ...below]: Position, count: number, nodes: Node[]): Term {
  const operands = [...root.operands];
  const child = operands[index];
  if (below.length === 0) operands.splice(index, count, ...nodes);
  else if (child && isTerm(child)) operands[index] = splice(child, below, count, nodes);
  return { ...root, operands };
}

/** Drops empty terms, and opens a union or intersection that has one symbol left. The root stays a term. */
export function tidy(term: Term): Term {
  const operands: Node[] = [];
  for (const operand of term.operands) {
    const node = isTerm(operand) && operand.operands.some(isTerm) ? tidy(operand) : operand;
    if (!isTerm(node)) operands.push(node);
    else if (node.operands.length === 1 && '&+'.includes(node.operator) && !isTerm(node.operands[0])) {
      operands.push(node.operands[0]);
    } else if (node.operands.length > 0) operands.push(node);
  }
  return { ...term, operands };
}

/** The equation of shapes that are added, cut and intersected in turn. Nothing counts before the first addition. */
export function equationOf(steps: { op: 'add' | 'cut' | 'intersect'; symbol: SetSymbol }[]): Term {
  let equation: Node | undefined;
  for (const { op, symbol } of steps) {
    const operator = op === 'add' ? '+' : '&';
    const operand: Node = op === 'cut' ? { operator: '~', operands: [symbol] } : symbol;
    if (!equation) equation = op === 'add' ? symbol : undefined;
    else
      equation = {
        operator,
        operands: [
          ...(isTerm(equation) && equation.operator === operator ? equation.operands : [equation]),
          operand,
        ],
      };
  }
  return equation && isTerm(equation) && equation.operator === '&'
    ? equation
    : { operator: '&', operands: equation ? [equation] : [] };
}
