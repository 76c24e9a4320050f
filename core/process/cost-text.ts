/** Costs in words. The cost of a part of the work is never allowed to look like the price. */

export interface Costed {
  unitCost: number;
  /** Nothing is left out of that: all is planned, and all that is bought has a price. */
  isPriced: boolean;
}

/** "28.81", "at least 11.53", or "not known" where nothing at all has a cost. */
export function describeCost({ unitCost, isPriced }: Costed): string {
  if (isPriced) return unitCost.toFixed(2);
  return unitCost < 0.005 ? 'not known' : `at least ${unitCost.toFixed(2)}`;
}
