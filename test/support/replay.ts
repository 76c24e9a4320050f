/** A check of assembly steps that shares nothing with the planner: it moves Manifold solids a little at a time, and intersects them. */
import { build, kernel } from './shop.ts';

/** Faceted pegs that pass through faceted holes share a little; so a pair may gain this much of the smaller's volume. */
const SKIN = 0.003;

/** What goes wrong, in words; nothing if the steps put the whole product together. */
export function replay(design, steps, { stepMm = 1, built = build(design) } = {}) {
  const models = [...built.parts.map(({ model }) => model), ...built.fasteners];
  const made = [];
  const keep = (solid) => made[made.push(solid) - 1];
  const solids = new Map(
    built.assembly.get(undefined).map(({ path, part, frame: { origin, x, y, z } }) => {
      const { positions, indices } = models.find(({ id }) => id === part).surface;
      const own = keep(
        kernel.Manifold.ofMesh(new kernel.Mesh({ numProp: 3, vertProperties: positions, triVerts: indices })),
      );
      const solid = keep(own.transform([...x, 0, ...y, 0, ...z, 0, ...origin, 1]));
      return [path, { solid, volume: solid.volume(), ...solid.boundingBox() }];
    }),
  );
  function shared(a, b, by) {
    if (by.some((mm, axis) => a.min[axis] + mm > b.max[axis] - 1e-3 || a.max[axis] + mm < b.min[axis] + 1e-3))
      return 0;
    const moved = a.solid.translate(by);
    const both = moved.intersect(b.solid);
    const volume = both.volume();
    moved.delete();
    both.delete();
    return volume;
  }
  const span = Math.hypot(
    ...[0, 1, 2].map(
      (axis) =>
        Math.max(...[...solids.values()].map(({ max }) => max[axis])) -
        Math.min(...[...solids.values()].map(({ min }) => min[axis])),
    ),
  );

  const [faults, aside] = [[], []];
  let work = [];
  for (const { parts, direction, isBase } of steps) {
    if (isBase) {
      aside.push(work.sort().join());
      work = [];
    }
    if (parts.length > 1 && !aside.includes([...parts].sort().join()))
      faults.push(`${parts.join()} were never put together`);
    for (const moving of parts) {
      for (const still of work) {
        const [a, b] = [solids.get(moving), solids.get(still)];
        const allowed = shared(a, b, [0, 0, 0]) + SKIN * Math.min(a.volume, b.volume);
        let mm = stepMm / 2;
        while (
          mm < span &&
          shared(
            a,
            b,
            direction.map((share) => -share * mm),
          ) <= allowed
        )
          mm += stepMm;
        if (mm < span) faults.push([moving, 'hits', still].join(' '));
      }
    }
    work.push(...parts);
  }
  if (work.sort().join() !== [...solids.keys()].sort().join())
    faults.push(`the product ends as ${work.join()}`);
  for (const solid of made) solid.delete();
  return faults;
}
