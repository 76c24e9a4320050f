/** The precedence graph in SVG, drawn and driven by d3: zoom and pan, selection, and dragging out a constraint. */
import {
  drag,
  select,
  zoom,
  zoomIdentity,
  zoomTransform,
  type D3DragEvent,
  type D3ZoomEvent,
  type Selection,
} from 'd3';
import { least } from '../../core/maths/collections.ts';
import type { Vec2 } from '../../core/maths/vector.ts';
import { arrowId, arrowPath, extentOf, NODE_HEIGHT, placeOf, type Layout } from '../../core/oracle/layout.ts';
import { keepCentred } from '../widgets/keep-centred.ts';

export interface GraphNode {
  id: string;
  label: string;
  width: number;
  /** Its place in the order that is being shown, or ''. */
  badge: string;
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

interface GraphEvents {
  /** The pointer, dragged from one task, is over another; or, with no `to`, over none. */
  onAim(from: string, to: string | undefined): void;
  onLink(from: string, to: string): void;
  onPick(picked: { task: string } | { from: string; to: string } | undefined): void;
}

type Layer = Selection<SVGGElement, unknown, null, undefined>;

const [MIN_SCALE, FAR_SCALE, READABLE_SCALE, OPENING_SCALE] = [0.02, 0.35, 0.5, 0.7];

export class GraphCanvas {
  private readonly svg: Selection<SVGSVGElement, unknown, null, undefined>;
  private readonly stopCentring: () => void;
  private readonly zoomer = zoom<SVGSVGElement, unknown>().scaleExtent([MIN_SCALE, 3]).clickDistance(4);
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
    this.zoomer.on('zoom', ({ transform }: D3ZoomEvent<SVGSVGElement, unknown>) => {
      world.attr('transform', transform.toString());
      this.svg.classed('far', transform.k < FAR_SCALE);
    });
    this.svg.call(this.zoomer).on('dblclick.zoom', null);
    this.stopCentring = keepCentred(element, this.zoomer);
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
        group
          .append('text')
          .attr('class', 'badge')
          .attr('y', -NODE_HEIGHT / 2 - 7);
        group.append('title');
        return group.on('click', (_, { id }) => this.events.onPick({ task: id }));
      })
      .attr('class', ({ classes }) => `node ${classes}`)
      .attr('data-task', ({ id }) => id)
      .attr('transform', ({ id }) => `translate(${placeOf(this.layout, id).join()})`);
    groups
      .select('rect')
      .attr('x', ({ width }) => -width / 2)
      .attr('width', ({ width }) => width);
    groups.select('text').text(({ label }) => label);
    groups
      .select('.badge')
      .attr('x', ({ width }) => -width / 2)
      .text(({ badge }) => badge);
    groups.select('title').text(({ detail }) => detail);
  }

  fit(): void {
    const box = extentOf(this.layout, this.nodes);
    this.centre(box[0] + box[2] / 2, box[1] + box[3] / 2, this.scaleFor(box));
  }

  /** The first view: the whole graph if it can then be read, else its start. */
  open(): void {
    if (this.scaleFor(extentOf(this.layout, this.nodes)) >= READABLE_SCALE) return this.fit();
    const [x, y] = placeOf(this.layout, this.nodes[0].id);
    this.centre(x, y + (this.viewSize()[1] / 2 - 2 * NODE_HEIGHT) / OPENING_SCALE, OPENING_SCALE);
  }

  /** Moves the view only if some of these tasks are outside it. */
  reveal(ids: string[]): void {
    const [element, nodes] = [this.svg.node(), this.nodes.filter(({ id }) => ids.includes(id))];
    if (!element || nodes.length === 0) return;
    const [view, [across, down]] = [zoomTransform(element), this.viewSize()];
    const inView = nodes
      .map(({ id }) => view.apply(placeOf(this.layout, id)))
      .every(([x, y]) => x > 0 && x < across && y > 0 && y < down);
    const box = extentOf(this.layout, nodes);
    if (!inView) this.centre(box[0] + box[2] / 2, box[1] + box[3] / 2, Math.min(view.k, this.scaleFor(box)));
  }

  /** Up and down go to the nearest task of the next row; left and right go through them all, as one reads. */
  neighbour(id: string | undefined, [across, down]: Vec2): string | undefined {
    const placed = this.nodes
      .map((node) => ({ id: node.id, at: placeOf(this.layout, node.id) }))
      .sort((a, b) => a.at[1] - b.at[1] || a.at[0] - b.at[0]);
    const index = placed.findIndex((node) => node.id === id);
    if (index < 0) return placed.at(0)?.id;
    if (across !== 0) return placed[index + across]?.id;
    const [x, y] = placed[index].at;
    const beyond = placed.filter(({ at }) => down * (at[1] - y) > 0);
    const row = beyond.at(down > 0 ? 0 : -1)?.at[1];
    return least(
      beyond.filter(({ at }) => at[1] === row),
      ({ at }) => Math.abs(at[0] - x),
    )?.id;
  }

  zoomBy(factor: number): void {
    this.zoomer.scaleBy(this.svg, factor);
  }

  dispose(): void {
    this.stopCentring();
    this.svg.on('.zoom', null).selectChildren().remove();
  }

  private viewSize(): Vec2 {
    const { width = 0, height = 0 } = this.svg.node()?.getBoundingClientRect() ?? {};
    return [width, height];
  }

  /** The largest scale that shows a box whole, and reads well. */
  private scaleFor([, , width, height]: number[]): number {
    const [across, down] = this.viewSize();
    return Math.max(MIN_SCALE, Math.min(1.15, across / width, down / height));
  }

  private centre(x: number, y: number, scale: number): void {
    const [across, down] = this.viewSize();
    this.zoomer.transform(
      this.svg,
      zoomIdentity
        .translate(across / 2, down / 2)
        .scale(scale)
        .translate(-x, -y),
    );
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
    for (const path of ['.target', '.line'])
      groups.select(path).attr('d', (arrow) => arrowPath(this.layout, arrow.from, arrow.to));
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
          const [cx, cy] = placeOf(this.layout, node.id);
          return (
            node.id !== id &&
            Math.abs(x - cx) <= node.width / 2 + 4 &&
            Math.abs(y - cy) <= NODE_HEIGHT / 2 + 4
          );
        });
        this.rubber.attr('d', `M${placeOf(this.layout, id).join()}L${x},${y}`);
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
