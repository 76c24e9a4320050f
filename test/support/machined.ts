/** Seeded parts whose features are known, to be exported and recognised again. */
import { designOf, face } from './shop.ts';

const [COLUMNS, ROWS, CELL] = [3, 2, 44];

/** Each gives a feature, and what is to be found of it. */
function makers(between, thickness) {
  const [diameter, depth] = [between(3, 12), between(3, thickness - 8)];
  const [length, width] = [between(16, 26), between(8, 14)];
  const hole = (more, ...details) => [
    { type: 'hole', diameter, ...more },
    `hole ${diameter} ${details.join()}`,
  ];
  const angle = between(0, 180);
  return [
    hole({}),
    hole({ depth }),
    hole({ counterboreDiameter: diameter + between(2, 5), counterboreDepth: between(2, 6) }, 'counterbore'),
    hole({ countersinkDiameter: diameter + between(3, 6) }, 'countersink'),
    hole({ depth, chamfer: 0.5 }, 'chamfer'),
    [
      { type: 'pocket', size: [length, width], depth, angle, cornerRadius: between(1, 3.5) },
      `pocket ${length} ${width}`,
    ],
    [{ type: 'pocket', size: [length, width], depth, angle }, `pocket ${length} ${width}`],
    [{ type: 'slot', length, width, depth, angle }, `slot ${length} ${width}`],
    [{ type: 'slot', length, width, angle }, `slot ${length} ${width}`],
    [{ type: 'groove', diameter: length, width: between(2, 4), depth: between(1, 3) }, 'groove'],
  ];
}

export function machinedBlock(random) {
  const between = (low, high) => Math.round(10 * (low + (high - low) * random())) / 10;
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const size = [COLUMNS * CELL + between(20, 40), ROWS * CELL + between(0, 9), between(16, 50)];
  const made = Array.from({ length: COLUMNS * ROWS }, (_, cell) => {
    const [feature, found] = pick(makers(between, size[2]));
    const at = [CELL * (0.5 + (cell % COLUMNS)), CELL * (0.5 + Math.floor(cell / COLUMNS)), 0];
    return [{ on: face('body', pick(['top', 'bottom'])), at, ...feature }, found];
  });
  const edge = (a, b) => [[face('body', a), face('body', b)]];
  made.push(
    pick([
      [
        {
          type: 'step',
          on: face('body', 'top'),
          side: [1, 0, 0],
          width: between(5, 15),
          depth: between(2, 8),
        },
        'step',
      ],
      [
        { type: 'slot', on: face('body', 'top'), at: [size[0] - 11, 20, 0], angle: 90, width: 8, depth: 5 },
        `slot ${size[1]} 8`,
      ],
      [{ type: 'chamfer', edges: edge('top', 'right'), size: between(1, 4) }, 'chamfer'],
    ]),
    pick([
      [{ type: 'fillet', edges: edge('left', 'front'), radius: between(1, 6) }, 'fillet'],
      [{ type: 'fillet', edges: edge('left', 'bottom'), radius: between(1, 4) }, 'fillet'],
    ]),
  );
  const features = made.map(([feature], i) => ({ id: `f${i}`, ...feature }));
  return {
    design: designOf([{ id: 'body', type: 'box', size }, ...features]),
    expected: made.map(([, found]) => found.trim()).sort(),
  };
}

/** A part's recognised features, in the words of `expected`. */
export function summaryOf({ features }) {
  const tenths = (mm) => Math.round(10 * mm) / 10;
  const sizes = ({ kind, shapes: [{ shape }, ...more] }) =>
    kind === 'hole'
      ? [tenths(2 * shape.radius), more.map(({ detail }) => detail).join()]
      : kind === 'pocket' || kind === 'slot'
        ? (shape.size ?? []).map(tenths).sort((a, b) => b - a)
        : [];
  return features
    .slice(1)
    .map((feature) => [feature.kind, ...sizes(feature)].join(' ').trim())
    .sort();
}
