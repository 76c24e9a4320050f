import { useCallback, useEffect, useMemo, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Vec2 } from '../../core/maths/vector.ts';
import { closedUp } from '../../core/oracle/layout.ts';
import type { Picture } from '../../core/oracle/picture.ts';
import { attempt } from '../store/messages.ts';
import { useStudio } from '../store/studio.ts';
import { useKeys } from '../widgets/useKeys.ts';
import { aimAt, deletePicked, link, pick } from './actions.ts';
import { useAnswers } from './answers.ts';
import { boardOf, type Board } from './board.ts';
import { GraphCanvas } from './graph-canvas.ts';
import { GraphBar, Pager } from './GraphBar.tsx';
import { sceneOf } from './scene.ts';
import { useLayout } from './useLayout.ts';

/** Beyond this, a drawing is neither quick nor readable. */
const MAX_DRAWN = 1500;

const WAYS: Partial<Record<string, Vec2>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

function onBoard(action: (board: Board) => void): void {
  const board = boardOf(useStudio.getState());
  if (board) attempt(() => action(board));
}

function Legend({ board, picture }: { board: Board; picture: Picture }): ReactNode {
  const entries = {
    derived: board.planned.size > 0 && 'Derived',
    own: 'Yours',
    choice: picture.graphs > 1 && 'This graph only',
    'own redundant': 'Redundant',
  };
  return (
    <p className="bar footnote legend">
      <span className="muted">Drag from a task to one that must follow it.</span>
      <span className="end" />
      {Object.entries(entries).map(
        ([kind, name]) =>
          name && (
            <span key={kind}>
              <svg className="graph-key" width="24" height="10" aria-hidden>
                <g className={kind}>
                  <path className="line" d="M0,5H24" />
                </g>
              </svg>
              {name}
            </span>
          ),
      )}
    </p>
  );
}

export function GraphView({ board, picture }: { board: Board; picture: Picture }): ReactNode {
  const [canvas, setCanvas] = useState<GraphCanvas>();
  const drawn = picture.nodes.length <= MAX_DRAWN;
  const { placed, tidy } = useLayout(board.key, picture);
  const picked = useAnswers((answers) => answers.picked);
  const shownOrder = useAnswers((answers) => answers.shownOrder);
  const stepsDone = useAnswers((answers) => answers.stepsDone);
  const cycle = useAnswers((answers) => answers.aim?.cycle ?? answers.refusal?.cycle);
  const feature = useStudio((state) => state.selection.feature);
  const scene = useMemo(
    () =>
      drawn
        ? sceneOf(board, picture, { picked, shownOrder, stepsDone, cycle, feature })
        : { nodes: [], arrows: [] },
    [drawn, board, picture, picked, shownOrder, stepsDone, cycle, feature],
  );

  const attach = useCallback((svg: SVGSVGElement) => {
    const made = new GraphCanvas(svg, {
      onAim: (from, to) => onBoard((now) => aimAt(now, from, to)),
      onLink: (from, to) => onBoard((now) => link(now, from, to)),
      onPick: (what) => onBoard((now) => pick(now, what)),
    });
    setCanvas(made);
    return (): void => made.dispose();
  }, []);
  const [layout, fresh] = [placed?.layout, placed?.fresh];
  const reductions = stepsDone ?? 0;
  useEffect(() => {
    if (layout) canvas?.draw(scene.nodes, scene.arrows, reductions > 0 ? closedUp(layout, scene) : layout);
  }, [canvas, scene, layout, reductions]);
  // Each reduction leaves another graph, which is fitted as a new one is.
  const shape = useMemo(() => fresh && { fresh, reductions }, [fresh, reductions]);
  useEffect(() => {
    if (shape) canvas?.open();
  }, [canvas, shape]);
  // What is picked, about to be merged or on a cycle is brought into view.
  const focus =
    layout &&
    scene.nodes.filter(
      ({ id, classes }) =>
        /merging|cycle/.test(classes) || (picked && 'task' in picked && picked.task === id),
    );
  const focusKey = JSON.stringify(focus?.map(({ id }) => id) ?? []);
  useEffect(() => {
    if (!useAnswers.getState().aim) canvas?.reveal(JSON.parse(focusKey));
  }, [canvas, focusKey]);
  function pickByKey(event: KeyboardEvent): void {
    const way = WAYS[event.key];
    const task = way && canvas?.neighbour(picked && 'task' in picked ? picked.task : undefined, way);
    if (task === undefined) return;
    event.preventDefault();
    pick(board, { task });
  }

  useKeys({
    f: () => canvas?.fit(),
    delete: () => onBoard(deletePicked),
    backspace: () => onBoard(deletePicked),
    escape: () => pick(board, undefined),
  });

  return (
    <div className="workspace column">
      <GraphBar board={board} picture={picture} layout={layout} canvas={canvas} tidy={tidy} />
      <Pager picture={picture} />
      <div className="graph-frame">
        <svg
          className={board.planned.size > 0 ? 'graph' : 'graph plain'}
          ref={attach}
          role="img"
          aria-label="Precedence graph. Arrow keys pick a task."
          tabIndex={0}
          onKeyDown={pickByKey}
        />
        {picture.nodes.length === 0 && (
          <p className="empty">Add a task, or type constraints such as “saw &lt; drill” under Text.</p>
        )}
        {!drawn && (
          <p className="empty">
            Over {MAX_DRAWN} tasks are not drawn. The count, the lists and the text still work.
          </p>
        )}
        {!layout && drawn && picture.nodes.length > 0 && <p className="empty">Laying out…</p>}
      </div>
      <Legend board={board} picture={picture} />
    </div>
  );
}
