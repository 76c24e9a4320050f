/** Writing solids. Started only when one is exported. */
import './no-eval.ts';
import { expose } from 'comlink';
import { bodiesOf } from '../../core/analysis/bodies.ts';
import { buildDesign } from '../../core/analysis/check.ts';
import type { Design } from '../../core/design/schema.ts';
import type { Factory } from '../../core/factory/schema.ts';
import { MESH_WRITERS } from '../../core/formats/meshes/write.ts';
import type { MeshFormat } from '../../core/formats/names.ts';
import { builder } from './kernel.ts';

const api = {
  async write(format: MeshFormat, design: Design, factory: Factory, partId?: string): Promise<Uint8Array> {
    return MESH_WRITERS[format](
      bodiesOf(design, buildDesign(design, factory, (await builder).build), partId),
    );
  },
};

export type SolidsApi = typeof api;
expose(api);
