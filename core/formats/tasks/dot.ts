/** Graphviz DOT: nodes are tasks, by their ids, and each arrow is a constraint. */
import { parse, type ASTNode, type NodeRefASTNode } from '@ts-graphviz/ast';
import { z } from 'zod';
import { InputError, messageOf } from '../../input/errors.ts';
import { atMost, MIB } from '../../input/limits.ts';
import { before, type TaskProblem } from '../../oracle/constraints.ts';
import { limitConstraints } from './limits.ts';

const MAX_LENGTH = 4 * MIB;
const MAX_NESTING = 32;
const MAX_CHAIN = 1000;
/** Of the parser's tree, which has about five for each arrow. */
const MAX_NODES = 1e6;

const TOO_DEEP = `braces may be nested at most ${MAX_NESTING} deep`;

const placed = z.object({
  cause: z.object({ location: z.object({ start: z.object({ line: z.number(), column: z.number() }) }) }),
});

function parseDot(text: string): ASTNode {
  atMost(text.length, MAX_LENGTH, 'characters in a DOT file');
  try {
    return parse(text, { maxASTNodes: MAX_NODES, maxEdgeChainDepth: MAX_CHAIN, maxInputSize: 0 });
  } catch (error) {
    // The parser has no limit on nesting but that of the stack.
    if (error instanceof Error && error.cause instanceof RangeError)
      throw new InputError(`${TOO_DEEP}, and a chain may have at most ${MAX_CHAIN} arrows`);
    const found = /but (.*) found/.exec(messageOf(error))?.[1];
    throw new InputError(
      `not valid DOT: ${found ? `unexpected ${found}` : messageOf(error).split('. ')[0]}`,
      placed.safeParse(error).data?.cause.location.start,
    );
  }
}

export function readDot(text: string): TaskProblem {
  const tasks = new Set<string>();
  const constraints: TaskProblem['constraints'] = [];

  function task({ id, location }: Pick<NodeRefASTNode, 'id' | 'location'>): string {
    if (!id.quoted && id.value.toLowerCase() === 'subgraph') {
      throw new InputError(
        'write an arrow to several tasks as a -> { b c }, without "subgraph"',
        location?.start,
      );
    }
    const name = id.value.replaceAll('\\\\', '\\').replace(/\s+/g, ' ').trim();
    if (name === '') throw new InputError('a task has no name', location?.start);
    tasks.add(name);
    return name;
  }

  function visit(node: ASTNode, depth: number): void {
    if (node.type === 'Subgraph' && depth > MAX_NESTING) throw new InputError(TOO_DEEP, node.location?.start);
    if (node.type === 'Graph' && !node.directed) {
      throw new InputError('this graph has no directions; write "digraph" and "->"', node.location?.start);
    }
    if (node.type === 'Node') task(node);
    else if (node.type === 'Edge') {
      const ends = node.targets.map((target) =>
        target.type === 'NodeRef' ? [task(target)] : target.children.map(task),
      );
      ends.slice(1).forEach((later, i) => {
        limitConstraints(constraints.length + ends[i].length * later.length);
        for (const from of ends[i]) for (const to of later) constraints.push(before(from, to));
      });
    } else for (const child of node.children) visit(child, depth + 1);
  }

  visit(parseDot(text.normalize().replaceAll('\u00a0', ' ')), 0);
  return { tasks: [...tasks], constraints };
}
