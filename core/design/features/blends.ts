/** Chamfer and fillet. An edge is named by the two faces that meet in it. */
import { z } from 'zod';
import { blendCorners } from '../shapes/blend-corners.ts';
import { blendOf, type Blend } from '../shapes/blend.ts';
import type { PlacedShape } from '../shapes/shape.ts';
import { faceSchema, identityKeys, lengthSchema, qualityKeys } from '../values.ts';
import { lengthField, type FeatureType, type Field, type Reader } from './feature-type.ts';

export const edgesSchema = z.array(z.tuple([faceSchema, faceSchema])).max(200);
export const chamferSchema = z.looseObject({
  ...identityKeys,
  type: z.literal('chamfer'),
  edges: edgesSchema,
  size: lengthSchema,
  ...qualityKeys,
});
export const filletSchema = z.looseObject({
  ...identityKeys,
  type: z.literal('fillet'),
  edges: edgesSchema,
  radius: lengthSchema,
  ...qualityKeys,
});

export type EdgeRef = z.infer<typeof edgesSchema>[number];

const EDGES: Field = { key: 'edges', label: 'Edges', kind: 'edges' };

/** Each edge sees the blends before it, so two that would run into each other across a face are too large. */
function blendEdges(edges: EdgeRef[], blend: Blend, key: string, read: Reader): PlacedShape[] {
  if (edges.length === 0) read.fail('edges', 'pick at least one edge');
  const shapes: PlacedShape[] = [];
  for (const [i, edge] of edges.entries()) {
    const faces = edge.map((face) => read.face('edges', face));
    const tooLarge = (fitsMm: number): never =>
      read.fail(key, `is too large: at edge ${i + 1} there is room for ${read.format(fitsMm)}`);
    shapes.push(
      ...read.blame('edges', () =>
        blendOf(faces, blend, (point) => read.material.has(point, shapes), tooLarge),
      ),
    );
  }
  return [...shapes, ...blendCorners(shapes)];
}

export const chamfer: FeatureType<z.infer<typeof chamferSchema>> = {
  label: 'Chamfer',
  needs: 'edges',
  fields: [EDGES, lengthField('size', 'Size')],
  create: (id, site) => ({ id, type: 'chamfer', edges: site.edges, size: site.about(1) }),
  place: ({ edges, size }, read) =>
    blendEdges(edges, { kind: 'chamfer', sizeMm: read.positive('size', size) }, 'size', read),
};

export const fillet: FeatureType<z.infer<typeof filletSchema>> = {
  label: 'Fillet',
  needs: 'edges',
  fields: [EDGES, lengthField('radius', 'Radius')],
  create: (id, site) => ({ id, type: 'fillet', edges: site.edges, radius: site.about(2) }),
  place: ({ edges, radius }, read) =>
    blendEdges(edges, { kind: 'fillet', sizeMm: read.positive('radius', radius) }, 'radius', read),
};
