/** A part as three.js objects: shaded faces tinted by feature, crisp edges, and the selection seen through the solid. */
import {
  BufferAttribute,
  BufferGeometry,
  Color,
  DoubleSide,
  Group,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshBasicMaterial,
  MeshStandardMaterial,
  type Raycaster,
} from 'three';
import type { PartView } from '../../core/analysis/view.ts';
import type { Finding } from '../../core/critics/critic.ts';

const COLOURS = {
  plain: '#aeb8c4',
  selected: '#4c93f0',
  warning: '#f0a432',
  error: '#e5534b',
  info: '#aeb8c4',
};

const FACES = new MeshStandardMaterial({
  vertexColors: true,
  roughness: 0.6,
  metalness: 0.1,
  polygonOffset: true,
  polygonOffsetFactor: 1,
  polygonOffsetUnits: 1,
});
const EDGES = new LineBasicMaterial({ color: '#232a33' });
const GHOST = new MeshBasicMaterial({
  color: COLOURS.selected,
  transparent: true,
  opacity: 0.2,
  depthTest: false,
  side: DoubleSide,
});
const MARKS = new LineBasicMaterial({ color: '#d92d20', depthTest: false, transparent: true });

const positioned = (positions: Float32Array): BufferGeometry =>
  new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3));

export class PartObject extends Group {
  private readonly part: PartView;
  private readonly faces: Mesh;

  constructor(part: PartView, findings: Finding[], selected: string | undefined) {
    super();
    this.part = part;
    const { positions, normals, featureOf, edges } = part.mesh;
    const tints = part.shapes.map(({ id }) => {
      const severity = findings.find(({ features }) => features.includes(id))?.severity;
      return new Color(COLOURS[severity ?? (id === selected ? 'selected' : 'plain')]);
    });
    const colours = new Float32Array(positions.length);
    const ghost: number[] = [];
    featureOf.forEach((feature, triangle) => {
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        tints[feature].toArray(colours, 3 * corner);
        if (part.shapes[feature].id === selected) ghost.push(corner);
      }
    });
    const shaded = positioned(positions)
      .setAttribute('normal', new BufferAttribute(normals, 3))
      .setAttribute('color', new BufferAttribute(colours, 3));
    const marks = Float32Array.from(findings.flatMap(({ mark }) => mark?.lines.flat(2) ?? []));
    this.faces = new Mesh(shaded, FACES);
    this.add(
      this.faces,
      new LineSegments(positioned(edges), EDGES),
      new Mesh(positioned(positions).setIndex(ghost), GHOST),
      new LineSegments(positioned(marks), MARKS),
    );
  }

  featureAt(raycaster: Raycaster): string | undefined {
    const triangle = raycaster.intersectObject(this.faces).at(0)?.faceIndex;
    return typeof triangle === 'number' ? this.part.shapes[this.part.mesh.featureOf[triangle]].id : undefined;
  }

  release(): void {
    this.removeFromParent();
    for (const child of this.children)
      if ('geometry' in child && child.geometry instanceof BufferGeometry) child.geometry.dispose();
  }
}
