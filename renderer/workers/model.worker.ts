/** Geometry and critics. */
import './no-eval.ts';
import { expose, transfer } from 'comlink';
import { studyDesign } from '../../core/analysis/assembly.ts';
import { buildDesign } from '../../core/analysis/check.ts';
import { viewDesign, type DesignView } from '../../core/analysis/view.ts';
import type { Study } from '../../core/assembly/study.ts';
import { resolveDesign } from '../../core/design/resolve.ts';
import type { Design } from '../../core/design/schema.ts';
import { applyChanges, type Change, type StoredFactory } from '../../core/factory/changes.ts';
import { freeSpot } from '../../core/geometry/free-spot.ts';
import type { Vec3 } from '../../core/maths/vector.ts';
import { targetsOf } from '../viewport/targets.ts';
import { builder } from './kernel.ts';

let factory: StoredFactory;

const api = {
  async prepare(snapshot: StoredFactory): Promise<void> {
    factory = snapshot;
  },
  async amend(changes: Change[]): Promise<void> {
    factory = applyChanges(factory, changes);
    (await builder).forgetMeasurements();
  },
  async view(design: Design, withCritics: boolean): Promise<DesignView> {
    const view = viewDesign(design, factory, (await builder).build, withCritics);
    return transfer(
      view,
      [...view.parts, ...view.fasteners].flatMap(({ mesh }) =>
        Object.values(mesh).map(({ buffer }: Float32Array) => buffer),
      ),
    );
  },
  async study(design: Design): Promise<Study> {
    return studyDesign(design, factory, buildDesign(design, factory, (await builder).build));
  },
  targetsOf,
  async focus(partId: string, featureId: string): Promise<void> {
    (await builder).focus(partId, featureId);
  },
  async freeSpot(design: Design, partId: string): Promise<Vec3 | undefined> {
    const model = (await builder).build(resolveDesign(design).parts).find(({ id }) => id === partId);
    return model && freeSpot(model);
  },
};

export type ModelApi = typeof api;
expose(api);
