/** STEP and IGES, which Open CASCADE reads and facets. Whoever calls gives the library, as each runtime loads it in its own way. */
import type start from 'occt-import-js';
import type { BrepMesh, BrepNode } from 'occt-import-js';
import type { Mesh } from '../../geometry/mesh.ts';
import { InputError } from '../../input/errors.ts';
import { decodeText } from '../../input/text.ts';
import { groupBy, sum } from '../../maths/collections.ts';
import { limitTriangles, type Scene, type SceneNode } from './scene.ts';
import { assembliesIn } from './step-products.ts';

export type LoadOcct = (settings: object) => ReturnType<typeof start>;

/** About 60 facets to a circle, as on modelled parts. */
const FACETS = {
  linearUnit: 'millimeter',
  linearDeflectionType: 'bounding_box_ratio',
  linearDeflection: 0.001,
  angularDeflection: 0.22,
};

const MAX_DEPTH = 32;

/** What exporters call a solid that has no name. */
const NO_NAME = /^(solid|shell|compound|compsolid|none|\(unsaved\)|open cascade .*|=>.*|\d*)$/i;

const nameOf = ({ name }: { name: string }): string => (NO_NAME.test(name.trim()) ? '' : name.trim());

/** Their faces are numbered through. */
function meshesOf(solids: BrepMesh[]): Mesh[] {
  let face = 0;
  return solids.map(({ attributes, index, brep_faces: faces }) => {
    const faceOf = new Uint32Array(index.array.length / 3);
    for (const { first, last } of faces) faceOf.fill(face++, first, last + 1);
    return {
      positions: Float32Array.from(attributes.position.array),
      indices: Uint32Array.from(index.array),
      faceOf,
    };
  });
}

const partOf = (name: string, solids: BrepMesh[]): SceneNode => ({
  name,
  meshes: meshesOf(solids),
  children: [],
});

/** The solids of a flattened assembly, back in its tree; unless their number, names or faces gainsay it. */
function regrouped(
  name: string,
  solids: BrepMesh[],
  assemblies: Map<string, string[]>,
): SceneNode[] | undefined {
  const left = [...solids];
  const faces = new Map<string, number>();
  function membersOf(outer: string, depth: number): SceneNode[] | undefined {
    const members: SceneNode[] = [];
    for (const member of assemblies.get(outer) ?? []) {
      const children = assemblies.has(member) && depth < MAX_DEPTH ? membersOf(member, depth + 1) : undefined;
      const solid = assemblies.has(member) ? undefined : left.shift();
      const count = solid?.brep_faces.length ?? 0;
      if (children) members.push({ name: member, meshes: [], children });
      else if (solid && (nameOf(solid) || member) === member && (faces.get(member) ?? count) === count)
        members.push(partOf(member, [solid]));
      else return undefined;
      faces.set(member, count);
    }
    return members;
  }
  const members = membersOf(name, 0);
  return left.length === 0 ? members : undefined;
}

/** The solids of an assembly's node are parts. Those of any other node are one part, unless they have names of their own. */
function nodeOf(node: BrepNode, meshes: BrepMesh[], assemblies: Map<string, string[]>): SceneNode {
  const name = nameOf(node);
  const isAssembly = assemblies.has(name);
  const isLoose = (child: BrepNode): boolean =>
    name !== '' &&
    !isAssembly &&
    !nameOf(child) &&
    child.children.length === 0 &&
    child.meshes.every((i) => !nameOf(meshes[i]));
  const own = [node, ...node.children.filter(isLoose)].flatMap((each) => each.meshes.map((i) => meshes[i]));
  const byPart = groupBy(own, (mesh) =>
    isAssembly || (nameOf(mesh) && nameOf(mesh) !== name) ? mesh : node,
  );
  const parts =
    (isAssembly && regrouped(name, own, assemblies)) ||
    [...byPart.values()].map((solids) => partOf(nameOf(solids[0]) || (isAssembly ? '' : name), solids));
  const groups = node.children
    .filter((child) => !isLoose(child))
    .map((child) => nodeOf(child, meshes, assemblies));
  return { name, meshes: [], children: [...parts, ...groups] };
}

export async function readBrep(
  format: 'STEP' | 'IGES',
  bytes: Uint8Array,
  loadOcct: LoadOcct,
): Promise<Scene> {
  const text = decodeText(bytes).trimEnd();
  const ending = format === 'STEP' ? /END-ISO-10303-21/i : /^S[ \d]{7}G.*T[ \d]{7}\s*$/m;
  if (!ending.test(text))
    throw new InputError(
      `it is cut short: it lacks the last line of ${format === 'STEP' ? 'a STEP' : 'an IGES'} file`,
    );
  const said: string[] = [];
  const listen = (line: string): number => said.push(line);
  const occt = await loadOcct({ print: listen, printErr: listen });
  let result;
  try {
    const content = new TextEncoder().encode(`${format === 'STEP' ? text.trimStart() : text}\n`);
    result = occt[format === 'STEP' ? 'ReadStepFile' : 'ReadIgesFile'](content, FACETS);
  } catch {
    throw new InputError(`the ${format} reader crashed on it: it is damaged, or too large for the memory`);
  }
  const complaint = /(Line \d+: .*?)\s*(\*{2,}|$)/m.exec(said.join('\n'))?.[1];
  if (!result.success) throw new InputError(`it is not valid ${format}${complaint ? `. ${complaint}` : ''}`);
  limitTriangles(sum(result.meshes, ({ index }) => index.array.length / 3));
  const inInches =
    format === 'STEP' ? /CONVERSION_BASED_UNIT\s*\(\s*'INCH/i.test(text) : /,1,(2HIN|4HINCH),/i.test(text);
  const assemblies = assembliesIn(text);
  if (result.meshes.length === 0 && assemblies.size > 0)
    throw new InputError('it is an assembly whose parts are in other files; export it as one file');
  const units = inInches ? 'in' : 'mm';
  // IGES mostly holds faces one by one, and no solids.
  return format === 'IGES' && result.meshes.some(({ brep_faces: faces }) => faces.length === 1)
    ? { root: { name: '', meshes: meshesOf(result.meshes), children: [] }, units, loose: [] }
    : { root: nodeOf(result.root, result.meshes, assemblies), units };
}
