/** What a click on the model does, by the tool in hand. */
import { dropFastener } from '../../core/analysis/drop.ts';
import { probe } from '../../core/analysis/measure.ts';
import { pickEdge, pickFace } from '../../core/analysis/pick.ts';
import { siteOf } from '../../core/analysis/site.ts';
import { setFeature } from '../../core/design/edits.ts';
import { edgesSchema } from '../../core/design/features/blends.ts';
import { FEATURE_TYPES } from '../../core/design/features/index.ts';
import { addMate } from '../../core/editing/instances.ts';
import { InputError } from '../../core/input/errors.ts';
import { toWorld } from '../../core/maths/frame.ts';
import { edit } from '../store/editing.ts';
import { createFeature } from '../store/features.ts';
import { insertInstances } from '../store/instances.ts';
import {
  activeLevel,
  activePart,
  select,
  selectInstance,
  takeTool,
  unitsOf,
  useStudio,
  type Tool,
} from '../store/studio.ts';
import type { Hit } from './model-object.ts';

type ToolOf<K extends Tool['kind']> = Extract<Tool, { kind: K }>;

export function promptOf(tool: Tool): string {
  switch (tool.kind) {
    case 'place': {
      const { label, needs } = FEATURE_TYPES[tool.type];
      return needs === 'feature'
        ? `${label}: click the feature to copy.`
        : `${label}: click a face, or press Enter for the roomiest place on top.`;
    }
    case 'reseat':
      return `Click the face for ${tool.feature}.`;
    case 'edges':
      return `${FEATURE_TYPES[tool.type].label}: click edges, then press Enter.`;
    case 'measure':
      return 'Measure: click two corners, edges, circles or faces.';
    case 'mate':
      return `Click a ${tool.type === 'face' ? 'flat' : 'round'} face of ${tool.first ? 'the other' : 'one'} instance. The later of the two moves.`;
    default:
      return `Click a hole for the ${tool.type}; with Shift, its whole pattern.`;
  }
}

/** A feature can only lean on those before it. */
function requireEarlier(feature: string, used: string[]): void {
  const ids = activePart(useStudio.getState())?.features.map(({ id }) => id) ?? [];
  const later = used.find((id) => ids.indexOf(id) >= ids.indexOf(feature));
  if (later !== undefined)
    throw new InputError(`That belongs to ${later}; ${feature} can only use features that come before it.`);
}

function addEdge({ type, feature }: ToolOf<'edges'>, { body, point, reachMm }: Hit): void {
  const edge = pickEdge(body.part, point, reachMm)?.edge;
  if (!edge) return;
  const blend = activePart(useStudio.getState())?.features.find(({ id }) => id === feature);
  if (!blend) return takeTool({ kind: 'edges', type, feature: createFeature(type, { edges: [edge] }) });
  requireEarlier(
    blend.id,
    edge.map((face) => face.feature),
  );
  const keyOf = (faces: typeof edge): string =>
    faces
      .map((face) => JSON.stringify([face.feature, face.face, face.copy ?? 0]))
      .sort()
      .join();
  const edges = [...edgesSchema.parse(blend.edges).filter((other) => keyOf(other) !== keyOf(edge)), edge];
  edit(`Add an edge to ${blend.id}`, (design) => setFeature(design, body.part.id, blend.id, { edges }));
}

function mate({ type, first }: ToolOf<'mate'>, { body, triangle, point }: Hit): void {
  const face = pickFace(body.part, triangle, point);
  if (!face || !(type === 'face' ? face.flat : face.centre))
    throw new InputError(`That face is not ${type === 'face' ? 'flat' : 'round'}.`);
  const end = { ...face.on, instance: body.path };
  if (!first)
    return takeTool({ kind: 'mate', type, first: { ...end, point: toWorld(body.frame, face.point) } });
  const { point: _, ...other } = first;
  const level = activeLevel(useStudio.getState());
  edit(`Mate ${other.instance} and ${end.instance}`, (design) => addMate(design, level, type, [other, end]));
  takeTool();
}

export function clickModel(hit: Hit | undefined, shift: boolean): void {
  const state = useStudio.getState();
  const { tool, factory } = state;
  const units = unitsOf(state);
  const feature = hit?.body.part.shapes[hit.body.part.mesh.featureOf[hit.triangle]].id;
  if (!tool)
    return state.workspace === 'assembly'
      ? selectInstance(hit?.body.path.split('/')[0])
      : select(activePart(state)?.id, feature);
  if (!hit || !factory || feature === undefined) return;
  const { body, triangle, point, reachMm } = hit;
  const face = pickFace(body.part, triangle, point);
  if (
    !face &&
    (tool.kind === 'reseat' || (tool.kind === 'place' && FEATURE_TYPES[tool.type].needs === 'face'))
  )
    throw new InputError('That face has no known shape. Click a flat one, or one of a recognised feature.');
  if (tool.kind === 'place') createFeature(tool.type, { face, reachMm, selected: [feature] });
  else if (tool.kind === 'edges') addEdge(tool, hit);
  else if (tool.kind === 'mate') mate(tool, hit);
  else if (tool.kind === 'fasten')
    insertInstances(tool.type, dropFastener(factory, tool.type, { ...body, point }, shift, units));
  else if (tool.kind === 'measure') {
    const found = probe(body.part, body.frame, triangle, point, reachMm, units);
    if (found)
      takeTool({ kind: 'measure', probes: tool.probes.length === 1 ? [...tool.probes, found] : [found] });
  } else {
    requireEarlier(tool.feature, [feature]);
    const { seat } = siteOf(body.part, units, { face, reachMm });
    edit(`Move ${tool.feature}`, (design) =>
      setFeature(design, body.part.id, tool.feature, { ...seat, direction: undefined }),
    );
    takeTool();
  }
}
