/** A part that is not in one piece. */
import { groupBy, range, sum } from '../../maths/collections.ts';
import { cross, dot } from '../../maths/vector.ts';
import type { Surface } from '../../geometry/surface.ts';
import { listOf } from '../../maths/words.ts';
import type { Critic } from '../critic.ts';

/** Where there are several shells, the triangles of each that holds material; a hollow's has a negative volume. */
function piecesOf(surface: Surface): number[][] {
  const { indices } = surface;
  const leader = new Uint32Array(surface.positions.length / 3).map((_, vertex) => vertex);
  const find = (start: number): number => {
    let vertex = start;
    while (leader[vertex] !== vertex) vertex = leader[vertex] = leader[leader[vertex]];
    return vertex;
  };
  for (let corner = 0; corner < indices.length; corner++)
    leader[find(indices[corner])] = find(indices[corner - (corner % 3)]);
  if (leader.every((_, vertex) => find(vertex) === find(0))) return [];
  const shells = [
    ...groupBy(range(surface.triangleCount), (triangle) => find(indices[3 * triangle])).values(),
  ];
  const volume = (triangle: number): number => {
    const [a, b, c] = surface.corners(triangle);
    return dot(a, cross(b, c)) / 6;
  };
  return shells.filter((shell) => sum(shell, volume) > 1e-6);
}

export const splitPart: Critic = {
  rule: 'split-part',
  review({ model: { surface, features } }) {
    const pieces = piecesOf(surface);
    if (pieces.length < 2) return [];
    // The cuts that have a face on several pieces parted them; without any, the last shape added stands apart.
    const owners = pieces.map((piece) => new Set(piece.map((triangle) => surface.featureOf[triangle])));
    const cuts = features.filter(
      ({ op, found }, index) =>
        !found && op !== 'add' && owners.filter((owner) => owner.has(index)).length > 1,
    );
    const blamed =
      cuts.length > 0
        ? cuts
        : features.filter(
            ({ op, found }, index) =>
              !found && op === 'add' && !owners.some((owner) => owner.has(0) && owner.has(index)),
          );
    // An imported body that came in pieces has said so already.
    if (blamed.length === 0 && features.some(({ found }) => found)) return [];
    const ids = [...new Set(blamed.map(({ id }) => id))];
    const [cut, does] = ids.length > 1 ? ['cut', 'do'] : ['cuts', 'does'];
    const cause = `${listOf(ids)} ${cuts.length > 0 ? `${cut} it apart` : `${does} not touch the rest`}`;
    return [
      {
        severity: 'error',
        about: ids,
        text: `The part is in ${pieces.length} separate pieces: ${cause}. Join them, or make them separate parts.`,
      },
    ];
  },
};
