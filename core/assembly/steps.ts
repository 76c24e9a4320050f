/** An order of pieces as the steps that a cell would take: directions, flips, tools and times, or what goes wrong. */
import { least, sum } from '../maths/collections.ts';
import { centreOf } from '../maths/frame.ts';
import { dot, negate, subtract, type Vec3 } from '../maths/vector.ts';
import { secondsOf, type Action, type Times } from './cell.ts';
import { faultOf, type Fault, type Move } from './faults.ts';
import { freedomOf, kindOf } from './freedom.ts';
import { Gravity } from './gravity.ts';
import type { Tree } from './search/ao-star.ts';
import type { Rules } from './search/puzzle.ts';
import { has, isSingle, only, piecesOf, unionOver } from './search/sets.ts';
import { boundsOfSet, labelsIn, pathsOf, type Study } from './study.ts';

/** A list for each subassembly, its base first, and the product's last. In a later list, a base stands for its whole subassembly. */
export type Order = number[][];

export interface Step {
  /** Its list in the order, and its piece there. */
  job: number;
  lead: number;
  /** Of a subassembly, its base first. */
  parts: string[];
  /** Of the first of them, for people to read. */
  label: string;
  /** It is put in the empty fixture. */
  isBase: boolean;
  /** The way that the parts go in, in the product's axes. The work is held so that this is down. */
  direction: Vec3;
  way: number;
  tool: string;
  flip: boolean;
  actions: Action[];
  seconds: number;
  /** Of the parts with what is there already, taken together. */
  joint?: string;
  /** What gravity would drop at this step, unless the fixture holds it. */
  drops: string[];
  dropLabels: string[];
  fault?: Fault;
}

export function orderOf(tree: Tree): Order {
  const order: Order = [];
  function leadsOf({ set, halves }: Tree): number[] {
    if (!halves) return piecesOf(set);
    const [list, inner] = [leadsOf(halves.rest), leadsOf(halves.moved)];
    if (inner.length > 1) order.push(inner);
    list.push(inner[0]);
    return list;
  }
  const last = leadsOf(tree);
  return [...order, last];
}

/** Undefined unless the order takes in every piece, once. */
export function movesOf(order: Order, count: number): Move[][] | undefined {
  const units = new Map(Array.from({ length: count }, (_, piece) => [piece, only(piece)]));
  const jobs: Move[][] = [];
  for (const list of order) {
    let rest = 0n;
    const moves: Move[] = [];
    for (const lead of list) {
      const moved = units.get(lead);
      if (moved === undefined) return undefined;
      units.delete(lead);
      moves.push({ lead, moved, rest });
      rest |= moved;
    }
    if (moves.length === 0) return undefined;
    units.set(list[0], rest);
    jobs.push(moves);
  }
  return units.size === 1 && jobs.length > 0 ? jobs : undefined;
}

/** The ways with the fewest flips; of those, the ones in which parts come to rest, go in by the short way, and come from above. */
function waysFor(study: Study, rules: Rules, moves: Move[]): number[] {
  const { blockers, touches, pieces } = rules.puzzle;
  const all = [...blockers.keys()];
  let routes = [{ cost: 0, ways: [] as number[] }];
  for (const { lead, moved, rest } of moves.slice(1)) {
    const free = rules.waysOut(moved, rest);
    const own = isSingle(moved) ? pieces[lead].drive?.way : undefined;
    const [near, before] = [unionOver(moved, touches) & rest, routes];
    const outwards = subtract(
      centreOf(boundsOfSet(study, moved)),
      centreOf(boundsOfSet(study, near || rest)),
    );
    routes = (free.length > 0 ? free : own === undefined ? all : [own]).map((way) => {
      const costOf = ({ cost, ways }: (typeof before)[number]): number =>
        cost + Number((ways.at(-1) ?? way) !== way);
      const best = least(before, costOf) ?? before[0];
      const falls = (unionOver(moved, blockers[way ^ 1]) & near) === 0n;
      const isLong = dot(outwards, study.ways[way]) < -0.01;
      return {
        cost: costOf(best) + 1e-4 * Number(falls) + 1e-7 * Number(isLong) + 1e-11 * way,
        ways: [...best.ways, way],
      };
    });
  }
  const { ways } = least(routes, ({ cost }) => cost) ?? routes[0];
  return [ways[0] ?? 0, ...ways];
}

function jointOf({ links }: Study, { moved, rest }: Move): string | undefined {
  const cut = links.filter(
    ({ pieces: [a, b] }) => (has(moved, a) && has(rest, b)) || (has(moved, b) && has(rest, a)),
  );
  const held = cut.find(({ kind }) => ['screw', 'rivet', 'press', 'snap', 'glue'].includes(kind));
  if (cut.length < 2 || held) return (held ?? cut.at(0))?.kind;
  return kindOf(freedomOf(cut.flatMap(({ touches }) => touches)));
}

export function stepsOf(study: Study, rules: Rules, jobs: Move[][], times: Times): Step[] {
  const gravity = new Gravity(study);
  return jobs.flatMap((moves, job) => {
    const ways = waysFor(study, rules, moves);
    let [inHand, loose] = [job === 0 ? -1 : 0, 0n];
    return moves.map((move, i): Step => {
      const { lead, moved, rest } = move;
      const { tool = 0, action = 'fetch' } = isSingle(moved) ? study.puzzle.pieces[lead] : {};
      const [way, flip] = [ways[i], i > 0 && ways[i] !== ways[i - 1]];
      const actions: Action[] = [];
      if (tool !== inHand) actions.push('tool change');
      if (i === 0 || flip) actions.push('clamp');
      actions.push(action);
      if (i === moves.length - 1) actions.push(...(tool === 0 ? [] : ['tool change' as const]), 'move');
      const base = moves[0].lead;
      const [turned, now] = [
        flip ? gravity.looseIn(rest, base, way) : 0n,
        gravity.looseIn(rest | moved, base, way),
      ];
      const dropped = turned | (flip ? now : now & ~loose);
      [inHand, loose] = [tool, now];
      return {
        job,
        lead,
        parts: [study.paths[lead], ...pathsOf(study, moved ^ only(lead))],
        label: study.labels[lead],
        isBase: i === 0,
        direction: negate(study.ways[way]),
        way,
        tool: study.tools[tool],
        flip,
        actions,
        seconds: secondsOf(actions, times),
        joint: jointOf(study, move),
        drops: pathsOf(study, dropped),
        dropLabels: labelsIn(study, dropped),
        fault: faultOf(study, rules, move),
      };
    });
  });
}

export const totalSeconds = (steps: Step[]): number => sum(steps, ({ seconds }) => seconds);

/** The order with one step at another place in its list. A new base takes over its subassembly's place further on. */
export function withStepMoved(order: Order, job: number, lead: number, place: number): Order {
  const list = order[job].filter((other) => other !== lead);
  list.splice(place, 0, lead);
  return order.map((own, i) =>
    i === job ? list : own.map((piece) => (i > job && piece === order[job][0] ? list[0] : piece)),
  );
}
