/** FIND holds, shortfall, tool, largest_tool, smallest_tool, tap, work and run: what the factory says. */
import { formatLength, inUnits } from '../../design/units.ts';
import type { Properties } from '../../equation/equation.ts';
import { largestTool, processOf, reaches, smallestTool, toolsOfSize } from '../../factory/lookup.ts';
import { gradeWidthMm } from '../../factory/fits.ts';
import type { Tool } from '../../factory/schema.ts';
import { least } from '../../maths/collections.ts';
import { isSet, type Argument, type Finder } from '../../rules/firing.ts';
import type { Job } from '../job.ts';
import { machinesAble, timeOn, type Work } from '../timing.ts';
import { tapsFor, toolName } from '../tooling.ts';
import { asNumber, asSet, asText } from './arguments.ts';

const toolSet = (tool: Tool): ReturnType<Finder> => ({
  name: tool.name,
  diameter: tool.diameterMm,
  reach: tool.reachMm,
});

const kindName = (kind: Argument): string => toolName(asText(kind));

/** Reads back the set that `FIND run` gave. */
export function workOf(run: Properties, job: Job): Work {
  const text = (name: string): string => asText(run.get(name) ?? '');
  const number = (name: string, otherwise?: number): number => asNumber(run.get(name) ?? otherwise);
  const count = number('count', 1);
  const tool = run.has('path') ? job.factory.tools.find(({ name }) => name === text('tool')) : undefined;
  return {
    process: text('process'),
    station: text('station'),
    approach: text('approach'),
    needs: text('needs'),
    toolName: text('tool'),
    cut: tool && {
      tool,
      diameterMm: number('cutting_diameter', tool.diameterMm),
      pathMm: count * number('path'),
      sectionMm2: Math.max(1e-6, number('section', 0)),
      feedFactor: number('feed_factor', 1),
      pitchMm: number('pitch', 0),
    },
    passes: count * number('passes', 1),
    fixedMinutes: count * number('minutes', 0),
  };
}

export function shopFinders(job: Job): Record<string, Finder> {
  const { factory } = job;
  const length = (mm: Argument): string => formatLength(asNumber(mm), job.units);

  function firstThatReaches(tools: Tool[], what: string, reach: Argument): ReturnType<Finder> {
    const tool = tools.find((candidate) => reaches(candidate, asNumber(reach)));
    const longest = least(tools, ({ reachMm }) => -reachMm);
    if (!longest) return `the shop has no ${what}`;
    return tool
      ? toolSet(tool)
      : `the longest ${what} reaches ${length(longest.reachMm)}, and ${length(reach)} is needed`;
  }

  /** If a process cannot hold a feature's tolerance or finish: why not, and the best that it can do instead. */
  function shortfall(
    process?: Argument,
    feature?: Argument,
  ): { fault?: string; grade?: number; finish?: number } {
    const { name, bestGrade, bestRaUm } = processOf(factory, asText(process));
    const set = asSet(feature);
    const [grade, finish] = [asNumber(set.get('grade') ?? 99), asNumber(set.get('finish') ?? 99)];
    const best = { grade: Math.max(grade, bestGrade), finish: Math.max(finish, bestRaUm) };
    if (grade < bestGrade) {
      const held = inUnits(gradeWidthMm(bestGrade, asNumber(set.get('size'))) / 2, job.units);
      return {
        ...best,
        fault: `its tolerance is IT${grade}, and this shop can ${name} to IT${bestGrade} (±${held} ${job.units} at this size)`,
      };
    }
    return finish < bestRaUm
      ? { ...best, fault: `its finish is Ra ${finish}, and this shop can ${name} to Ra ${bestRaUm}` }
      : {};
  }

  return {
    holds: (process, feature) => shortfall(process, feature).fault ?? {},
    shortfall,
    tool(kind, diameter, within, reach) {
      const tools = toolsOfSize(factory, asText(kind), asNumber(diameter), asNumber(within));
      return firstThatReaches(tools, `Ø${length(diameter)} ${kindName(kind)}`, reach);
    },
    largest_tool(kind, diameter, reach) {
      const tool = largestTool(factory, asText(kind), asNumber(diameter), asNumber(reach));
      return tool
        ? toolSet(tool)
        : `no ${kindName(kind)} of ${length(diameter)} or less reaches ${length(reach)}`;
    },
    smallest_tool(kind, reach) {
      const tool = smallestTool(factory, asText(kind), asNumber(reach));
      return tool ? toolSet(tool) : `no ${kindName(kind)} reaches ${length(reach)}`;
    },
    tap(thread, reach) {
      return firstThatReaches(tapsFor(factory, asText(thread)), `${asText(thread)} tap`, reach);
    },
    work: (station, approach = '', feature) => ({
      station: asText(station),
      approach: asText(approach),
      features: feature === undefined ? [] : [asText(feature)],
    }),
    run(process, tool, details) {
      const name = asText(tool !== undefined && isSet(tool) ? tool.get('name') : tool);
      const run = new Map(asSet(details)).set('process', asText(process)).set('tool', name);
      const work = workOf(run, job);
      const machines = machinesAble(job, work);
      if (typeof machines === 'string') return machines;
      const costs = machines.map((machine) => {
        const minutes =
          timeOn(machine, work, job).minutes +
          machine.toolChangeMinutes +
          machine.toolSetupMinutes / job.quantity;
        return (minutes * machine.ratePerHour) / 60;
      });
      return { ...Object.fromEntries(run), cost: Math.min(...costs) };
    },
  };
}
