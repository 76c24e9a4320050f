/**
 * Nested Boolean equations over property sets: `( & body ( ~ recess ) ( ~ dowel ) )`.
 * Nodes are immutable. Each symbol carries its own copy of its set, so a rule changes one use of it only.
 */

export type Value = number | string | readonly string[];
export type Properties = ReadonlyMap<string, Value>;

/** Intersection, union, complement and assembly. */
export type Operator = '&' | '+' | '~' | ':';

/** Properties that one use of a set, or a whole term, has besides its own: `hole;moved`, `( & … );paint`. */
export interface Appended {
  name: string;
  properties: Properties;
  /** Rules are tried on it under this name, before those for what it is appended to. */
  subject?: string;
  /** The plan is not complete while it still has one of these properties. */
  owed?: readonly string[];
}

export interface Term {
  operator: Operator;
  operands: readonly Node[];
  appended?: Appended;
}

export interface SetSymbol {
  name: string;
  properties: Properties;
  /** The feature that this symbol stands for, kept as rules replace it with earlier states of itself. */
  subject: string;
  appended?: Appended;
}

export type Node = Term | SetSymbol;

/** Operand positions from the root down to a node. */
export type Position = readonly number[];

/** As the last step of a position, it stands for what is appended to the node. */
export const APPENDED = -1;

export const isTerm = (node: Node): node is Term => 'operator' in node;
export const isOperator = (text: string): text is Operator => /^[&+~:]$/.test(text);

export function formatEquation(node: Node): string {
  const tail = node.appended ? `;${node.appended.name}` : '';
  if (!isTerm(node)) return node.name + tail;
  return node.operands.length > 0
    ? `( ${node.operator} ${node.operands.map(formatEquation).join(' ')} )${tail}`
    : 'NULL';
}

/** In the order of planning: what is appended comes before what it is appended to, and the last operand first. */
export function subjectsIn(node: Node, found = new Set<string>()): Set<string> {
  if (node.appended?.subject !== undefined) found.add(node.appended.subject);
  if (!isTerm(node)) return found.add(node.subject);
  for (let i = node.operands.length - 1; i >= 0; i--) subjectsIn(node.operands[i], found);
  return found;
}

/** The same text for equal equations, with all their properties. */
export const keyOf = (node: Node): string =>
  JSON.stringify(node, (_, value: unknown) => (value instanceof Map ? [...value] : value));

/** Quick where the two share most of their nodes. */
export function sameNode(a: Node, b: Node): boolean {
  if (a === b) return true;
  if (!isTerm(a) || !isTerm(b)) return keyOf(a) === keyOf(b);
  return (
    a.operator === b.operator &&
    a.appended === b.appended &&
    a.operands.length === b.operands.length &&
    a.operands.every((operand, i) => sameNode(operand, b.operands[i]))
  );
}

/** The position of the last symbol, or of the appended set, that stands for a subject. */
export function positionOf(node: Node, subject: string): number[] | undefined {
  if (node.appended?.subject === subject) return [APPENDED];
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

export function setAt(root: Node, position: Position): SetSymbol | Appended | undefined {
  if (position.at(-1) === APPENDED) return nodeAt(root, position.slice(0, -1))?.appended;
  const node = nodeAt(root, position);
  return node && !isTerm(node) ? node : undefined;
}

/** A copy in which one node is changed. The root stays a term. */
export function replaced(root: Term, position: Position, change: (node: Node) => Node): Term {
  const node = nodeAt(root, position);
  if (!node) return root;
  const now = change(node);
  if (position.length > 0) return splice(root, position, 1, [now]);
  return isTerm(now) ? now : { operator: '&', operands: [now] };
}

/** Leaves an empty term for `tidy` to drop, so that other positions stay true. */
export function emptied(root: Term, position: Position): Term {
  return position.at(-1) === APPENDED
    ? replaced(root, position.slice(0, -1), (node) => ({ ...node, appended: undefined }))
    : replaced(root, position, () => ({ operator: '&', operands: [] }));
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
    else if (
      node.operands.length === 1 &&
      '&+'.includes(node.operator) &&
      !node.appended &&
      !isTerm(node.operands[0])
    ) {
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
