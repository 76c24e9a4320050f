/** One step of the route as a three.js object: the workpiece, the tool and holder, and what is removed or hit, seen through. */
import { BufferAttribute, BufferGeometry, Mesh, MeshBasicMaterial } from 'three';
import type { DisplayMesh } from '../../core/geometry/display.ts';
import { WORLD, type Bounds } from '../../core/maths/frame.ts';
import { COLOURS, ModelObject, type Body } from '../viewport/model-object.ts';
import type { StepView } from '../workers/studies.worker.ts';

const TINTS = {
  workpiece: [COLOURS.plain, COLOURS.selected],
  tool: ['#d9b25f'],
  holder: [COLOURS.fastener],
};

const VEILS = {
  removed: new MeshBasicMaterial({
    color: COLOURS.warning,
    transparent: true,
    opacity: 0.35,
    depthWrite: false,
  }),
  collision: new MeshBasicMaterial({
    color: COLOURS.error,
    transparent: true,
    opacity: 0.8,
    depthTest: false,
  }),
};

export class StepObject extends ModelObject {
  private readonly veils: BufferGeometry[] = [];

  /** `bounds` stay the same from step to step, so that the view holds still. */
  constructor(view: StepView, bounds: Bounds) {
    const bodyOf = (id: string, colours: string[], mesh?: DisplayMesh): Body[] =>
      mesh ? [{ path: id, frame: WORLD, colours, part: { id, shapes: [], mesh, bounds, volumeMm3: 0 } }] : [];
    super(
      (['workpiece', 'tool', 'holder'] as const).flatMap((id) => bodyOf(id, TINTS[id], view[id])),
      [],
      undefined,
    );
    for (const id of ['removed', 'collision'] as const) {
      const positions = view[id]?.positions;
      if (!positions) continue;
      const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3));
      this.veils.push(geometry);
      this.add(new Mesh(geometry, VEILS[id]));
    }
  }

  override release(): void {
    super.release();
    for (const geometry of this.veils) geometry.dispose();
  }
}
