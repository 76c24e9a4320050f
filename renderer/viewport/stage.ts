/** The 3D view: an orthographic camera with Z up, which draws only when something has changed. */
import {
  DirectionalLight,
  HemisphereLight,
  MOUSE,
  OrthographicCamera,
  Raycaster,
  Scene,
  Vector2,
  Vector3,
  WebGLRenderer,
} from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { centreOf, cornersOf, sizeOf, type Bounds } from '../../core/maths/frame.ts';
import { magnitude, type Vec3 } from '../../core/maths/vector.ts';
import type { PartObject } from './part-object.ts';

/** Where the eye is, from the part. Top leans a hair to the front, which keeps Y up on the screen. */
export const VIEWS = {
  Iso: [0.75, -1.2, 1],
  Top: [0, -1e-4, 1],
  Front: [0, -1, 0],
  Right: [1, 0, 0],
} satisfies Record<string, Vec3>;

export class Stage {
  private readonly renderer: WebGLRenderer;
  private readonly scene = new Scene();
  private readonly camera = new OrthographicCamera();
  private readonly controls: OrbitControls;
  private readonly resizer = new ResizeObserver(() => this.resize());
  private readonly onDraw: () => void;
  private readonly size = new Vector2(1, 1);
  private part?: PartObject;
  private bounds: Bounds = { min: [0, 0, 0], max: [100, 100, 100] };
  private frame = 0;
  /** The user has not moved the view since it was fitted, so it stays fitted as the panel changes size. */
  private fitted = true;

  /** Throws where there is no WebGL 2. */
  constructor(canvas: HTMLCanvasElement, onDraw: () => void) {
    this.onDraw = onDraw;
    this.renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.camera.up.set(0, 0, 1);
    this.camera.position.fromArray(VIEWS.Iso);
    const key = new DirectionalLight('#ffffff', 1.7);
    key.position.set(-0.5, 0.9, 1);
    this.camera.add(key, key.target);
    const sky = new HemisphereLight('#ffffff', '#7c8594', 1.5);
    sky.position.set(0.2, -0.1, 1);
    this.scene.add(this.camera, sky);
    this.controls = new OrbitControls(this.camera, canvas);
    this.controls.zoomToCursor = true;
    this.controls.mouseButtons = { LEFT: MOUSE.ROTATE, MIDDLE: MOUSE.PAN, RIGHT: MOUSE.PAN };
    this.controls.listenToKeyEvents(canvas);
    this.controls.addEventListener('change', () => this.draw());
    this.controls.addEventListener('start', () => (this.fitted = false));
    this.resizer.observe(canvas);
  }

  show(part: PartObject | undefined, bounds: Bounds | undefined): void {
    this.part?.release();
    this.part = part;
    if (part) this.scene.add(part);
    if (bounds && magnitude(sizeOf(bounds)) > 0) this.bounds = bounds;
    this.draw();
  }

  /** Frames the part, from a given side or from where the eye now is. */
  fit(from?: Vec3): void {
    const { camera, controls, bounds } = this;
    const eye = from ? new Vector3(...from) : camera.position.clone().sub(controls.target);
    controls.target.fromArray(centreOf(bounds));
    camera.position.copy(controls.target).add(eye.setLength(2 * magnitude(sizeOf(bounds))));
    controls.update();
    camera.updateMatrixWorld();
    const corners = cornersOf(bounds).map((corner) =>
      new Vector3(...corner).applyMatrix4(camera.matrixWorldInverse),
    );
    camera.zoom = 0.36 / Math.max(...corners.flatMap(({ x, y }) => [x / this.size.x, y / this.size.y]));
    this.fitted = true;
    this.draw();
  }

  /** Pixels from the canvas's top left corner. */
  project(point: Vec3): [number, number] {
    const { x, y } = new Vector3(...point).project(this.camera);
    return [((x + 1) / 2) * this.size.x, ((1 - y) / 2) * this.size.y];
  }

  /** Where a direction of the model points on the screen, as a unit vector would be drawn: y is down. */
  onScreen(direction: Vec3): [number, number] {
    const { x, y } = new Vector3(...direction).transformDirection(this.camera.matrixWorldInverse);
    return [x, -y];
  }

  featureAt(x: number, y: number): string | undefined {
    const raycaster = new Raycaster();
    raycaster.setFromCamera(new Vector2((2 * x) / this.size.x - 1, 1 - (2 * y) / this.size.y), this.camera);
    raycaster.ray.recast(this.camera.near);
    return this.part?.featureAt(raycaster);
  }

  dispose(): void {
    cancelAnimationFrame(this.frame);
    this.resizer.disconnect();
    this.controls.dispose();
    this.part?.release();
    this.renderer.dispose();
  }

  private resize(): void {
    const { clientWidth: width, clientHeight: height } = this.renderer.domElement;
    if (width === 0 || height === 0) return;
    this.size.set(width, height);
    this.renderer.setDrawingBufferSize(width, height, devicePixelRatio);
    Object.assign(this.camera, { left: -width / 2, right: width / 2, top: height / 2, bottom: -height / 2 });
    if (this.fitted) this.fit();
    this.draw();
  }

  private draw(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      const depth =
        this.camera.position.distanceTo(new Vector3(...centreOf(this.bounds))) +
        magnitude(sizeOf(this.bounds));
      Object.assign(this.camera, { near: -depth, far: depth }).updateProjectionMatrix();
      this.renderer.render(this.scene, this.camera);
      this.onDraw();
    });
  }
}
