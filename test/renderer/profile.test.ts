import { expect, test } from 'vitest';
import { evaluator } from '../../core/design/parameters.ts';
import {
  bendSide,
  deleteCorner,
  insertCorner,
  moveCorner,
  setLength,
  setRadius,
  setValue,
} from '../../renderer/profile/edits.ts';
import { renamedSides, renameSides } from '../../renderer/profile/side-names.ts';
import { middleOf, sketchOf } from '../../renderer/profile/sketch.ts';
import { fitted, gridStep, snapped, toPlane, zoomed } from '../../renderer/profile/view.ts';

const evaluate = evaluator({ parameters: { w: 40, h: 20 } });
/** "0,0 w,0 w,h,5" */
const outline = (text) =>
  text.split(' ').map((corner) => corner.split(',').map((value) => (isNaN(+value) ? value : +value)));
const sketch = (text, revolved = false) => sketchOf(outline(text), evaluate, revolved);
const plate = sketch('0,0 w,0 w,h 0,h');

test('moving a corner replaces only the value that changed', () => {
  expect(moveCorner(plate, 2, [40, 30])).toEqual(outline('0,0 w,0 w,30 0,h'));
});

test('an arc grows when its ends are pulled apart', () => {
  expect(moveCorner(sketch('0,0 40,0,10 40,20 0,20'), 2, [40, 30])[1]).toEqual([40, 0, 15]);
});

test('a corner put into a side leaves the shape as it was, and can be taken out again', () => {
  const split = insertCorner(plate, 1);
  expect(split).toEqual(outline('0,0 w,0 w,10 w,h 0,h'));
  expect(deleteCorner(sketchOf(split, evaluate), 2)).toEqual(plate.profile);
  expect(insertCorner(sketch('0,0 40,0,10 40,20 0,20'), 1)).toEqual(
    outline('0,0 40,0,10 50,10,10 40,20 0,20'),
  );
});

test('a triangle keeps its corners', () => {
  expect(deleteCorner(sketch('0,0 9,0 0,9'), 1)).toHaveLength(3);
});

test.each([
  [[45, 10], 12.5, 45],
  [[35, 10], -12.5, 35],
  [[90, 10], 10, 50],
  [[40.2, 10], undefined, 40],
])('a side bent towards %j has radius %s', (through, radius, reach) => {
  const bent = sketchOf(bendSide(plate, 1, through, 0.5), evaluate);
  expect(bent.profile[1][2]).toBe(radius);
  expect(middleOf(bent.sides[1])[0]).toBeCloseTo(reach);
});

test('a typed radius bulges outwards whichever way the outline runs, and zero makes a line', () => {
  expect(setRadius(plate, 1, 15)[1]).toEqual(['w', 0, 15]);
  expect(setRadius(sketch('0,0 0,h w,h w,0'), 0, 'h')[0]).toEqual([0, 0, '-(h)']);
  expect(setValue(outline('0,0,5 9,0'), 0, 2, 0)[0]).toEqual([0, 0]);
});

test.each([
  ['0,0 w,0 w,h 0,h', 0, 50, '0,0 50,0 50,h 0,h'],
  ['0,0 w,0 w,h 0,h', 3, 25, '0,0 w,0 w,25 0,25'],
  ['0,0 60,0 60,20 20,20 20,60 0,60', 1, 5, '0,0 60,0 60,5 20,5 20,60 0,60'],
  ['0,0 30,0,10 40,10 40,20 0,20', 0, 50, '0,0 50,0,10 60,10 60,20 0,20'],
  ['0,0 3,4 0,9', 0, 10, '0,0 6,8 0,9'],
])('in %s, side %d made %d long gives %s', (before, side, length, after) => {
  expect(setLength(sketch(before), side, length)).toEqual(outline(after));
});

test('an expression typed as a length goes into the corners', () => {
  const profile = setLength(sketch('5,0 9,0 9,9 5,9'), 0, 20, 'w / 2');
  expect(profile.map(([x]) => x)).toEqual([5, '5 + (w / 2)', '5 + (w / 2)', 5]);
  expect(sketchOf(profile, evaluate).corners[1].point).toEqual([25, 0]);
});

test.each([
  ['0,0 9,9 9,0 0,9', 'crosses itself, where side 1 meets side 3'],
  ['0,0,2 9,0 9,9', 'the radius of side 1 is less than half'],
  ['0,0 ww,0 9,9', 'X of corner 2: there is no parameter "ww"'],
  ['-1,0 9,0 9,9', 'crosses the axis'],
])('%s is faulty: %s', (text, cause) => {
  expect(sketch(text, true).fault).toContain(cause);
});

test('zooming holds the point under the cursor, and snapping prefers a corner to the grid', () => {
  const view = fitted(plate.polygon, [500, 400], 50);
  expect(view).toMatchObject({ centre: [20, 10], scale: 10 });
  expect(toPlane(zoomed(view, 2, [50, 100]), [50, 100])).toEqual([0, 20]);
  expect(snapped(view, [12.2, 7.7], [[12.5, 0]], gridStep(view))).toEqual([12.5, 8]);
});

test('sides are followed through added, moved and deleted corners', () => {
  const steps = ['0,0 9,0 9,9 0,9', '0,0 4,0 9,0 9,9 0,9', '0,0 4,-2 9,0 9,9 0,9', '4,-2 9,0 9,9 0,9'].map(
    outline,
  );
  expect([...renamedSides(steps.slice(0, 3)).values()]).toEqual(['side1', 'side3', 'side4', 'side5']);
  expect([...renamedSides(steps).values()]).toEqual(['side4', 'side2', 'side3', 'side4']);
});

test('what refers to a renamed side follows it, and a namesake in another part does not', () => {
  const designWith = (face) => {
    const side = (feature, name = face) => ({ feature, face: name });
    const features = [
      { id: 'slab', type: 'extrude' },
      { id: 'row', type: 'linear-pattern', of: ['slab'] },
      { id: 'hole', type: 'hole', on: side('row') },
      { id: 'round', type: 'fillet', edges: [[side('slab'), side('other', 'side2')]] },
    ];
    const mate = { type: 'face', own: side('slab', 'side2'), to: { ...side('slab'), instance: 'unit/a1' } };
    return {
      parts: [{ id: 'a', features }],
      subassemblies: [{ id: 'sub', assembly: [{ id: 'a1', part: 'a' }] }],
      assembly: [
        { id: 'unit', subassembly: 'sub' },
        { id: 'b1', part: 'b', mates: [mate] },
      ],
    };
  };
  expect(renameSides(designWith('side2'), 'a', 'slab', new Map([['side2', 'side3']]))).toEqual(
    designWith('side3'),
  );
});
