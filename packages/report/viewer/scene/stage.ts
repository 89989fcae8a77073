// The canvas of the 3D view. It is drawn only when something has changed.
import { AmbientLight, Color, DirectionalLight, Scene, Vector2, WebGLRenderer } from "three";
import { element } from "../dom.ts";
import { Viewpoint } from "./camera.ts";
import type { Framing } from "./framing.ts";
import { drawOverlay, type Tag } from "./overlay.ts";
import type { Structure } from "./structure.ts";

/** A view that has been still for this long is drawn in full. */
const REST_MS = 500;
const ROUGH_PIXEL_RATIO = 0.6;

const KEYS_HELP = "3D view. The arrow keys turn it, with Shift they move it, and plus and minus zoom.";

/** Null where the browser has no WebGL. Asking first keeps three.js from logging an error. */
export function openRenderer(): WebGLRenderer | null {
  const canvas = element("canvas");
  // The picture is kept, so that it can be printed and saved.
  const context = canvas.getContext("webgl2", { antialias: true, preserveDrawingBuffer: true });
  return context && new WebGLRenderer({ canvas, context });
}

/** As on many remote desktops. */
function drawsInSoftware(renderer: WebGLRenderer): boolean {
  const context = renderer.getContext();
  const name = context.getParameter(
    context.getExtension("WEBGL_debug_renderer_info")?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER,
  );
  return /swiftshader|llvmpipe|software|basic render/i.test(name);
}

export class Stage {
  readonly scene = new Scene();
  readonly size = new Vector2();
  readonly surface: HTMLElement;
  readonly viewpoint: Viewpoint;
  tags: readonly Tag[] = [];
  private readonly overlay = element("canvas");
  private waiting = false;
  private rough = false;

  constructor(
    private readonly renderer: WebGLRenderer,
    framing: Framing,
    structure: Structure,
  ) {
    const role = { class: "surface", tabindex: "0", role: "application", "aria-label": KEYS_HELP };
    this.surface = element("div", role, renderer.domElement, this.overlay);
    this.viewpoint = new Viewpoint(this.surface, framing.up, framing.sphere);

    // The lamp is over the viewer's shoulder, so that no side is ever dark.
    const { camera, controls } = this.viewpoint;
    const lamp = new DirectionalLight("white", 1.4);
    lamp.position.set(-0.5, 1, 0.8);
    camera.add(lamp, lamp.target);
    this.scene.add(structure, camera, new AmbientLight("white", 1.85));
    this.scene.background = new Color("#f7f9fb");

    const slow = drawsInSoftware(renderer);
    let resting = 0;
    const redraw = (rough: boolean) => {
      this.rough = rough;
      structure.drawRoughly(rough);
      this.invalidate();
    };
    redraw(false);
    controls.addEventListener("change", () => {
      // Until its first picture the view is only being placed.
      if (renderer.info.render.frame === 0) return;
      redraw(slow);
      clearTimeout(resting);
      if (slow) resting = window.setTimeout(() => redraw(false), REST_MS);
    });
    renderer.domElement.addEventListener("webglcontextrestored", () => this.invalidate());
    new ResizeObserver(() => this.resize()).observe(this.surface);
  }

  resize(): void {
    const { clientWidth, clientHeight } = this.surface;
    if (clientWidth === 0 || (clientWidth === this.size.x && clientHeight === this.size.y)) return;
    this.size.set(clientWidth, clientHeight);
    this.viewpoint.camera.aspect = clientWidth / clientHeight;
    this.invalidate();
  }

  invalidate(): void {
    if (this.waiting) return;
    this.waiting = true;
    requestAnimationFrame(() => {
      this.waiting = false;
      this.draw();
    });
  }

  private draw(): void {
    const { renderer, size, viewpoint } = this;
    const ratio = this.rough ? ROUGH_PIXEL_RATIO : Math.min(2, devicePixelRatio);
    if (!renderer.getSize(new Vector2()).equals(size) || renderer.getPixelRatio() !== ratio) {
      renderer.setDrawingBufferSize(size.x, size.y, ratio);
    }
    viewpoint.focus();
    renderer.render(this.scene, viewpoint.camera);
    drawOverlay(this.overlay, viewpoint.camera, size, this.tags);
  }
}
