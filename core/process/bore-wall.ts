/** Judges the wall round a bore by the shop's limits, which are shares of the hole's diameter. */
import { limitOf } from '../factory/lookup.ts';
import type { Limit } from '../factory/schema.ts';
import { coaxial, thinnestWall, type Bore, type Wall } from '../geometry/bore.ts';
import type { Job } from './job.ts';

export const TOUCHING_MM = 2e-3;

export interface ThinWall extends Wall {
  wantedMm: number;
  breaksOut: boolean;
  isError: boolean;
  /** The wall of a bush or a washer. It is even all round, so the shop has a gentler limit for it. */
  concentric: boolean;
  limit: Limit;
}

/** The wall, if it is thinner than the shop wants. */
export function thinWall({ model, factory, material }: Job, bore: Bore): ThinWall | undefined {
  // A counterbore only houses a head, so its wall is judged by the hole that it belongs to.
  const { thread, shape } = model.features[bore.index - Number(bore.feature.detail === 'counterbore')];
  const diameter = thread?.majorMm ?? 2 * (shape.form === 'round' ? shape.radius : bore.radiusMm);
  const wantedBy = (limit: Limit): number => Math.max(limit.warning, limit.error, 0.01) * diameter;
  const usual = limitOf(factory, 'hole-near-edge', material);
  const wall = usual && thinnestWall(model, bore, wantedBy(usual));
  if (!wall) return undefined;
  const concentric = coaxial(bore.feature, wall.neighbour);
  const limit = (concentric && limitOf(factory, 'concentric-bore', material)) || usual;
  if (wall.thicknessMm > wantedBy(limit) - TOUCHING_MM) return undefined;
  const breaksOut = wall.thicknessMm < TOUCHING_MM;
  const isError = breaksOut || wall.thicknessMm < limit.error * diameter - TOUCHING_MM;
  return { ...wall, wantedMm: wantedBy(limit), breaksOut, isError, concentric, limit };
}
