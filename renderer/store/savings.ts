/** Prices the fixes on offer, one after another, on a worker of its own: a new plan never waits for them. */
import { create } from 'zustand';
import type { Saving } from '../../core/analysis/saving.ts';
import type { Fix } from '../../core/critics/finding.ts';
import { followShop, newPlanner } from './planner.ts';
import { useStudio, type Studio } from './studio.ts';

/** Each takes a plan of its own, so only the first few are priced, and only once the designer has paused. */
const [MAX_FIXES, PAUSE_MS] = [12, 400];

export const useSavings = create<ReadonlyMap<Fix, Saving>>(() => new Map());

const pricer = newPlanner('A fix could not be priced');

let timer: ReturnType<typeof setTimeout> | undefined;

function price(state: Studio, before: Studio): void {
  const { planned, viewed } = state;
  followShop(pricer, state, before);
  if (planned === before.planned && viewed === before.viewed) return;
  clearTimeout(timer);
  const isCurrent = (): boolean =>
    useStudio.getState().planned === planned && useStudio.getState().viewed === viewed;
  const fixes = viewed?.view.findings.flatMap((finding) => finding.fixes ?? []).slice(0, MAX_FIXES) ?? [];
  if (!planned || planned.of !== viewed?.of || fixes.length === 0) return;
  timer = setTimeout(() => {
    useSavings.setState(new Map(), true);
    pricer.request(async (api) => {
      for (const fix of fixes) {
        const saving = isCurrent() && (await api.saving(planned.of, planned.plan, fix));
        if (saving && isCurrent()) useSavings.setState((known) => new Map(known).set(fix, saving), true);
      }
    });
  }, PAUSE_MS);
}

export function startPricing(): void {
  useStudio.subscribe(price);
}
