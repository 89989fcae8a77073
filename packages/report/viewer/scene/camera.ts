// Where the viewer stands, by pointer and by keyboard.
import { PerspectiveCamera, type Sphere, type Vector3 } from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { extentOf } from "../../src/scales.ts";

const TURN_RAD = Math.PI / 24;
const PAN_PIXELS = 30;
const ZOOM = 0.85;
/** The share of the picture that what is framed takes up. */
const FILL = 0.94;
const KEYS: Record<string, readonly [right: number, up: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export class Viewpoint {
  readonly camera = new PerspectiveCamera(30);
  readonly controls: OrbitControls;

  /** `whole` holds all that is drawn. */
  constructor(
    surface: HTMLElement,
    up: Vector3,
    private readonly whole: Sphere,
  ) {
    this.camera.up.copy(up);
    this.controls = new OrbitControls(this.camera, surface);
    this.controls.zoomToCursor = true;
    surface.addEventListener("keydown", (event) => this.onKey(event));
  }

  /** Stands toward `from`, by default as at present, just far enough back to see each of the points. */
  frame(points: readonly Vector3[], from = this.camera.position.clone().sub(this.controls.target)): void {
    const back = from.clone().normalize();
    const right = this.camera.up.clone().cross(back).normalize();
    const upward = back.clone().cross(right);
    const slope = FILL * Math.tan((this.camera.fov * Math.PI) / 360);
    const reach = (direction: Vector3) => extentOf(points.map((point) => point.dot(direction)))?.[1] ?? 0;
    // Two opposite sides of the frustum, each pushed up against the points, meet where the camera may stand.
    const apexOf = (axis: Vector3, spread: number) => {
      const [one, other] = [1, -1].map((sign) =>
        reach(axis.clone().multiplyScalar(sign).addScaledVector(back, spread)),
      );
      return { aside: axis.clone().multiplyScalar((one - other) / 2), depthM: (one + other) / (2 * spread) };
    };
    const [wide, tall] = [apexOf(right, slope * this.camera.aspect), apexOf(upward, slope)];
    const centre = wide.aside.add(tall.aside);
    this.controls.target.copy(centre).addScaledVector(back, (reach(back) - reach(back.clone().negate())) / 2);
    this.camera.position.copy(centre).addScaledVector(back, Math.max(wide.depthM, tall.depthM));
    this.controls.update();
  }

  /** Keeps the depth buffer's precision where the viewer is looking. */
  focus(): void {
    this.camera.near = this.controls.getDistance() / 50;
    this.camera.far = this.camera.position.distanceTo(this.whole.center) + 2 * this.whole.radius;
    this.camera.updateProjectionMatrix();
  }

  private onKey(event: KeyboardEvent): void {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    if (ctrlKey || metaKey || altKey) return;
    if (key in KEYS && shiftKey) {
      this.controls.pan(PAN_PIXELS * KEYS[key][0], -PAN_PIXELS * KEYS[key][1]);
    } else if (key in KEYS) {
      this.controls.rotateLeft(TURN_RAD * KEYS[key][0]);
      this.controls.rotateUp(-TURN_RAD * KEYS[key][1]);
    } else if (key === "+" || key === "=") {
      this.controls.dollyIn(ZOOM);
    } else if (key === "-") {
      this.controls.dollyOut(ZOOM);
    } else {
      return;
    }
    event.preventDefault();
  }
}
