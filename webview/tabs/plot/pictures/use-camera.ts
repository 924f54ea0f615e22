// Turning, moving and zooming a 3D view, by pointer and by keyboard.
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { clamp } from '../../../../src/core/base/numbers';
import type { Angles, BoundingSphere, Camera } from './camera';

interface CameraControl {
  camera: Camera;
  /** Change whenever the camera does. */
  inputs: unknown[];
  /** For the view's canvas. */
  gestures: Pick<JSX.HTMLAttributes<HTMLCanvasElement>, 'onKeyDown' | 'onPointerDown' | 'onPointerMove' | 'onWheel'>;
  /** Whether the last press was a click, and no drag. */
  wasClick(): boolean;
  turnTo(angles: Angles): void;
  /** Goes back to the usual angles, with everything in view. */
  fit(): void;
}

const RADIANS_IN_PIXEL = 0.008;
const KEY_PIXELS = 20;
const CLICK_PIXELS = 4;
const FITTED: Pick<Camera, 'zoom' | 'pan'> = { zoom: 1, pan: [0, 0] };

export function useCamera(extent: BoundingSphere, usual: Angles): CameraControl {
  const dragged = useRef(0);
  // The angles outlast a new extent; the zoom, which is relative to the extent, does not.
  const [angles, setAngles] = useState<Angles>();
  const [framing, setFraming] = useState({ extent, ...FITTED });
  const camera: Camera = { ...(angles ?? usual), ...(framing.extent === extent ? framing : FITTED) };

  function move(right: number, down: number, pans: boolean): void {
    const { yaw, pitch, zoom, pan } = camera;
    if (pans) return setFraming({ extent, zoom, pan: [pan[0] + right, pan[1] + down] });
    setAngles({
      yaw: yaw - right * RADIANS_IN_PIXEL,
      pitch: clamp(pitch + down * RADIANS_IN_PIXEL, -Math.PI / 2, Math.PI / 2),
    });
  }

  /** The point that is `x`, `y` from the picture's middle stays where it is. */
  function zoomBy(factor: number, x = 0, y = 0): void {
    const zoom = clamp(camera.zoom * factor, 0.2, 1e5);
    const keep = (offset: number, pan: number): number => offset + ((pan - offset) * zoom) / camera.zoom;
    setFraming({ extent, zoom, pan: [keep(x, camera.pan[0]), keep(y, camera.pan[1])] });
  }

  const gestures: CameraControl['gestures'] = {
    onKeyDown(event) {
      const step = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
      const factor = { '+': 1.25, '=': 1.25, '-': 0.8 }[event.key];
      if (step) move(step[0] * KEY_PIXELS, step[1] * KEY_PIXELS, event.shiftKey);
      else if (factor && !event.ctrlKey && !event.metaKey) zoomBy(factor);
      else return;
      event.preventDefault();
    },
    onPointerDown(event) {
      dragged.current = 0;
      event.currentTarget.setPointerCapture(event.pointerId);
    },
    onPointerMove({ buttons, movementX, movementY, shiftKey }) {
      if (buttons === 0) return;
      dragged.current += Math.hypot(movementX, movementY);
      move(movementX, movementY, shiftKey || buttons !== 1);
    },
    onWheel(event) {
      event.preventDefault();
      const { clientWidth, clientHeight } = event.currentTarget;
      zoomBy(1.002 ** -event.deltaY, event.offsetX - clientWidth / 2, event.offsetY - clientHeight / 2);
    },
  };

  return {
    camera,
    inputs: [angles, framing],
    gestures,
    wasClick: () => dragged.current < CLICK_PIXELS,
    turnTo: setAngles,
    fit() {
      setAngles(undefined);
      setFraming({ extent, ...FITTED });
    },
  };
}
