import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { norm, vectorAt } from '../../../../src/core/math/vector';
import type { DrawnMesh } from '../../../../src/viewer/tabs/shape/surfaces';
import { Menu } from '../../../common/forms/Menu';
import { useRequest } from '../../../host/use-request';
import { usePainter } from '../../../mesh/use-painter';
import { useAddBodyItem } from './OtherBodies';
import { extentOf, faceOn, PLANES, project } from './camera';
import { drawOrbit, type Moment, type Scene } from './draw-orbit';
import { epochNear } from './drawn-path';
import { useCanvas } from './drawing';
import { useCamera } from './use-camera';
import { useCraft } from './use-craft';

interface Props {
  scene: Scene;
  moment: Moment;
  onPick: (et: number) => void;
}

function outerRadius({ vertices }: DrawnMesh): number {
  let radius = 0;
  for (let at = 0; at < vertices.length; at += 3) radius = Math.max(radius, norm(vectorAt(vertices, at)));
  return radius;
}

export function OrbitView({ scene, moment, onPick }: Props): JSX.Element {
  const addsBody = useAddBodyItem();
  const { craft, item: choosesField, choice } = useCraft(moment.et);
  const meshAnswer = useRequest('bodyMesh', moment.body?.shape?.mesh);
  const mesh = meshAnswer.isPending ? undefined : meshAnswer.data;
  const { painter, problem } = usePainter(mesh);
  const meshRadius = useMemo(() => (mesh ? outerRadius(mesh) : 0), [mesh]);
  const [target] = scene.paths;
  const radius = Math.max(meshRadius, ...(moment.body?.radii ?? []));
  const extent = useMemo(
    () =>
      extentOf(
        scene.paths.map(({ trajectory }) => trajectory),
        radius,
      ),
    [scene, radius],
  );
  const usual = useMemo(() => faceOn(target.trajectory), [scene]);
  const { camera, inputs, gestures, wasClick, turnTo, fit } = useCamera(extent, usual);
  const model = painter && { painter, radius: meshRadius };
  const { box, canvas, width, height } = useCanvas(
    (drawing) =>
      drawOrbit(drawing, project(camera, extent, drawing.width, drawing.height), scene, { ...moment, craft, model }),
    [scene, moment.et, moment.events, moment.body, craft, painter, ...inputs],
  );
  const drawn = [
    painter && `Shape: DSK${mesh?.thinning ? ', thinned' : ''}`,
    craft?.axes && `X, Y, Z: ${craft.axes.frame}`,
    craft?.field && !choice && `Field: ${craft.field.name}`,
  ].filter(Boolean);
  const lacks = [
    { name: 'No shape', why: problem ?? meshAnswer.refusal?.message },
    { name: craft?.axes ? 'No field of view' : 'No attitude', why: craft?.problem },
  ].filter(({ why }) => why);

  return (
    <>
      <div ref={box} class="picture orbit">
        <canvas
          ref={canvas}
          role="img"
          tabIndex={0}
          aria-label={`The path of ${target.name} about ${scene.observer}. Arrow keys turn it; plus and minus zoom.`}
          title="Drag to turn, Shift+drag to move, wheel to zoom. A click on the path sets the epoch."
          {...gestures}
          onClick={({ offsetX, offsetY }) => {
            const projection = project(camera, extent, width, height);
            const picked = wasClick() ? epochNear(target.trajectory, projection, offsetX, offsetY) : undefined;
            if (picked !== undefined) onPick(picked);
          }}
        />
        <div class="orbit-key muted">
          {drawn.map((text) => (
            <div key={text}>{text}</div>
          ))}
          {lacks.map(({ name, why }) => (
            <div key={name} class="lack" title={why}>
              {name}
              <span class="unseen">. {why}</span>
            </div>
          ))}
        </div>
        <div class="orbit-menu">
          <Menu
            label="View"
            items={[
              ...Object.entries(PLANES).map(([name, plane]) => ({ label: `${name} plane`, run: () => turnTo(plane) })),
              { label: 'Face the orbit, and fit it', run: fit },
              addsBody,
              choosesField,
            ]}
          />
        </div>
      </div>
      {choice && <div class="toolbar">{choice}</div>}
    </>
  );
}
