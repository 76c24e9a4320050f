/** The first stage of the loop as the window needs it: meshes to draw, and figures to show. */
import type { Finding } from '../critics/critic.ts';
import type { Problem } from '../design/resolve.ts';
import type { Design } from '../design/schema.ts';
import { massKg } from '../factory/lookup.ts';
import type { Factory } from '../factory/schema.ts';
import { displayMesh, type DisplayMesh } from '../geometry/display.ts';
import type { Bounds } from '../maths/frame.ts';
import { buildDesign, findingsOf, type BuildParts } from './check.ts';

export interface PartView {
  id: string;
  /** What `mesh.featureOf` indexes. */
  featureIds: string[];
  mesh: DisplayMesh;
  bounds: Bounds;
  volumeMm3: number;
  massKg?: number;
}

export interface DesignView {
  parts: PartView[];
  problems: Problem[];
  findings: Finding[];
}

export function viewDesign(design: Design, factory: Factory, build: BuildParts): DesignView {
  const built = buildDesign(design, factory, build);
  return {
    parts: built.parts.map(({ model: { id, features, surface, bounds, volumeMm3 }, material }) => ({
      id,
      featureIds: features.map((feature) => feature.id),
      mesh: displayMesh(surface),
      bounds,
      volumeMm3,
      massKg: material && massKg(material, volumeMm3),
    })),
    problems: built.problems,
    findings: findingsOf(design, factory, built),
  };
}
