/** Reads an equation: `( : spring;fitted ( & half ( ~ hole );moved );logo )`. What the names mean is the caller's affair. */
import { InputError } from '../input/errors.ts';
import { isOperator, type Operator } from './equation.ts';

const MAX_NESTING = 32;

export type Written = { appended: string[] } & (
  { name: string } | { operator: Operator; operands: Written[] }
);

export function parseEquation(text: string): Written {
  const tokens = text.match(/\(\s*[&+~:]|[();]|[^\s();]+/g) ?? [];
  let next = 0;

  function name(): string {
    const token = tokens.at(next++);
    if (token === undefined) throw new InputError('the equation ends too soon');
    if (/^[();]/.test(token) || isOperator(token))
      throw new InputError(`expected a name but found "${token}"`);
    return token;
  }

  function term(depth: number): Written {
    const operator = tokens[next++].slice(-1);
    if (!isOperator(operator)) throw new InputError('a bracket opens with an operator: & + ~ or :');
    if (depth > MAX_NESTING) throw new InputError(`terms nest at most ${MAX_NESTING} deep`);
    const operands: Written[] = [];
    for (; tokens[next] !== ')'; operands.push(operand(depth + 1)))
      if (next >= tokens.length) throw new InputError('a bracket is not closed');
    next++;
    if (operands.length === 0) throw new InputError(`( ${operator} ) has no operand`);
    return { operator, operands, appended: [] };
  }

  function operand(depth: number): Written {
    const node = tokens.at(next)?.startsWith('(') ? term(depth) : { name: name(), appended: [] };
    const appended: string[] = [];
    while (tokens[next] === ';') {
      next++;
      appended.push(name());
    }
    return { ...node, appended };
  }

  const root = operand(0);
  if (next < tokens.length) throw new InputError(`"${tokens[next]}" stands after the end of the equation`);
  return root;
}

export function writeEquation(node: Written): string {
  const own =
    'name' in node ? node.name : `( ${node.operator} ${node.operands.map(writeEquation).join(' ')} )`;
  return [own, ...node.appended].join(';');
}

/** The operands, once for each use. */
export const namesIn = (node: Written): string[] =>
  'name' in node ? [node.name] : node.operands.flatMap(namesIn);

export const appendedIn = (node: Written): string[] => [
  ...node.appended,
  ...('name' in node ? [] : node.operands.flatMap(appendedIn)),
];
