import { linkHorizontal, select, zoom, zoomIdentity, type D3ZoomEvent } from 'd3';
import { Tabs } from 'radix-ui';
import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { AndOrPicture, PictureNode, PictureSplit } from '../../core/assembly/and-or-picture.ts';
import { labelAt } from '../../core/assembly/wishes.ts';
import { formatCount } from '../../core/maths/counting.ts';
import type { Vec2 } from '../../core/maths/vector.ts';
import { selectInstance, useStudio } from '../store/studio.ts';
import { keepCentred } from '../widgets/keep-centred.ts';
import { currentStep, goTo, usePlayback } from './playback.ts';
import { openNode, shownPlan, trySplit, useSequence } from './sequence.ts';

const [COLUMN, ROW, WIDTH, HEIGHT] = [122, 28, 88, 20];
const [MAX_LETTERS, MAX_LABELLED] = [14, 6];

/** Text is not shrunk past this to make a graph fit; the rest is reached by panning. */
const LEAST_SCALE = 0.7;

const curve = linkHorizontal();
const clipped = (text: string): string =>
  text.length > MAX_LETTERS ? `…${text.slice(1 - MAX_LETTERS)}` : text;

/** A drawing that d3 zooms and pans. It is fitted round its points whenever `subject` changes. */
function Zoomed(props: { label: string; subject: string; points: Vec2[]; children: ReactNode }): ReactNode {
  const { label, subject, points, children } = props;
  const svg = useRef<SVGSVGElement>(null);
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const latest = useRef([0, 0, 0, 0]);
  const extent = [
    Math.min(...xs) - 0.6 * WIDTH,
    Math.max(...xs) + 0.6 * WIDTH,
    Math.min(...ys) - ROW,
    Math.max(...ys) + ROW,
  ];
  useEffect(() => {
    latest.current = extent;
  });
  useEffect(() => {
    if (!svg.current) return undefined;
    const [root, [left, right, top, bottom]] = [select(svg.current), latest.current];
    const zooming = zoom<SVGSVGElement, unknown>()
      .scaleExtent([0.05, 3])
      .on('zoom', ({ transform }: D3ZoomEvent<SVGSVGElement, unknown>) =>
        root.select('g').attr('transform', String(transform)),
      );
    const { clientWidth: width, clientHeight: height } = svg.current;
    const scale = Math.max(LEAST_SCALE, Math.min(1, width / (right - left), height / (bottom - top)));
    const x = Math.max(0, (width - scale * (right - left)) / 2) - scale * left;
    root
      .call(zooming)
      .call(
        zooming.transform,
        zoomIdentity.translate(x, height / 2 - (scale * (top + bottom)) / 2).scale(scale),
      );
    // What the keyboard reaches is brought into view. A listener on the drawing itself would make that a Tab stop.
    select(svg.current.parentElement).on('focusin.reveal', ({ target, currentTarget }: FocusEvent) => {
      if (!(target instanceof SVGGraphicsElement && currentTarget instanceof Element)) return;
      const [shape, view] = [target.getBoundingClientRect(), currentTarget.getBoundingClientRect()];
      if (
        shape.left < view.right &&
        shape.right > view.left &&
        shape.top < view.bottom &&
        shape.bottom > view.top
      )
        return;
      const box = target.getBBox();
      zooming.translateTo(root, box.x + box.width / 2, box.y + box.height / 2);
    });
    return keepCentred(svg.current, zooming);
  }, [subject]);
  return (
    <svg ref={svg} className="piece-graph" role="group" aria-label={label}>
      <g>{children}</g>
    </svg>
  );
}

/** Makes a shape a button. */
const pressable = (label: string, run: () => void): object => ({
  role: 'button',
  tabIndex: 0,
  'aria-label': label,
  onClick: run,
  onKeyDown: ({ key }: KeyboardEvent) => (key === 'Enter' || key === ' ') && run(),
});

function Box({ at: [x, y], label, title }: { at: Vec2; label: string; title: string }): ReactNode {
  return (
    <>
      <title>{title}</title>
      <rect x={x - WIDTH / 2} y={y - HEIGHT / 2} width={WIDTH} height={HEIGHT} rx={5} />
      <text x={x} y={y + 4}>
        {clipped(label)}
      </text>
    </>
  );
}

const placeOf = ({ x, y }: PictureNode): Vec2 => [COLUMN * x, ROW * y];

function Split({ split, isLit }: { split: PictureSplit; isLit: boolean }): ReactNode {
  const { whole, halves, isChosen, y } = split;
  const joint: Vec2 = [COLUMN * (whole.x + 0.5), ROW * y];
  const side = (node: PictureNode, sense: number): Vec2 => [
    placeOf(node)[0] + (sense * WIDTH) / 2,
    placeOf(node)[1],
  ];
  const lines = [
    curve({ source: side(whole, 1), target: joint }),
    ...halves.map((half) => curve({ source: joint, target: side(half, -1) })),
  ];
  const says = `Join ${halves.map(({ parts }) => parts.join(', ')).join(' with ')}`;
  return (
    <g className="split" data-chosen={isChosen} data-lit={isLit}>
      <path d={lines.join('')} />
      <circle
        cx={joint[0]}
        cy={joint[1]}
        r={4.5}
        {...pressable(says, () => isChosen || trySplit([whole, ...halves].map(({ parts }) => parts)))}
      >
        <title>{says}</title>
      </circle>
    </g>
  );
}

function AndOr({ picture: { nodes, splits, isWhole } }: { picture: AndOrPicture }): ReactNode {
  const opened = useSequence((state) => state.opened);
  const steps = useSequence(shownPlan)?.steps ?? [];
  const study = useSequence(({ best }) => best?.study);
  const labelOf = (path: string): string => (study ? labelAt(study, path) : path);
  function open({ id, parts, isChosen }: PictureNode): void {
    // The step that finishes it: the last whose parts are all in it, short of the one that moves it whole.
    const inside = [...steps.keys()].filter(
      (i) => steps[i].parts.length < parts.length && steps[i].parts.every((path) => parts.includes(path)),
    );
    if (parts.length === 1) return selectInstance(parts[0].split('/')[0]);
    if (isChosen) goTo(inside.length > 0 ? Math.max(...inside) + 1 : undefined);
    if (isChosen || isWhole) openNode(id);
  }
  return (
    <Zoomed
      label="AND/OR graph"
      subject={nodes
        .flatMap(({ parts }) => (parts.length === 1 ? parts : []))
        .sort()
        .join()}
      points={nodes.map(placeOf)}
    >
      {[...splits].reverse().map((split) => (
        <Split key={split.id} split={split} isLit={split.whole.id === opened || !isWhole} />
      ))}
      {nodes.map((node) => (
        <g
          key={node.id}
          className="piece"
          data-chosen={node.isChosen}
          data-lit={node.id === opened}
          {...pressable(node.parts.join(', '), () => open(node))}
        >
          <Box
            at={placeOf(node)}
            label={node.parts.length > 1 ? `${node.parts.length} pieces` : labelOf(node.parts[0])}
            title={node.parts.map(labelOf).join(', ')}
          />
        </g>
      ))}
    </Zoomed>
  );
}

function Liaisons({ places }: { places: Vec2[] }): ReactNode {
  const { paths = [], labels = [], links = [], names = [] } = useSequence(({ best }) => best?.study) ?? {};
  const [steps = [], current] = [useSequence(shownPlan)?.steps, usePlayback(currentStep)];
  const selected = useStudio(({ selection }) => selection.instance);
  const placed = new Set(
    current === undefined ? paths : steps.slice(0, current + 1).flatMap(({ parts }) => parts),
  );
  const isLit = (piece: number): boolean =>
    paths[piece].split('/')[0] === selected ||
    (current !== undefined && Boolean(steps.at(current)?.parts.includes(paths[piece])));
  return (
    <Zoomed label="Liaison graph" subject={paths.join()} points={places}>
      {links.map(({ pieces, kind }) => {
        const [[x1, y1], [x2, y2]] = pieces.map((piece) => places[piece]);
        return (
          <g key={pieces.join()} className="liaison" data-kind={kind} data-lit={pieces.some(isLit)}>
            <title>{`${pieces.map((piece) => labels[piece]).join(' and ')}: ${kind}`}</title>
            <line {...{ x1, y1, x2, y2 }} />
            {(links.length <= MAX_LABELLED || pieces.some(isLit)) && (
              <text x={(x1 + x2) / 2} y={(y1 + y2) / 2 + 3}>
                {kind}
              </text>
            )}
          </g>
        );
      })}
      {paths.map((path, piece) => (
        <g
          key={path}
          className="piece"
          data-chosen={placed.has(path)}
          data-lit={isLit(piece)}
          {...pressable(path, () => selectInstance(path.split('/')[0]))}
        >
          <Box at={places[piece]} label={labels[piece]} title={`${path}: ${names[piece]}`} />
        </g>
      ))}
    </Zoomed>
  );
}

export function Graphs(): ReactNode {
  const picture = useSequence((state) => state.best && state.picture);
  const places = useSequence((state) => state.best && state.places);
  const [tab, setTab] = useState('and-or');
  const { size, isWhole } = picture ?? {};
  const counted = size?.trees
    ? `${size.subassemblies} ${size.subassemblies === 1 ? 'subassembly' : 'subassemblies'}, ${formatCount(size.trees)} ${size.trees === 1n ? 'tree' : 'trees'}. `
    : '';
  return (
    <Tabs.Root className="tabs graphs" value={tab} onValueChange={setTab}>
      <div className="graphs-head">
        <Tabs.List aria-label="Graphs of the assembly">
          <Tabs.Trigger value="and-or">AND/OR graph</Tabs.Trigger>
          <Tabs.Trigger value="liaisons">Liaisons</Tabs.Trigger>
        </Tabs.List>
        {tab === 'and-or' && picture && picture.nodes.length > 0 && (
          <span className="muted">
            {counted}Click {isWhole ? 'a dot' : 'a box for other splits, and a dot'} to try that split.
          </span>
        )}
      </div>
      <Tabs.Content value="and-or">
        {picture && picture.nodes.length > 0 && <AndOr picture={picture} />}
      </Tabs.Content>
      <Tabs.Content value="liaisons">
        {places && places.length > 0 && <Liaisons places={places} />}
      </Tabs.Content>
    </Tabs.Root>
  );
}
