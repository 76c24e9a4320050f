/** Graphviz DOT: nodes are tasks, by their ids, and each arrow is a constraint. */
import { parse, type ASTNode, type NodeRefASTNode } from '@ts-graphviz/ast';
import { z } from 'zod';
import { InputError, messageOf } from '../../input/errors.ts';
import { before, type TaskProblem } from '../../oracle/constraints.ts';

const MAX_NODES = 2e6;
const MAX_ARROWS = 1e6;

const placed = z.object({
  cause: z.object({ location: z.object({ start: z.object({ line: z.number(), column: z.number() }) }) }),
});

function parseDot(text: string): ASTNode {
  try {
    return parse(text, { maxASTNodes: MAX_NODES, maxEdgeChainDepth: 10_000 });
  } catch (error) {
    const found = /but (.*) found/.exec(messageOf(error))?.[1];
    throw new InputError(
      `not valid DOT: ${found ? `unexpected ${found}` : messageOf(error)}`,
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
    const name = id.value.replaceAll('\\\\', '\\').replace(/\s+/g, ' ').trim().normalize();
    if (name === '') throw new InputError('a task has no name', location?.start);
    tasks.add(name);
    return name;
  }

  function visit(node: ASTNode): void {
    if (node.type === 'Graph' && !node.directed) {
      throw new InputError('this graph has no directions; write "digraph" and "->"', node.location?.start);
    }
    if (node.type === 'Node') task(node);
    else if (node.type === 'Edge') {
      const ends = node.targets.map((target) =>
        target.type === 'NodeRef' ? [task(target)] : target.children.map(task),
      );
      ends.slice(1).forEach((later, i) => {
        if (constraints.length + ends[i].length * later.length > MAX_ARROWS)
          throw new InputError(`there are over ${MAX_ARROWS} arrows`);
        for (const from of ends[i]) for (const to of later) constraints.push(before(from, to));
      });
    } else for (const child of node.children) visit(child);
  }

  visit(parseDot(text));
  return { tasks: [...tasks], constraints };
}
