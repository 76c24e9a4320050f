/** FIND tool, largest_tool, smallest_tool, tap and broach. Given a feature's set last, they allow for each tool's holder. */
import { formatLength } from '../../design/units.ts';
import { largestTool, reaches, smallestTool, toolsOfSize } from '../../factory/lookup.ts';
import type { Tool } from '../../factory/schema.ts';
import { accessTo } from '../../geometry/access.ts';
import { least } from '../../maths/collections.ts';
import { directionNamed } from '../../maths/vector.ts';
import type { Argument, Finder } from '../../rules/firing.ts';
import { mouthAccess, reachWith } from '../holder.ts';
import type { Job } from '../job.ts';
import type { Subject } from '../subjects.ts';
import { broachFor, tapsFor, toolName } from '../tooling.ts';
import { asNumber, asText, perSubject } from './arguments.ts';

const toolSet = (tool: Tool): ReturnType<Finder> => ({
  name: tool.name,
  diameter: tool.diameterMm,
  reach: tool.reachMm,
});

const kindName = (kind: Argument): string => toolName(asText(kind));

export function toolFinders(job: Job, subjects: Subject[]): Record<string, Finder> {
  const { factory, model } = job;
  const length = (mm: Argument): string => formatLength(asNumber(mm), job.units);

  const extraFor = perSubject(subjects, ({ shapes, facts }) => {
    const { kind, approach, reach = 0 } = typeof facts === 'object' ? facts : {};
    const mouth = kind === 'countersink' ? directionNamed(String(approach)) : undefined;
    const open = shapes.flatMap((index) => {
      const access = mouth ? mouthAccess(model.features[index], mouth) : accessTo(model, index);
      return access ? { index, access } : [];
    });
    const plainMm = Number(reach);
    return (tool: Tool): number =>
      Math.max(0, ...open.map(({ index, access }) => reachWith(model, index, access, tool) - plainMm));
  });

  function needOf(reach: Argument, feature?: Argument): (tool: Tool) => number {
    const extra = feature === undefined ? '' : extraFor(feature);
    return (tool) => asNumber(reach) + (typeof extra === 'string' ? 0 : extra(tool));
  }

  function firstThatReaches(tools: Tool[], what: string, need: (tool: Tool) => number): ReturnType<Finder> {
    const tool = tools.find((candidate) => reaches(candidate, need(candidate)));
    const longest = least(tools, ({ reachMm }) => -reachMm);
    if (!longest) return `the shop has no ${what}`;
    return tool
      ? toolSet(tool)
      : `the longest ${what} reaches ${length(longest.reachMm)}, and ${length(need(longest))} is needed`;
  }

  return {
    tool(kind, diameter, within, reach, feature) {
      const tools = toolsOfSize(factory, asText(kind), asNumber(diameter), asNumber(within));
      return firstThatReaches(tools, `Ø${length(diameter)} ${kindName(kind)}`, needOf(reach, feature));
    },
    largest_tool(kind, diameter, reach, feature) {
      const need = needOf(reach, feature);
      const what = `no ${kindName(kind)} of ${length(diameter)} or less`;
      const first = largestTool(factory, asText(kind), asNumber(diameter), asNumber(reach));
      if (!first) return `${what} reaches ${length(reach)}`;
      if (reaches(first, need(first))) return toolSet(first);
      const tool = largestTool(factory, first.kind, first.diameterMm, asNumber(reach), (other) =>
        reaches(other, need(other)),
      );
      return tool ? toolSet(tool) : `${what} reaches the ${length(need(first))} that keeps its holder clear`;
    },
    smallest_tool(kind, reach) {
      const tool = smallestTool(factory, asText(kind), asNumber(reach));
      return tool ? toolSet(tool) : `no ${kindName(kind)} reaches ${length(reach)}`;
    },
    tap: (thread, reach, feature) =>
      firstThatReaches(tapsFor(factory, asText(thread)), `${asText(thread)} tap`, needOf(reach, feature)),
    broach: perSubject(subjects, ({ index }) => {
      const tool = broachFor(job, index);
      return tool ? toolSet(tool) : {};
    }),
  };
}
