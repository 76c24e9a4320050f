/** The first stage of the loop as the window needs it: meshes to draw, and figures to show. */
import type { PlacedAssembly } from '../assembly/placement.ts';
import { isStanding } from '../critics/dismissals.ts';
import type { Finding } from '../critics/finding.ts';
import type { Problem, ResolvedFeature } from '../design/resolve.ts';
import type { Design } from '../design/schema.ts';
import { massKg } from '../factory/lookup.ts';
import type { Factory, Material } from '../factory/schema.ts';
import type { PartModel } from '../geometry/build.ts';
import { displayMesh, type DisplayMesh } from '../geometry/display.ts';
import type { Bounds } from '../maths/frame.ts';
import { buildDesign, findingsOf, type BuildParts } from './check.ts';

export interface PartView {
  id: string;
  /** What `mesh.featureOf` indexes. */
  shapes: ResolvedFeature[];
  mesh: DisplayMesh;
  bounds: Bounds;
  volumeMm3: number;
  massKg?: number;
}

export interface DesignView {
  parts: PartView[];
  fasteners: PartView[];
  assembly: PlacedAssembly['levels'];
  problems: Problem[];
  /** Both are empty where the critics were not asked. */
  findings: Finding[];
  dismissed: Finding[];
}

function viewPart({ id, features, surface, bounds, volumeMm3 }: PartModel, material?: Material): PartView {
  return {
    id,
    shapes: features,
    mesh: displayMesh(surface),
    bounds,
    volumeMm3,
    massKg: material && massKg(material, volumeMm3),
  };
}

export function viewDesign(
  design: Design,
  factory: Factory,
  build: BuildParts,
  withCritics = true,
): DesignView {
  const built = buildDesign(design, factory, build);
  const found = withCritics ? findingsOf(design, factory, built) : [];
  return {
    parts: built.parts.map(({ model, material }) => viewPart(model, material)),
    fasteners: built.fasteners.map((model) => viewPart(model)),
    assembly: built.assembly,
    problems: built.problems,
    findings: found.filter(isStanding),
    dismissed: found.filter((finding) => !isStanding(finding)),
  };
}
