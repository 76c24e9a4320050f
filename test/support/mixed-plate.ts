import { designOf, plate } from './shop.ts';

const PITCH = 24;
const KINDS = [
  { type: 'hole', diameter: 6 },
  { type: 'pocket', size: [16, 12], depth: 6, cornerRadius: 3 },
  { type: 'hole', thread: 'M6', depth: 12 },
  { type: 'slot', width: 6, length: 16, depth: 5 },
  { type: 'hole', diameter: 8, tolerance: 'H7' },
  { type: 'hole', clearance: 'M5', counterboreDiameter: 10, counterboreDepth: 5 },
];

/** A sound plate with `count` features in all, each defined on its own. */
export function mixedPlate(count) {
  const columns = Math.ceil(Math.sqrt(2 * count));
  const cuts = Array.from({ length: count - 1 }, (_, i) => ({
    id: `f${i}`,
    at: [PITCH * (1 + (i % columns)), PITCH * (1 + Math.floor(i / columns)), 20],
    ...KINDS[i % KINDS.length],
  }));
  return designOf([plate([PITCH * (columns + 1), PITCH * (Math.ceil(count / columns) + 1), 20]), ...cuts]);
}
