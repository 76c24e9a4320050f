/** The precedence graph in SVG, drawn and driven by d3: zoom and pan, selection, and dragging out a constraint. */
import {
  curveBumpY,
  drag,
  line,
  select,
  zoom,
  zoomIdentity,
  type D3DragEvent,
  type D3ZoomEvent,
  type Selection,
} from 'd3';
import { boundsOf } from '../../core/maths/frame.ts';
import type { Vec2 } from '../../core/maths/vector.ts';
import { arrowId, NODE_HEIGHT, type Layout } from '../../core/oracle/layout.ts';

export interface GraphNode {
  id: string;
  label: string;
  width: number;
  /** Shown on hover. */
  detail: string;
  classes: string;
}

export interface GraphArrow {
  from: string;
  to: string;
  detail: string;
  classes: string;
}

export interface GraphEvents {
  /** The pointer, dragged from one task, is over another; or, with no `to`, over none. */
  onAim(from: string, to: string | undefined): void;
  onLink(from: string, to: string): void;
  onPick(picked: { task: string } | { from: string; to: string } | undefined): void;
}

type Layer = Selection<SVGGElement, unknown, null, undefined>;

const MARGIN = 28;
const curve = line().curve(curveBumpY);

export const nodeWidth = (label: string): number => Math.max(44, Math.round(7.2 * label.length) + 22);

export class GraphCanvas {
  private readonly svg: Selection<SVGSVGElement, unknown, null, undefined>;
  private readonly zoomer = zoom<SVGSVGElement, unknown>().scaleExtent([0.02, 3]).clickDistance(4);
  private readonly arrowLayer: Layer;
  private readonly nodeLayer: Layer;
  private readonly rubber: Selection<SVGPathElement, unknown, null, undefined>;
  private readonly events: GraphEvents;
  private nodes: GraphNode[] = [];
  private layout: Layout = { places: new Map(), bends: new Map() };

  constructor(element: SVGSVGElement, events: GraphEvents) {
    this.events = events;
    this.svg = select(element);
    const heads = this.svg
      .append('defs')
      .selectAll('marker')
      .data(['derived', 'own', 'cycle'])
      .join('marker');
    heads
      .attr('id', (kind) => `head-${kind}`)
      .attr('viewBox', '0 -5 10 10')
      .attr('refX', 9)
      .attr('markerUnits', 'userSpaceOnUse')
      .attr('markerWidth', 9)
      .attr('markerHeight', 9)
      .attr('orient', 'auto')
      .append('path')
      .attr('d', 'M0,-4.5L10,0L0,4.5z');
    const world = this.svg.append('g').attr('class', 'world');
    [this.arrowLayer, this.nodeLayer] = [world.append('g'), world.append('g')];
    this.rubber = world.append('path').attr('class', 'rubber');
    this.zoomer.on('zoom', ({ transform }: D3ZoomEvent<SVGSVGElement, unknown>) =>
      world.attr('transform', transform.toString()),
    );
    this.svg.call(this.zoomer).on('dblclick.zoom', null);
    this.svg.on('click', ({ target }: MouseEvent) => target === element && events.onPick(undefined));
  }

  draw(nodes: GraphNode[], arrows: GraphArrow[], layout: Layout): void {
    [this.nodes, this.layout] = [nodes, layout];
    this.drawArrows(arrows);
    const groups = this.nodeLayer
      .selectAll<SVGGElement, GraphNode>('g')
      .data(nodes, ({ id }) => id)
      .join((enter) => {
        const group = enter.append('g').call(this.dragger());
        group
          .append('rect')
          .attr('y', -NODE_HEIGHT / 2)
          .attr('height', NODE_HEIGHT)
          .attr('rx', 6);
        group.append('text');
        group.append('title');
        return group.on('click', (_, { id }) => this.events.onPick({ task: id }));
      })
      .attr('class', ({ classes }) => `node ${classes}`)
      .attr('data-task', ({ id }) => id)
      .attr('transform', ({ id }) => `translate(${this.place(id).join()})`);
    groups
      .select('rect')
      .attr('x', ({ width }) => -width / 2)
      .attr('width', ({ width }) => width);
    groups.select('text').text(({ label }) => label);
    groups.select('title').text(({ detail }) => detail);
  }

  /** Frames some tasks, or all of them; never enlarged past a size that reads well. */
  fit(only?: string[]): void {
    const shown = only ? this.nodes.filter(({ id }) => only.includes(id)) : this.nodes;
    const { width, height } = this.svg.node()?.getBoundingClientRect() ?? {};
    if (shown.length === 0 || !width || !height) return;
    const { min, max } = this.extent(shown);
    const scale = Math.max(0.02, Math.min(1.15, width / (max[0] - min[0]), height / (max[1] - min[1])));
    const centred = zoomIdentity
      .translate(width / 2, height / 2)
      .scale(scale)
      .translate(-(min[0] + max[0]) / 2, -(min[1] + max[1]) / 2);
    this.zoomer.transform(this.svg, centred);
  }

  zoomBy(factor: number): void {
    this.zoomer.scaleBy(this.svg, factor);
  }

  dispose(): void {
    this.svg.on('.zoom', null).selectChildren().remove();
  }

  private extent(nodes: GraphNode[]): ReturnType<typeof boundsOf> {
    return boundsOf(
      nodes.flatMap(({ id, width }) => {
        const [x, y] = this.place(id);
        return [-1, 1].map((side): [number, number, number] => [
          x + side * (width / 2 + MARGIN),
          y + side * (NODE_HEIGHT / 2 + MARGIN),
          0,
        ]);
      }),
    );
  }

  private place(id: string): Vec2 {
    return this.layout.places.get(id) ?? [0, 0];
  }

  private route({ from, to }: GraphArrow): string | null {
    const [[x0, y0], [x1, y1]] = [this.place(from), this.place(to)];
    const half = NODE_HEIGHT / 2;
    // An arrow that points up or sideways, as the one that closes a cycle does, swings out to the right.
    if (y1 <= y0)
      return `M${x0},${y0 + half}C${x0 + 150},${y0 + 80} ${x1 + 150},${y1 - 80} ${x1},${y1 - half}`;
    const bends = (this.layout.bends.get(arrowId(from, to)) ?? []).flatMap(([x, y]): Vec2[] => [
      [x, y - half],
      [x, y + half],
    ]);
    return curve([[x0, y0 + half], ...bends, [x1, y1 - half - 7], [x1, y1 - half]]);
  }

  private drawArrows(arrows: GraphArrow[]): void {
    const groups = this.arrowLayer
      .selectAll<SVGGElement, GraphArrow>('g')
      .data(arrows, ({ from, to }) => arrowId(from, to))
      .join((enter) => {
        const group = enter.append('g').on('click', (_, { from, to }) => this.events.onPick({ from, to }));
        group.append('path').attr('class', 'target');
        group.append('path').attr('class', 'line');
        group.append('title');
        return group;
      })
      .attr('class', ({ classes }) => `arrow ${classes}`);
    for (const path of ['.target', '.line']) groups.select(path).attr('d', (arrow) => this.route(arrow));
    groups.select('title').text(({ detail }) => detail);
  }

  private dragger(): (selection: Selection<SVGGElement, GraphNode, SVGGElement, unknown>) => void {
    let aimed: string | undefined;
    const aim = (from: string, to: string | undefined): void => {
      if (to === aimed) return;
      aimed = to;
      this.nodeLayer
        .selectAll<SVGGElement, GraphNode>('g')
        .attr('data-aimed', ({ id }) => (id === to ? '' : null));
      this.events.onAim(from, to);
    };
    return drag<SVGGElement, GraphNode>()
      .clickDistance(4)
      .on('drag', ({ x, y }: D3DragEvent<SVGGElement, GraphNode, unknown>, { id }) => {
        const under = this.nodes.find((node) => {
          const [cx, cy] = this.place(node.id);
          return (
            node.id !== id &&
            Math.abs(x - cx) <= node.width / 2 + 4 &&
            Math.abs(y - cy) <= NODE_HEIGHT / 2 + 4
          );
        });
        this.rubber.attr('d', `M${this.place(id).join()}L${x},${y}`);
        aim(id, under?.id);
      })
      .on('end', (_, { id }) => {
        const to = aimed;
        this.rubber.attr('d', null);
        aim(id, undefined);
        if (to !== undefined) this.events.onLink(id, to);
      });
  }
}
