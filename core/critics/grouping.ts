/** Words remarks as findings. The copies of a pattern make one, and so do features with the very same fault. */
import type { ResolvedFeature } from '../design/resolve.ts';
import { UNRECOGNISED } from '../design/shapes/shape.ts';
import { groupBy } from '../maths/collections.ts';
import { listOf } from '../maths/words.ts';
import type { Remark } from './critic.ts';
import { SEVERITIES, type Finding, type Fix } from './finding.ts';

const MAX_NAMED = 3;

interface Group {
  /** It speaks for them all. */
  lead: Remark;
  all: Remark[];
}

const idsOf = ({ about }: Remark): string[] => (Array.isArray(about) ? about : [about.source, about.id]);

/** "Hole cable": a shape as a sentence starts with it. */
function titleOf({ type, source, id, detail }: ResolvedFeature): string {
  if (detail === UNRECOGNISED) return `What is not recognised in ${id}`;
  const named = detail === 'counterbore' ? `the counterbore of ${source}` : `${type} ${source}`;
  const title = id === source ? named : `a copy of ${named} in ${id}`;
  return title[0].toUpperCase() + title.slice(1);
}

function worstCopies(remarks: Remark[]): Group[] {
  const byDefinition = groupBy(remarks, ({ about }) =>
    Array.isArray(about) ? about : `${about.detail} ${about.source}`,
  );
  const rank = ({ severity }: Remark): number => SEVERITIES.indexOf(severity);
  const excess = (remark: Remark): number => Math.round(100 * (remark.excess ?? 0));
  return [...byDefinition.values()].map((all) => ({
    lead: [...all].sort((a, b) => rank(a) - rank(b) || excess(b) - excess(a))[0],
    all,
  }));
}

/** The fixes that every lead offers, each applied to them all. */
export function sharedFixes(leads: Pick<Remark, 'fixes'>[]): Fix[] {
  return (leads[0].fixes ?? []).flatMap(({ label }) => {
    const each = leads.flatMap(({ fixes = [] }) => fixes.find((fix) => fix.label === label) ?? []);
    return each.length === leads.length ? [{ label, changes: each.flatMap(({ changes }) => changes) }] : [];
  });
}

export const someOf = (names: string[]): string => listOf(names, MAX_NAMED);

function othersOf(groups: Group[]): string {
  const copies = groups.flatMap(({ all }) => all).length - groups.length;
  const names = groups.slice(1).map(({ lead }) => idsOf(lead)[0]);
  const others = [
    someOf(names),
    copies > 0 ? `${copies} of ${names.length > 0 ? 'their' : 'its'} copies` : '',
  ].filter(Boolean);
  return others.length > 0 ? ` The same goes for ${others.join(', and ')}.` : '';
}

export function findingsFrom(rule: string, part: string, remarks: Remark[]): Finding[] {
  const alike = groupBy(worstCopies(remarks), ({ lead: { about, severity, text } }) =>
    Array.isArray(about) ? about : `${severity} ${about.detail} ${text}`,
  );
  return [...alike.values()].map((groups) => {
    const { about, text, severity, mark, source, asks } = groups[0].lead;
    const all = groups.flatMap((group) => [group.lead, ...group.all.filter((other) => other !== group.lead)]);
    return {
      rule,
      severity,
      part,
      features: [...new Set(all.flatMap(idsOf))],
      message: Array.isArray(about) ? text : `${titleOf(about)} ${text}${othersOf(groups)}`,
      mark: mark && { ...mark, lines: all.flatMap((remark) => remark.mark?.lines ?? []) },
      source,
      fixes: sharedFixes(groups.map(({ lead }) => lead)),
      asks,
    };
  });
}
