// The bundle that holds `three`. It only shades a mesh; the page draws that picture on its own canvas.
import {
  AmbientLight,
  Box3,
  BufferAttribute,
  BufferGeometry,
  DataTexture,
  DirectionalLight,
  DoubleSide,
  LinearFilter,
  Mesh,
  MeshLambertMaterial,
  OrthographicCamera,
  Scene,
  SRGBColorSpace,
  Vector3,
  WebGLRenderer,
} from 'three';
import type { DrawnMesh } from '../../src/viewer/tabs/shape/surfaces';
import type { Colouring, MeshView, Painter } from './painter';

const STONE = 0xd8d3cb;
/** Over the viewer's left shoulder. */
const TO_LAMP = new Vector3(-0.7, 0.7, 1);
/** The share of the light that comes from all sides. Colours need more, so that they still match their legend. */
const AMBIENT_SHARE = { shaded: 0.05, coloured: 0.5 };
/** The share of the rest that comes from the camera, so that the far side from the lamp keeps its relief. */
const HEADLAMP_SHARE = 0.3;

let shared: WebGLRenderer | undefined;

/** A page may have few WebGL contexts, so all painters share one. The browser may take it away at any time. */
function currentRenderer(): WebGLRenderer | undefined {
  if (shared && !shared.getContext().isContextLost()) return shared;
  const canvas = document.createElement('canvas');
  const context = canvas.getContext('webgl2', { antialias: true });
  return (shared = context ? new WebGLRenderer({ canvas, context, alpha: true }) : undefined);
}

function rampTexture({ ramp }: Colouring): DataTexture {
  const texture = new DataTexture(Uint8Array.from(ramp.flatMap((colour) => [...colour, 255])), ramp.length, 1);
  return Object.assign(texture, { colorSpace: SRGBColorSpace, magFilter: LinearFilter, needsUpdate: true });
}

class MeshPainter implements Painter {
  private readonly geometry = new BufferGeometry();
  private readonly shaded = new MeshLambertMaterial({ color: STONE, flatShading: true, side: DoubleSide });
  private readonly coloured?: MeshLambertMaterial;
  private readonly mesh = new Mesh(this.geometry, this.shaded);
  private readonly ambient = new AmbientLight();
  private readonly lamp = new DirectionalLight();
  private readonly headlamp = new DirectionalLight();
  private readonly scene = new Scene().add(this.mesh, this.ambient, this.lamp, this.headlamp);
  private readonly camera = new OrthographicCamera();
  /** The GPU has single precision, so it gets the mesh about its own centre, and in units of its own size. */
  private readonly center: Vector3;
  private readonly size: number;

  constructor({ vertices, triangles }: DrawnMesh, colouring?: Colouring) {
    const box = new Box3().setFromArray(vertices);
    this.center = box.getCenter(new Vector3());
    this.size = box.getSize(new Vector3()).length() || 1;
    const positions = Float32Array.from(vertices, (value, i) => (value - this.center.getComponent(i % 3)) / this.size);
    this.geometry.setAttribute('position', new BufferAttribute(positions, 3));
    this.geometry.setIndex(new BufferAttribute(triangles, 1));
    if (!colouring) return;
    const { ramp, places } = colouring;
    const uv = new Float32Array(2 * places.length);
    // The ramp's ends are the centres of its first and last texels.
    places.forEach((place, i) => (uv[2 * i] = (0.5 + place * (ramp.length - 1)) / ramp.length));
    this.geometry.setAttribute('uv', new BufferAttribute(uv, 2));
    this.coloured = new MeshLambertMaterial({ map: rampTexture(colouring), flatShading: true, side: DoubleSide });
  }

  paint(view: MeshView): HTMLCanvasElement | undefined {
    const renderer = currentRenderer();
    if (!renderer) return undefined;
    const { mesh, ambient, lamp, headlamp, scene, camera } = this;
    const share = AMBIENT_SHARE[view.isColoured ? 'coloured' : 'shaded'];
    mesh.material = (view.isColoured && this.coloured) || this.shaded;
    // At an intensity of π, a plate that faces the light has exactly its own colour.
    ambient.intensity = Math.PI * share;
    lamp.intensity = Math.PI * (1 - share) * (1 - HEADLAMP_SHARE);
    headlamp.intensity = Math.PI * (1 - share) * HEADLAMP_SHARE;
    this.aim(view);
    lamp.position.copy(TO_LAMP).applyQuaternion(camera.quaternion);
    headlamp.position.set(0, 0, 1).applyQuaternion(camera.quaternion);
    const [width, height] = [view.width, view.height].map((length) => Math.round(length * devicePixelRatio));
    const canvas = renderer.domElement;
    if (canvas.width !== width || canvas.height !== height) renderer.setSize(width, height, false);
    renderer.render(scene, camera);
    return canvas;
  }

  dispose(): void {
    for (const part of [this.geometry, this.shaded, this.coloured, this.coloured?.map]) part?.dispose();
  }

  private aim(view: MeshView): void {
    const { camera, center, size } = this;
    const { origin, pixelsInKm, width, height } = view;
    const [right, up] = [new Vector3(...view.right), new Vector3(...view.up)];
    const x = origin[0] + pixelsInKm * center.dot(right);
    const y = origin[1] - pixelsInKm * center.dot(up);
    const pixels = pixelsInKm * size;
    Object.assign(camera, { near: -1, far: 1, left: -x / pixels, right: (width - x) / pixels });
    Object.assign(camera, { top: y / pixels, bottom: (y - height) / pixels });
    camera.up.copy(up);
    camera.lookAt(up.cross(right));
    camera.updateProjectionMatrix();
  }
}

globalThis.createMeshPainter = (mesh, colouring) => currentRenderer() && new MeshPainter(mesh, colouring);
