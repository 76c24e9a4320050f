/** Parts that come from many sides, each of which costs a turn of the work. They are counted with the largest part held still. */
import { dismantle } from '../../assembly/search/locks.ts';
import { Rules } from '../../assembly/search/puzzle.ts';
import { countOf, piecesOf } from '../../assembly/search/sets.ts';
import { centreOf, sizeOf } from '../../maths/frame.ts';
import { along, directionName, magnitude, type Vec3 } from '../../maths/vector.ts';
import { counted } from '../../maths/words.ts';
import { judgeMost, sourceOf } from '../critic.ts';
import { someOf } from '../grouping.ts';
import type { ProductCritic } from './critic.ts';

export const manyDirections: ProductCritic = {
  rule: 'many-directions',
  review({ product, study, dismantling, limit }) {
    if (!limit || dismantling.locked.length > 0) return [];
    // A way that was merely handy is done without.
    let { left } = dismantling;
    const rules = new Rules(study.puzzle);
    const driven = new Set(study.puzzle.pieces.map(({ drive }) => drive?.way));
    for (const way of dismantling.left.keys()) {
      if (!judgeMost(left.size, limit) || driven.has(way) || !left.has(way)) continue;
      const without = dismantle(
        rules,
        [...left.keys()].filter((other) => other !== way),
      );
      if (without.locked.length === 0 && without.isAnchored) ({ left } = without);
    }
    const severity = judgeMost(left.size, limit);
    if (!severity) return [];
    const byUse = [...left].sort(([, a], [, b]) => countOf(a) - countOf(b));
    const rare = byUse
      .slice(0, left.size - Math.floor(limit.warning))
      .flatMap(([way, set]) =>
        piecesOf(set).map((piece) => ({ member: product.members[piece], way: study.ways[way] })),
      );
    const lines = rare.map(({ member: { bounds }, way }): [Vec3, Vec3] => [
      centreOf(bounds),
      along(centreOf(bounds), way, magnitude(sizeOf(bounds))),
    ]);
    return [
      {
        about: rare.map(({ member }) => member),
        severity,
        text:
          `Parts come from ${counted(left.size, 'side')} (${byUse
            .map(([way]) => directionName(study.ways[way]))
            .reverse()
            .join(', ')}); ` +
          `this shop wants at most ${limit.warning}. Bring ${someOf(rare.map(({ member }) => member.label))} from a side that others use.`,
        mark: { lines, label: counted(left.size, 'direction') },
        source: sourceOf(limit),
      },
    ];
  },
};
