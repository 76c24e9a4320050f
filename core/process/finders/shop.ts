/** FIND holds, shortfall, work and run: what the factory says. */
import { inUnits } from '../../design/units.ts';
import type { Properties } from '../../equation/equation.ts';
import { processOf } from '../../factory/lookup.ts';
import { gradeWidthMm } from '../../factory/fits.ts';
import type { Factory, Tool } from '../../factory/schema.ts';
import { isSet, type Argument, type Finder } from '../../rules/firing.ts';
import type { Job } from '../job.ts';
import { machinesAble, timeOn, type Work } from '../timing.ts';
import { asNumber, asSet, asText } from './arguments.ts';

const TOOLS_BY_NAME = new WeakMap<Tool[], Map<string, Tool>>();

function toolNamed({ tools }: Factory, name: string): Tool | undefined {
  const known = TOOLS_BY_NAME.get(tools) ?? new Map(tools.map((tool) => [tool.name, tool]));
  TOOLS_BY_NAME.set(tools, known);
  return known.get(name);
}

/** Reads back the set that `FIND run` gave. */
export function workOf(run: Properties, job: Job): Work {
  const text = (name: string): string => asText(run.get(name) ?? '');
  const number = (name: string, otherwise?: number): number => asNumber(run.get(name) ?? otherwise);
  const count = number('count', 1);
  const tool = toolNamed(job.factory, text('tool'));
  return {
    process: text('process'),
    ability: text('by') || text('process'),
    station: text('station'),
    approach: text('approach'),
    needs: text('needs'),
    toolName: text('tool'),
    tool,
    count,
    isInPlace: run.has('in_place'),
    price: count * number('price', 0),
    cut:
      tool && run.has('path')
        ? {
            tool,
            diameterMm: number('cutting_diameter', tool.diameterMm),
            pathMm: count * number('path'),
            sectionMm2: Math.max(1e-6, number('section', 0)),
            feedFactor: number('feed_factor', 1),
            pitchMm: number('pitch', 0),
          }
        : undefined,
    passes: count * number('passes', 1),
    fixedMinutes: count * number('minutes', 0),
  };
}

export function shopFinders(job: Job): Record<string, Finder> {
  const { factory } = job;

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
      // The part is on a mill or a lathe in any case. Any other station is a setup more.
      const isApart = !work.isInPlace && !['mill', 'lathe'].includes(work.station);
      const costs = machines.map((machine) => {
        const minutes =
          timeOn(machine, work, job).minutes +
          machine.toolChangeMinutes +
          (machine.toolSetupMinutes + (isApart ? machine.setupMinutes : 0)) / job.quantity;
        return work.price + (minutes * machine.ratePerHour) / 60;
      });
      return { ...Object.fromEntries(run), cost: Math.min(...costs) };
    },
  };
}
