import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { mesh } from 'topojson-client';
import land from 'world-atlas/land-110m.json';
import { DEGREE } from '../../../../src/core/base/units';
import type { MapPolygon } from '../../../../src/core/geometry/surface/map-polygons';
import type { Vector } from '../../../../src/core/math/vector';
import { colourOf } from '../use-theme';
import { fieldColour } from './draw-craft';
import type { Moment } from './draw-orbit';
import { caption, dot, type Drawing, eventPen, label, type Point, seriesPen, stroke, useCanvas } from './drawing';
import { drawnPositionAt, epochNear, type Path, positionsIn, positionsOf } from './drawn-path';
import type { FootprintsView } from './use-footprints';
import { type Coordinates, coordinatesOf, cutAtEdges, fitMap, nightSide, type WorldMap } from './world-map';

interface Props {
  track: Path;
  target: string;
  observer: string;
  isEarth: boolean;
  moment: Moment;
  footprints: FootprintsView;
  onPick: (et: number) => void;
}

const MAX_BOLD_ROWS = 3000;

const coastlines = (): Coordinates[] =>
  mesh(land as unknown as Parameters<typeof mesh>[0]).coordinates.flatMap((line): Coordinates[] => [
    ...cutAtEdges(line.map(([longitude, latitude]) => [longitude * DEGREE, latitude * DEGREE])),
    [NaN, NaN],
  ]);

function drawGrid(drawing: Drawing, map: WorldMap): void {
  const at = (longitude: number, latitude: number): Point => map.at([longitude * DEGREE, latitude * DEGREE]);
  const name = (degrees: number, letters: string): string =>
    `${Math.abs(degrees)}°${degrees % 180 === 0 ? '' : letters[degrees < 0 ? 1 : 0]}`;
  const pen = { colour: drawing.theme.grid };
  const step = map.width < 400 ? 90 : 60;
  for (let longitude = -180; longitude <= 180; longitude += 30) {
    const [x, y] = at(longitude, -90);
    stroke(drawing, pen, [[x, y], at(longitude, 90)]);
    if (longitude % step === 0) caption(drawing, name(longitude, 'EW'), [x, y + 11]);
  }
  for (let latitude = -90; latitude <= 90; latitude += 30) {
    const [x, y] = at(-180, latitude);
    stroke(drawing, pen, [[x, y], at(180, latitude)]);
    if (Math.abs(latitude) < 90) caption(drawing, name(latitude, 'NS'), [x - 4, y], 'right');
  }
}

/** Day is lighter than night in every theme, also where the background is black. */
function drawDaylight({ context }: Drawing, map: WorldMap, sun: Vector): void {
  const fill = (colour: string, outline: Coordinates[]): void => {
    context.fillStyle = colour;
    context.beginPath();
    for (const coordinates of outline) context.lineTo(...map.at(coordinates));
    context.fill();
  };
  fill('rgb(255 255 255 / 13%)', nightSide([-sun[0], -sun[1], -sun[2]]));
  fill('rgb(0 0 0 / 16%)', nightSide(sun));
}

/** A footprint smaller than a pixel still shows, as a speck of its outline. */
function drawFootprints(drawing: Drawing, map: WorldMap, polygons: MapPolygon[], isCurrent: boolean): void {
  const { context, theme } = drawing;
  const colour = fieldColour(theme);
  const outlines = polygons.map((polygon) =>
    polygon.map((ring) => ring.map(([longitude, latitude]) => map.at([longitude * DEGREE, latitude * DEGREE]))),
  );
  // One path, so that overlaps do not add up and hide the map.
  const area = new Path2D();
  for (const ring of outlines.flat()) {
    area.moveTo(...ring[0]);
    for (const point of ring) area.lineTo(...point);
    stroke(drawing, { colour, width: isCurrent ? 2.5 : 1, alpha: isCurrent ? 1 : 0.25 }, ring);
  }
  context.save();
  Object.assign(context, { fillStyle: colour, globalAlpha: isCurrent ? 0.3 : 0.08 });
  context.fill(area);
  context.restore();
}

export function GroundTrack({ track, target, observer, isEarth, moment, footprints, onPick }: Props): JSX.Element {
  const { spread, current } = footprints;
  const { et, events, body } = moment;
  const coasts = useMemo(() => (isEarth ? coastlines() : []), [isEarth]);
  const line = useMemo(() => cutAtEdges(positionsOf(track).map(coordinatesOf)), [track]);
  const marked = useMemo(() => cutAtEdges(positionsIn(track, events).map(coordinatesOf)), [track, events]);

  const { box, canvas, width, height } = useCanvas(
    (drawing) => {
      const { theme } = drawing;
      const map = fitMap(drawing.width, drawing.height);
      if (body?.sun) drawDaylight(drawing, map, body.sun);
      drawGrid(drawing, map);
      stroke(drawing, { colour: theme.muted, width: 0.75 }, coasts.map(map.at));
      if (spread) drawFootprints(drawing, map, spread, false);
      stroke(
        drawing,
        { ...seriesPen(theme, 0), ...(line.length > MAX_BOLD_ROWS && { width: 0.75 }) },
        line.map(map.at),
      );
      if (current) drawFootprints(drawing, map, current, true);
      stroke(drawing, eventPen(theme), marked.map(map.at));
      const below = drawnPositionAt(track, et);
      const spots = [['Sun', body?.sun, 1] as const, [target, below, 0] as const];
      for (const [name, direction, index] of spots) {
        if (!direction) continue;
        dot(drawing, colourOf(theme, index), map.at(coordinatesOf(direction)));
        label(drawing, name, map.at(coordinatesOf(direction)), index === 1);
      }
    },
    [line, marked, coasts, et, body, spread, current],
  );

  function pick({ offsetX, offsetY }: MouseEvent): void {
    const map = fitMap(width, height);
    const picked = epochNear(track, { toScreen: (up) => map.at(coordinatesOf(up)) }, offsetX, offsetY, map.width / 2);
    if (picked !== undefined) onPick(picked);
  }

  return (
    <div ref={box} class="picture map">
      <canvas
        ref={canvas}
        role="img"
        aria-label={`The ground track of ${target} on ${observer}${body?.sun ? ', with the night side shaded' : ''}`}
        title="Geodetic latitude and east longitude. A click on the track sets the epoch."
        onClick={pick}
      />
    </div>
  );
}
