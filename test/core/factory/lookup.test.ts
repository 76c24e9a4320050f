/** The index against a plain search of every tool. */
import { expect, test } from 'vitest';
import {
  largestTool,
  longestOfEachSize,
  longestReach,
  sizesAround,
  smallestTool,
  toolsOfSize,
} from '../../../core/factory/lookup.ts';
import { least } from '../../../core/maths/collections.ts';
import { seededRandom } from '../../../core/maths/random.ts';
import { starter } from '../../support/shop.ts';
import { toolCrib } from '../../support/tool-crib.ts';

const names = (tools) => tools.map(({ name }) => name).sort();

test.each([0, 1, 40, 3000])('%i tools give the answers of a plain search', (count) => {
  const factory = { ...starter, tools: toolCrib(count, count) };
  const random = seededRandom(7);
  for (let round = 0; round < 300; round++) {
    const kind = ['drill', 'endmill', 'boring', 'tap', 'laser'][round % 5];
    const own = factory.tools.filter((tool) => tool.kind === kind);
    const [diameter, depth, within] = [
      Math.round(3000 * random()) / 100,
      250 * random() ** 2,
      [0, 0.125, 9][round % 3],
    ];
    const reaching = own.filter(({ reachMm }) => reachMm >= depth - 1e-3);

    expect(largestTool(factory, kind, diameter, depth)).toBe(
      least(
        reaching.filter((tool) => tool.diameterMm <= diameter),
        (tool) => tool.reachMm * 1e-6 - tool.diameterMm,
      ),
    );
    expect(smallestTool(factory, kind, depth, diameter)).toBe(
      least(
        reaching.filter((tool) => tool.diameterMm >= diameter),
        (tool) => tool.reachMm * 1e-6 + tool.diameterMm,
      ),
    );

    const miss = (tool) =>
      Math.max(0, tool.diameterMm - diameter, diameter - (tool.maxDiameterMm ?? tool.diameterMm));
    const nearest = Math.min(within, ...own.map(miss));
    const found = toolsOfSize(factory, kind, diameter, within);
    expect(names(found)).toEqual(names(own.filter((tool) => miss(tool) <= nearest + 1e-3)));
    expect(found.every((tool, i) => i === 0 || found[i - 1].reachMm <= tool.reachMm)).toBe(true);

    const sizes = own.map(({ diameterMm }) => diameterMm);
    const around = [
      Math.max(...sizes.filter((size) => size < diameter)),
      Math.min(...sizes.filter((size) => size > diameter)),
    ];
    expect(new Set(sizesAround(factory, kind, diameter))).toEqual(new Set(around.filter(Number.isFinite)));
    expect(longestOfEachSize(factory, kind, diameter)).toHaveLength(
      new Set(sizes.filter((size) => size <= diameter)).size,
    );
    expect(longestReach(factory, kind)).toBe(Math.max(0, ...own.map(({ reachMm }) => reachMm)));
  }
});

test('a new snapshot gets a new index', () => {
  const longer = { ...toolsOfSize(starter, 'drill', 6, 0)[0], name: 'Long one', reachMm: 300 };
  const bought = { ...starter, tools: [...starter.tools, longer] };
  expect(toolsOfSize(bought, 'drill', 6, 0).at(-1)).toBe(longer);
  expect(toolsOfSize(starter, 'drill', 6, 0)).not.toContain(longer);
});
