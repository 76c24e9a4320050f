/**
 * Miller's series, parallel and N reductions.
 *
 * A vertex stands for `size` tasks that can be ordered among themselves in `orders` ways. To the rest of the
 * graph it is a chain of that many tasks. A graph that reduces to one vertex is called N-fold.
 */
import { range } from '../maths/collections.ts';
import { binomial } from '../maths/counting.ts';
import { scramble } from '../maths/random.ts';
import type { Chains } from './chains.ts';
import type { Edge, Poset } from './poset.ts';

export interface ReductionStep {
  kind: 'series' | 'parallel' | 'N';
  /** The vertices merged; the first lives on. For an N: first < third, first < fourth, second < fourth. */
  vertices: number[];
  /** The ways of interleaving their chains. */
  factor: bigint;
  size: number;
  orders: bigint;
}

export interface Reduced {
  steps: ReductionStep[];
  /** The graph's count is `factor` times that of `rest`. */
  factor: bigint;
  rest: Chains;
}

interface Vertex {
  id: number;
  size: number;
  orders: bigint;
  parents: Set<Vertex>;
  children: Set<Vertex>;
  /** A hash of both sets, kept up to date, by which twins are found. */
  signature: number;
  alive: boolean;
}

/**
 * Orders of four chains with a < c, a < d and b < d. When a ends, some i tasks of b are done: they interleave
 * with all of a but its last task, and then c interleaves with the rest of b followed by d.
 */
export function ordersOfN(a: number, b: number, c: number, d: number): bigint {
  let [head, tail] = [1n, binomial(b + c + d, c)];
  let total = tail;
  for (let i = 1; i <= b; i++) {
    head = (head * BigInt(a - 1 + i)) / BigInt(i);
    tail = (tail * BigInt(b + d - i + 1)) / BigInt(b + c + d - i + 1);
    total += head * tail;
  }
  return total;
}

function sameSet(a: Set<Vertex>, b: Set<Vertex>): boolean {
  return a.size === b.size && [...a].every((vertex) => b.has(vertex));
}

class Reducer {
  readonly vertices: Vertex[];
  readonly steps: ReductionStep[] = [];
  private readonly pending = new Set<Vertex>();
  private readonly bySignature = new Map<number, Vertex>();

  constructor(children: number[][], sizes: number[]) {
    this.vertices = sizes.map((size, id) => ({
      id,
      size,
      orders: 1n,
      parents: new Set(),
      children: new Set(),
      signature: 0,
      alive: true,
    }));
    for (const vertex of this.vertices) this.pending.add(vertex);
    children.forEach((targets, from) =>
      targets.forEach((to) => this.link(this.vertices[from], this.vertices[to], true)),
    );
  }

  /** Series and parallel merges go first, as they make the chains that an N is made of. */
  run(): void {
    const unexamined = new Set<Vertex>();
    while (this.pending.size > 0) {
      for (const vertex of this.pending) {
        this.pending.delete(vertex);
        if (vertex.alive && !this.trySeries(vertex) && !this.tryParallel(vertex)) unexamined.add(vertex);
      }
      for (const vertex of unexamined) {
        unexamined.delete(vertex);
        if (vertex.alive && this.nearbyCorners(vertex).some((corner) => this.tryN(corner))) break;
      }
    }
  }

  private link(from: Vertex, to: Vertex, present: boolean): void {
    if (present === from.children.has(to)) return;
    from.children[present ? 'add' : 'delete'](to);
    to.parents[present ? 'add' : 'delete'](from);
    from.signature ^= scramble(2 * to.id + 1);
    to.signature ^= scramble(2 * from.id + 2);
    this.pending.add(from).add(to);
  }

  /** The first vertex takes in the others, and the children of `last`. */
  private merge(kind: ReductionStep['kind'], group: Vertex[], last: Vertex, factor: bigint): true {
    const [kept, ...absorbed] = group;
    const children = kind === 'parallel' ? [] : [...last.children];
    for (const vertex of absorbed) {
      for (const parent of vertex.parents) this.link(parent, vertex, false);
      for (const child of vertex.children) this.link(vertex, child, false);
      vertex.alive = false;
      kept.size += vertex.size;
      kept.orders *= vertex.orders;
    }
    for (const child of children) this.link(kept, child, true);
    kept.orders *= factor;
    this.pending.add(kept);
    this.steps.push({
      kind,
      vertices: group.map(({ id }) => id),
      factor,
      size: kept.size,
      orders: kept.orders,
    });
    return true;
  }

  private trySeries(vertex: Vertex): boolean {
    const [child] = vertex.children.size === 1 ? vertex.children : [];
    if (child?.parents.size === 1) return this.merge('series', [vertex, child], child, 1n);
    const [parent] = vertex.parents.size === 1 ? vertex.parents : [];
    return parent?.children.size === 1 && this.merge('series', [parent, vertex], vertex, 1n);
  }

  private tryParallel(vertex: Vertex): boolean {
    const twin = this.bySignature.get(vertex.signature);
    if (
      twin?.alive &&
      twin !== vertex &&
      sameSet(twin.parents, vertex.parents) &&
      sameSet(twin.children, vertex.children)
    ) {
      return this.merge('parallel', [twin, vertex], vertex, binomial(twin.size + vertex.size, vertex.size));
    }
    this.bySignature.set(vertex.signature, vertex);
    return false;
  }

  /** The vertices that would be the fourth corner of an N in which this one has any place. */
  private nearbyCorners(vertex: Vertex): Vertex[] {
    const [parent] = vertex.parents.size === 1 ? vertex.parents : [];
    return [
      vertex,
      ...[vertex, parent].flatMap((near) => (near && near.children.size <= 2 ? [...near.children] : [])),
    ];
  }

  private tryN(d: Vertex): boolean {
    if (d.parents.size !== 2) return false;
    const [a, b] = [...d.parents].sort((x, y) => y.children.size - x.children.size);
    const c = a.children.size === 2 && b.children.size === 1 && [...a.children].find((child) => child !== d);
    if (!c || c.parents.size !== 1 || !sameSet(a.parents, b.parents) || !sameSet(c.children, d.children))
      return false;
    return this.merge('N', [a, b, c, d], d, ordersOfN(a.size, b.size, c.size, d.size));
  }
}

/** `children` must be transitively reduced. `sizes` makes the vertices chains from the start. */
export function reduceGraph({ children }: Pick<Poset, 'children'>, sizes = children.map(() => 1)): Reduced {
  const reducer = new Reducer(children, sizes);
  reducer.run();
  const left = reducer.vertices.filter(({ alive }) => alive);
  const numbers = new Int32Array(children.length);
  for (const i of range(left.length)) numbers[left[i].id] = i;
  return {
    steps: reducer.steps,
    factor: left.reduce((product, { orders }) => product * orders, 1n),
    rest: {
      sizes: left.map(({ size }) => size),
      edges: left.flatMap((vertex, from) => [...vertex.children].map(({ id }): Edge => [from, numbers[id]])),
    },
  };
}
