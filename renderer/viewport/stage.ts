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
  type Plane,
} from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { centreOf, cornersOf, sizeOf, type Bounds, type Frame } from '../../core/maths/frame.ts';
import { along, dot, magnitude, subtract, type Vec3 } from '../../core/maths/vector.ts';
import type { Body, Hit, ModelObject } from './model-object.ts';
import { CLIPPING } from './section.ts';

/** Where the eye is, from the part. Top leans a hair to the front, which keeps Y up on the screen. */
export const VIEWS = {
  Iso: [0.75, -1.2, 1],
  Top: [0, -1e-4, 1],
  Front: [0, -1, 0],
  Right: [1, 0, 0],
  Bottom: [0, -1e-4, -1],
  Back: [0, 1, 0],
  Left: [-1, 0, 0],
} satisfies Record<string, Vec3>;

/** Shift swaps orbiting and panning. */
export const MICE: Record<
  string,
  { hint: string; buttons: OrbitControls['mouseButtons']; scrollPans?: boolean }
> = {
  Standard: {
    hint: 'left orbits, right pans',
    buttons: { LEFT: MOUSE.ROTATE, MIDDLE: MOUSE.PAN, RIGHT: MOUSE.PAN },
  },
  Onshape: { hint: 'right orbits, middle pans', buttons: { MIDDLE: MOUSE.PAN, RIGHT: MOUSE.ROTATE } },
  Fusion: { hint: 'middle pans, with Shift orbits', buttons: { MIDDLE: MOUSE.PAN } },
  Trackpad: {
    hint: 'two fingers pan, pinch zooms',
    buttons: { LEFT: MOUSE.ROTATE, RIGHT: MOUSE.PAN },
    scrollPans: true,
  },
};

export const REACH_PIXELS = 7;

export class Stage {
  private readonly renderer: WebGLRenderer;
  private readonly scene = new Scene();
  private readonly camera = new OrthographicCamera();
  private readonly controls: OrbitControls;
  private readonly resizer = new ResizeObserver(() => this.resize());
  private readonly onDraw: () => void;
  private readonly size = new Vector2(1, 1);
  private model?: ModelObject;
  private scrollPans = false;
  private isPosed = false;
  private bounds: Bounds = { min: [0, 0, 0], max: [100, 100, 100] };
  private frame = 0;
  /** The user has not moved the view since it was fitted, so it stays fitted as the panel changes size. */
  private fitted = true;

  /** Throws where there is no WebGL 2. */
  constructor(canvas: HTMLCanvasElement, onDraw: () => void) {
    this.onDraw = onDraw;
    this.renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true, stencil: true });
    this.renderer.localClippingEnabled = true;
    // Asking for each shader's log makes the page wait until it is compiled.
    this.renderer.debug.checkShaderErrors = false;
    canvas.addEventListener('wheel', (event) => this.scroll(event), { capture: true, passive: false });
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
    this.controls.listenToKeyEvents(canvas);
    this.controls.addEventListener('change', () => {
      this.fitted = false;
      this.draw();
    });
    this.resizer.observe(canvas);
  }

  get mmPerPixel(): number {
    return 1 / this.camera.zoom;
  }

  /** While the user has not moved the view, it follows a model that grows or shrinks, unless it is to `hold` still. */
  show(model: ModelObject, section: Plane | undefined, hold: boolean): void {
    this.model?.release();
    this.model = model;
    this.scene.add(model);
    CLIPPING.splice(0, Infinity, ...(section ? [section] : []));
    const size = magnitude(sizeOf(model.bounds));
    if (size > 0 && size < Infinity) this.bounds = model.bounds;
    if (this.fitted && !hold) this.fit();
    this.draw();
  }

  /** Moves the bodies by their offsets. A fitted view frames them as they would be at `resting`. */
  pose(offsets: Map<string, Vec3> | undefined, resting: Map<string, Vec3> | undefined): void {
    if (!this.model || (!offsets && !this.isPosed)) return;
    this.isPosed = offsets !== undefined;
    this.model.pose(offsets);
    const bounds = resting ? this.model.boundsWhen(resting) : this.model.bounds;
    if (magnitude(sizeOf(bounds)) < Infinity) this.bounds = bounds;
    if (this.fitted) this.fit();
    this.draw();
  }

  useMouse(name: string): void {
    this.controls.mouseButtons = MICE[name].buttons;
    this.scrollPans = MICE[name].scrollPans ?? false;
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

  /** Where a direction of the model points on the screen, as a unit vector would be drawn: y is down, z towards the eye. */
  onScreen(direction: Vec3): Vec3 {
    const { x, y, z } = new Vector3(...direction).transformDirection(this.camera.matrixWorldInverse);
    return [x, -y, z];
  }

  /** What is under a pixel; failing that, what is nearest within `spread` pixels. */
  hit(x: number, y: number, spread: number, counts?: (body: Body) => boolean): Hit | undefined {
    const offsets = [[0, 0]];
    for (let step = REACH_PIXELS / 2; step <= spread; step *= 1.5)
      offsets.push([step, 0], [-step, 0], [0, step], [0, -step]);
    for (const [right, down] of offsets) {
      const hit = this.model?.hit(this.rayAt(x + right, y + down), REACH_PIXELS * this.mmPerPixel, counts);
      if (hit) return hit;
    }
    return undefined;
  }

  /** The point of a frame's plane under a pixel, unless the plane is seen edge on. */
  onPlane(x: number, y: number, { origin, z }: Frame): Vec3 | undefined {
    const { origin: eye, direction } = this.rayAt(x, y).ray;
    const [from, way]: Vec3[] = [
      [eye.x, eye.y, eye.z],
      [direction.x, direction.y, direction.z],
    ];
    return Math.abs(dot(way, z)) < 0.02
      ? undefined
      : along(from, way, dot(subtract(origin, from), z) / dot(way, z));
  }

  dispose(): void {
    cancelAnimationFrame(this.frame);
    this.resizer.disconnect();
    this.controls.dispose();
    this.model?.release();
    this.renderer.dispose();
  }

  private rayAt(x: number, y: number): Raycaster {
    const raycaster = new Raycaster();
    raycaster.setFromCamera(new Vector2((2 * x) / this.size.x - 1, 1 - (2 * y) / this.size.y), this.camera);
    raycaster.ray.recast(this.camera.near);
    return raycaster;
  }

  /** A pinch arrives as a scroll with Ctrl held, and is left to zoom. */
  private scroll(event: WheelEvent): void {
    if (!this.scrollPans || event.ctrlKey) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    this.controls.pan(-event.deltaX, -event.deltaY);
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
