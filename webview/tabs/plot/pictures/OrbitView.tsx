import type { JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { clamp } from '../../../../src/core/base/numbers';
import { Menu } from '../../../common/forms/Menu';
import { useAddBodyItem } from './OtherBodies';
import { type Angles, type Camera, extentOf, faceOn, PLANES, project } from './camera';
import { drawOrbit, type Moment, type Scene } from './draw-orbit';
import { epochNear } from './drawn-path';
import { useCanvas } from './drawing';

interface Props {
  scene: Scene;
  moment: Moment;
  onPick: (et: number) => void;
}

const RADIANS_IN_PIXEL = 0.008;
const KEY_PIXELS = 20;
const CLICK_PIXELS = 4;
const FITTED: Pick<Camera, 'zoom' | 'pan'> = { zoom: 1, pan: [0, 0] };

export function OrbitView({ scene, moment, onPick }: Props): JSX.Element {
  const addsBody = useAddBodyItem();
  const dragged = useRef(0);
  const [target] = scene.paths;
  const radius = Math.max(...(moment.body?.radii ?? [0]));
  const extent = useMemo(
    () =>
      extentOf(
        scene.paths.map(({ trajectory }) => trajectory),
        radius,
      ),
    [scene, radius],
  );
  const usual = useMemo(() => faceOn(target.trajectory), [scene]);
  // The angles outlast a new span; the zoom, which is relative to its extent, does not.
  const [angles, setAngles] = useState<Angles>();
  const [framing, setFraming] = useState({ extent, ...FITTED });
  const camera: Camera = { ...(angles ?? usual), ...(framing.extent === extent ? framing : FITTED) };
  const { box, canvas, width, height } = useCanvas(
    (drawing) => drawOrbit(drawing, project(camera, extent, drawing.width, drawing.height), scene, moment),
    [scene, moment.et, moment.events, moment.body, angles, framing],
  );
  const projection = project(camera, extent, width, height);

  function move(right: number, down: number, pans: boolean): void {
    const { yaw, pitch, zoom, pan } = camera;
    if (pans) return setFraming({ extent, zoom, pan: [pan[0] + right, pan[1] + down] });
    setAngles({
      yaw: yaw - right * RADIANS_IN_PIXEL,
      pitch: clamp(pitch + down * RADIANS_IN_PIXEL, -Math.PI / 2, Math.PI / 2),
    });
  }

  /** The point of the picture at `x`, `y` stays where it is. */
  function zoomBy(factor: number, [x, y] = [width / 2, height / 2]): void {
    const zoom = clamp(camera.zoom * factor, 0.2, 1e5);
    const keep = (offset: number, pan: number): number => offset + ((pan - offset) * zoom) / camera.zoom;
    setFraming({ extent, zoom, pan: [keep(x - width / 2, camera.pan[0]), keep(y - height / 2, camera.pan[1])] });
  }

  function fit(): void {
    setAngles(undefined);
    setFraming({ extent, ...FITTED });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
    const factor = { '+': 1.25, '=': 1.25, '-': 0.8 }[event.key];
    if (step) move(step[0] * KEY_PIXELS, step[1] * KEY_PIXELS, event.shiftKey);
    else if (factor && !event.ctrlKey && !event.metaKey) zoomBy(factor);
    else return;
    event.preventDefault();
  }

  return (
    <div ref={box} class="picture orbit">
      <canvas
        ref={canvas}
        role="img"
        tabIndex={0}
        aria-label={`The path of ${target.name} about ${scene.observer}. Arrow keys turn it; plus and minus zoom.`}
        title="Drag to turn, Shift+drag to move, wheel to zoom. A click on the path sets the epoch."
        onKeyDown={onKeyDown}
        onPointerDown={(event) => {
          dragged.current = 0;
          event.currentTarget.setPointerCapture(event.pointerId);
        }}
        onPointerMove={({ buttons, movementX, movementY, shiftKey }) => {
          if (buttons === 0) return;
          dragged.current += Math.hypot(movementX, movementY);
          move(movementX, movementY, shiftKey || buttons !== 1);
        }}
        onClick={({ offsetX, offsetY }) => {
          const picked =
            dragged.current < CLICK_PIXELS ? epochNear(target.trajectory, projection, offsetX, offsetY) : undefined;
          if (picked !== undefined) onPick(picked);
        }}
        onWheel={(event) => {
          event.preventDefault();
          zoomBy(1.002 ** -event.deltaY, [event.offsetX, event.offsetY]);
        }}
      />
      <div class="orbit-menu">
        <Menu
          label="View"
          items={[
            ...Object.entries(PLANES).map(([name, plane]) => ({ label: `${name} plane`, run: () => setAngles(plane) })),
            { label: 'Face the orbit, and fit it', run: fit },
            addsBody,
          ]}
        />
      </div>
    </div>
  );
}
