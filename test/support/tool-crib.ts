import { seededRandom } from '../../core/maths/random.ts';

/** As many tools as a distributor lists: mostly drills and end mills, in steps of 0.01 mm and many lengths. */
export function toolCrib(count, seed = 1) {
  const random = seededRandom(seed);
  const kinds = ['drill', 'drill', 'drill', 'endmill', 'endmill', 'endmill', 'reamer', 'tap', 'boring'];
  return Array.from({ length: count }, (_, i) => {
    const kind = kinds[Math.floor(random() * kinds.length)];
    const diameterMm =
      kind === 'tap' ? [3, 4, 5, 6, 8, 10, 12, 16][i % 8] : Math.round(50 + 2450 * random()) / 100;
    return {
      name: `Ø${diameterMm} mm ${kind}, no. ${i + 1}`,
      kind,
      diameterMm,
      maxDiameterMm: kind === 'boring' ? Math.round(3 * diameterMm) : null,
      reachMm: Math.ceil(diameterMm * (2 + 8 * random())),
      flutes: 2 + (i % 3),
      grade: i % 2 ? 'hss' : 'carbide',
      thread: kind === 'tap' ? `M${diameterMm}` : null,
      holder: 'ER32 collet chuck',
      holderDiameterMm: 50,
      fluteLengthMm: null,
      cornerRadiusMm: null,
    };
  });
}
