/** A CAD or mesh file becomes a design: each different solid a part, each different group a subassembly. */
import { idMaker } from '../design/names.ts';
import { brokenReferences, MAX_INSTANCES } from '../design/references.ts';
import { FORMAT_VERSION, MAX_PARTS, type Design, type Instance, type Part } from '../design/schema.ts';
import { inUnits, MM_PER, rounded, type FileUnits, type Units } from '../design/units.ts';
import { describeGaps } from '../critics/imports.ts';
import type { Scene } from '../formats/meshes/scene.ts';
import type { Kernel } from '../geometry/kernel.ts';
import { areaOfMesh, type Mesh } from '../geometry/mesh.ts';
import { InputError } from '../input/errors.ts';
import { atMost } from '../input/limits.ts';
import { sum } from '../maths/collections.ts';
import { toLocal, within, WORLD, type Frame } from '../maths/frame.ts';
import { fastenerIn, type FoundFastener } from '../recognition/fasteners.ts';
import { facesOfMesh, facetedIn, noiseOf, type Faceted } from '../recognition/faceted.ts';
import { ownFrame } from '../recognition/orientation.ts';
import { boundsIn } from '../recognition/patches.ts';
import { inverseOf, motionBetween, placeOf, sameFrames } from './copies.ts';
import { featuresOf } from './part.ts';
import { reachOfScene, sizeOfScene, SolidReader, thinned, type SolidNode } from './solids.ts';
import { withThreads } from './threads.ts';

/** In mm: the size of the whole file, and how far from its origin it may reach. */
const [SMALLEST, LARGEST, FURTHEST] = [0.05, 100_000, 500_000];
const MAX_NAME = 200;

export interface ImportOptions {
  /** Without its folder. */
  file: string;
  material?: string;
  /** For a file that has none. Without them, millimetres are assumed, and a note says so. */
  units?: FileUnits;
  /** That of an earlier revision, kept if it still suits the part. */
  frame?: Frame;
  report?: (doing: string, share: number) => void;
}

interface Member {
  use: { part: string } | { subassembly: string };
  frame: Frame;
}

const solidsIn = ({ solid, children }: SolidNode): number =>
  Number(solid !== undefined) + sum(children, solidsIn);

const areaIn = ({ solid, children }: SolidNode): number =>
  (solid ? areaOfMesh(solid.mesh) : 0) + sum(children, areaIn);

/** CAD systems number the instances of a part: "bolt:2", "bolt<2>". */
const plainName = (name: string): string =>
  name
    .slice(0, MAX_NAME)
    .replace(/(:\d+|<\d+>)$/, '')
    .trim();

class Importer {
  readonly parts: Part[] = [];
  readonly subassemblies: { id: string; name: string; members: Member[] }[] = [];
  readonly units: Units;
  private readonly originals: { part: string; kin: string; mesh: Mesh; frame: Frame }[] = [];
  private readonly kernel: Kernel;
  private readonly options: ImportOptions;
  private readonly total: number;
  private done = 0;

  constructor(kernel: Kernel, options: ImportOptions, units: Units, total: number) {
    [this.kernel, this.options, this.units, this.total] = [kernel, options, units, total];
  }

  memberOf(node: SolidNode, fallback: string): Member {
    const name = plainName(node.name) || fallback;
    if (node.solid) return this.partFor(name, node.solid);
    const members = node.children.map((child) => this.memberOf(child, 'part'));
    for (const known of this.subassemblies.filter(
      (other) => other.name === name && other.members.length === members.length,
    )) {
      const frame = within(members[0].frame, inverseOf(known.members[0].frame));
      const isSame = (member: Member, i: number): boolean =>
        JSON.stringify(member.use) === JSON.stringify(members[i].use) &&
        sameFrames(within(frame, member.frame), members[i].frame);
      if (known.members.every(isSame)) return { use: { subassembly: known.id }, frame };
    }
    const id = idMaker(this.subassemblies)(plainName(node.name) || 'group');
    atMost(this.subassemblies.length + 1, MAX_PARTS, 'different subassemblies');
    this.subassemblies.push({ id, name, members });
    return { use: { subassembly: id }, frame: WORLD };
  }

  instancesOf(members: Member[]): Instance[] {
    const idFor = idMaker();
    return members.map(({ use, frame }) => ({
      id: idFor(Object.values(use)[0]),
      ...use,
      ...placeOf(frame, MM_PER[this.units]),
    }));
  }

  private boughtAs({ type, thread, diameterMm, lengthMm }: FoundFastener): Part['fastener'] {
    const size = thread ? { thread } : { diameter: inUnits(diameterMm, this.units) };
    return type && { type, ...size, length: lengthMm && inUnits(lengthMm, this.units) };
  }

  /** A part that lies askew is set square, with its lowest corner at the origin. */
  private frameFor({ solid }: Faceted): Frame {
    const given = (this.total === 1 && this.options.frame) || WORLD;
    const frame = ownFrame(solid, given);
    return frame === given ? frame : within(frame, { ...WORLD, origin: boundsIn(frame, solid.patches).min });
  }

  private partFor(name: string, { mesh, gaps, pieces = 1 }: NonNullable<SolidNode['solid']>): Member {
    const { file, material, units, report } = this.options;
    report?.(`Recognising ${name}`, this.done++ / this.total);
    const kin = name.replace(/[-_ .]*\d+$/, '');
    for (const original of this.originals.filter((other) => other.kin === kin)) {
      const motion = motionBetween(original.mesh, mesh);
      if (motion) return { use: { part: original.part }, frame: within(motion, original.frame) };
    }
    atMost(this.parts.length + 1, MAX_PARTS, 'different parts');

    const light = thinned(this.kernel, mesh);
    const faceted = facesOfMesh(light.mesh, noiseOf(mesh, MM_PER[units ?? 'mm']));
    const found = this.total > 1 ? fastenerIn(faceted.solid, name) : undefined;
    const frame = found?.frame ?? this.frameFor(faceted);
    const fastener = found && this.boughtAs(found);
    const notes = [
      pieces > 1 &&
        `${name} is made of ${pieces} solids that share no face. They are taken as one part; check that they hold together.`,
      light.movedMm > 0 &&
        `${name} was thinned from ${mesh.indices.length / 3} triangles to ${light.mesh.indices.length / 3}, which moved no face by more than ${rounded(light.movedMm, 3)} mm.`,
      this.total === 1 &&
        frame !== WORLD &&
        `${name} lies askew in ${file}, and was turned square to the axes. Positions are those of the part as it is shown.`,
    ].filter((note) => note !== false);
    const features = featuresOf(facetedIn(frame, faceted), {
      file,
      ...(units && { fileUnits: units }),
      ...(notes.length > 0 && { notes }),
      ...(gaps.length > 0 && { gaps: gaps.map((rim) => rim.map((corner) => toLocal(frame, corner))) }),
      ...(frame !== WORLD && { frame }),
      ...(mesh.faceOf && { numbered: true }),
    });
    const id = idMaker(this.parts)(name);
    this.parts.push({
      id,
      ...(material && { material }),
      ...(fastener && { fastener }),
      features,
    });
    this.originals.push({ part: id, kin, mesh, frame });
    return { use: { part: id }, frame };
  }
}

function solidsOf(scene: Scene, kernel: Kernel, mmPerUnit: number): { root: SolidNode; skipped: number } {
  const size = mmPerUnit * Math.max(...sizeOfScene(scene));
  if (size < SMALLEST || size > LARGEST)
    throw new InputError(
      `it is ${Number(size.toPrecision(3))} mm across, and must be from ${SMALLEST} mm to ${LARGEST / 1000} m: are its units right?`,
    );
  const reach = mmPerUnit * reachOfScene(scene);
  if (reach > FURTHEST)
    throw new InputError(
      `it lies ${Number((reach / 1000).toPrecision(3))} m from its origin, and must be within ${FURTHEST / 1000} m; move it there and export it again`,
    );
  const reader = new SolidReader(kernel, mmPerUnit);
  const root = reader.read(scene);
  atMost(solidsIn(root), MAX_INSTANCES, 'solids');
  const gaps = reader.skipped.flatMap((shell) => shell.gaps);
  // A stray face is skipped; most of the file is not.
  const [lost, kept] = [sum(reader.skipped, ({ mesh }) => areaOfMesh(mesh)) / 2, areaIn(root)];
  if (kept > 0 && lost > kept)
    throw new InputError(
      `most of its faces do not close into solids${gaps.length > 0 ? `: ${describeGaps(gaps)}` : ''}`,
    );
  if (kept === 0)
    throw new InputError(
      gaps.length > 0
        ? `it holds only loose faces, and no solid: ${describeGaps(gaps)}`
        : 'its faces enclose no volume',
    );
  return { root: root.children.length === 1 ? root.children[0] : root, skipped: reader.skipped.length };
}

export function designOfScene(scene: Scene, kernel: Kernel, given: ImportOptions): Design {
  const options = { ...given, units: scene.units ? undefined : given.units };
  const { file, units, report } = options;
  report?.('Closing the surfaces', 0);
  const { root, skipped } = solidsOf(scene, kernel, MM_PER[units ?? 'mm']);
  const name = plainName(root.name) || file.replace(/\.[^.]*$/, '').trim() || 'part';
  const importer = new Importer(
    kernel,
    options,
    scene.units ?? (units === 'in' ? 'in' : 'mm'),
    solidsIn(root),
  );
  const members = root.solid
    ? [importer.memberOf(root, name)]
    : root.children.map((child) => importer.memberOf(child, 'part'));
  const { parts, subassemblies } = importer;

  const notes = [
    skipped > 0 &&
      `${file} holds ${skipped === 1 ? 'an open shell that is no solid. It was' : `${skipped} open shells that are no solids. They were`} skipped.`,
    !scene.units && !units && `${file} does not say its units, so millimetres are assumed.`,
  ].filter((note) => note !== false);
  const [first] = parts[0].features;
  if (first.type === 'import' && notes.length > 0) first.notes = [...notes, ...(first.notes ?? [])];

  const design: Design = {
    format: 'cde',
    version: FORMAT_VERSION,
    name,
    units: importer.units,
    parts,
    ...(subassemblies.length > 0 && {
      subassemblies: subassemblies.map(({ id, members: own }) => ({
        id,
        assembly: importer.instancesOf(own),
      })),
    }),
    ...(!root.solid && { assembly: importer.instancesOf(members) }),
  };
  const [broken] = brokenReferences(design);
  if (broken) throw new InputError(broken[1]);
  return withThreads(design);
}
