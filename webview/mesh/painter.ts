// What the page and the bundle that holds `three` know of each other.
import type { Vector } from '../../src/core/math/vector';
import type { DrawnMesh } from '../../src/viewer/tabs/shape/surfaces';

/** An orthographic view, in the mesh's own frame. */
export interface MeshView {
  /** The directions of the screen's axes. */
  right: Vector;
  up: Vector;
  /** Where on the screen the frame's origin lies. */
  origin: [x: number, y: number];
  pixelsInKm: number;
  width: number;
  height: number;
  isColoured: boolean;
}

/** The colour of each vertex, as its place from 0 to 1 along a ramp of sRGB colours. */
export interface Colouring {
  ramp: readonly Vector[];
  places: Float32Array;
}

export interface Painter {
  /** The mesh on a clear ground. The picture holds until the next call. Nothing if WebGL has gone. */
  paint(view: MeshView): CanvasImageSource | undefined;
  dispose(): void;
}

/** Gives nothing where there is no WebGL. */
export type CreatePainter = (mesh: DrawnMesh, colouring?: Colouring) => Painter | undefined;

declare global {
  /** Set by `dist/mesh.js` as it loads. */
  var createMeshPainter: CreatePainter | undefined;
}
