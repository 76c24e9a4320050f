/** Turns the picture and the panel's state into what the canvas draws. */
import { arrowId } from '../../core/oracle/layout.ts';
import { reducedPicture, type Picture, type PictureArrow } from '../../core/oracle/picture.ts';
import type { Answers } from './answers.ts';
import type { Board } from './board.ts';
import type { GraphArrow, GraphNode } from './graph-canvas.ts';

type Looks = Pick<Answers, 'picked' | 'shownOrder' | 'stepsDone'> & {
  cycle?: string[];
  feature?: string;
};

const classes = (flags: Record<string, unknown>): string =>
  Object.keys(flags)
    .filter((name) => flags[name])
    .join(' ');

export function whyOf({ kind, reason, redundant }: PictureArrow): string {
  const origin = {
    derived: `Derived: ${reason}.`,
    own: 'Your constraint.',
    choice: 'A choice that holds in this graph only.',
  }[kind];
  return redundant ? `${origin} Other constraints already imply it.` : origin;
}

export function sceneOf(
  board: Board,
  picture: Picture,
  looks: Looks,
): { nodes: GraphNode[]; arrows: GraphArrow[] } {
  const { picked, shownOrder, stepsDone, feature } = looks;
  const shown = stepsDone === undefined ? picture : reducedPicture(picture, stepsDone);
  const merging =
    stepsDone === undefined
      ? []
      : (picture.steps[stepsDone]?.vertices ?? []).map((vertex) => picture.nodes[vertex].id);
  const places = new Map(shownOrder?.map((task, place) => [task, place + 1]));

  const nodeOf = new Map(shown.nodes.flatMap(({ id, tasks }) => tasks.map((task) => [task, id])));
  const cycle = (looks.cycle ?? picture.trouble?.cycle ?? []).flatMap((task) => nodeOf.get(task) ?? []);
  const closing = new Map(cycle.slice(1).map((to, i) => [arrowId(cycle[i], to), { from: cycle[i], to }]));

  const nodes = shown.nodes.map(({ id, tasks, label, width }): GraphNode => {
    const operation = board.planned.get(id);
    const selected =
      (picked && 'task' in picked && tasks.includes(picked.task)) ||
      (feature && operation?.features.includes(feature));
    return {
      id,
      label,
      width,
      badge: String(places.get(id) ?? ''),
      detail: tasks.length === 1 && operation ? operation.description : tasks.join(', '),
      classes: classes({
        selected,
        merging: merging.includes(id),
        cycle: cycle.includes(id),
        own: board.part && !operation,
      }),
    };
  });
  const arrows = shown.arrows.map((arrow): GraphArrow => {
    const { from, to, kind, redundant } = arrow;
    const selected = picked && 'from' in picked && picked.from === from && picked.to === to;
    const onCycle = closing.delete(arrowId(from, to));
    return {
      from,
      to,
      detail: whyOf(arrow),
      classes: classes({ [kind]: true, redundant, selected, cycle: onCycle }),
    };
  });
  const refused = [...closing.values()].map((arrow) => ({
    ...arrow,
    detail: 'This would close a cycle.',
    classes: 'cycle refused',
  }));
  return { nodes, arrows: [...arrows, ...refused] };
}
