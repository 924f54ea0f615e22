// What the three pictures share: a canvas in the theme, lines, labels and markers.
import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { useSize } from '../../../common/use-size';
import { colourOf, dashOf, eventColour, type Theme, useTheme } from '../use-theme';
import { type Box, placeLabel, TEXT_HEIGHT } from './label-placement';

export type Point = [x: number, y: number];

export interface Drawing {
  context: CanvasRenderingContext2D;
  theme: Theme;
  width: number;
  height: number;
  /** Where text has been drawn. */
  texts: Box[];
}

interface Canvas {
  box: RefObject<HTMLDivElement>;
  canvas: RefObject<HTMLCanvasElement>;
  width: number;
  height: number;
}

/** The menu and the key that lie on a picture. No label goes under them. */
function boxesOver(canvas: HTMLCanvasElement): Box[] {
  const origin = canvas.getBoundingClientRect();
  return [...(canvas.parentElement?.querySelectorAll('.orbit-menu, .orbit-key') ?? [])].map((element) => {
    const { left, top, width, height } = element.getBoundingClientRect();
    return { left: left - origin.left, top: top - origin.top, width, height };
  });
}

/** A canvas that fills its box, and is drawn again when the theme, the size or one of `inputs` changes. */
export function useCanvas(draw: (drawing: Drawing) => void, inputs: unknown[]): Canvas {
  const theme = useTheme();
  const box = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width, height } = useSize(box);
  useLayoutEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context || width === 0) return;
    context.canvas.width = Math.round(width * devicePixelRatio);
    context.canvas.height = Math.round(height * devicePixelRatio);
    context.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(context, { font: `11px ${theme.font}`, textBaseline: 'middle', lineJoin: 'round' });
    draw({ context, theme, width, height, texts: boxesOver(context.canvas) });
  }, [theme, width, height, ...inputs]);
  return { box, canvas, width, height };
}

interface Pen {
  colour: string;
  width?: number;
  dash?: number[];
  alpha?: number;
}

export const seriesPen = (theme: Theme, index: number): Pen => ({
  colour: colourOf(theme, index),
  dash: dashOf(index),
  width: 1.5,
});
export const eventPen = (theme: Theme): Pen => ({ colour: eventColour(theme), width: 4.5 });

/** Joins points with straight lines. One that is NaN breaks the line. */
export function stroke({ context, width, height }: Drawing, pen: Pen, points: Iterable<Point>): void {
  context.save();
  Object.assign(context, { strokeStyle: pen.colour, lineWidth: pen.width ?? 1, globalAlpha: pen.alpha ?? 1 });
  context.lineCap = pen.dash?.length ? 'butt' : 'round';
  context.setLineDash(pen.dash ?? []);
  context.beginPath();
  let [lastX, lastY] = [NaN, NaN];
  let isDown = false;
  for (const [x, y] of points) {
    // A zoomed path runs far outside, where its dashes would cost much and show nothing.
    const shows =
      Math.max(x, lastX) >= 0 && Math.min(x, lastX) <= width && Math.max(y, lastY) >= 0 && Math.min(y, lastY) <= height;
    if (shows && !isDown) context.moveTo(lastX, lastY);
    if (shows) context.lineTo(x, y);
    [lastX, lastY, isDown] = [x, y, shows];
  }
  context.stroke();
  context.restore();
}

/** Beside a point, where no earlier text is, and outlined so that it reads over the lines. */
export function label(drawing: Drawing, text: string, point: Point, below = false): void {
  const { context, theme, width, height, texts } = drawing;
  const box = placeLabel(point, context.measureText(text).width, below, { left: 0, top: 0, width, height }, texts);
  texts.push(box);
  const at = [box.left, box.top + box.height / 2] as const;
  context.save();
  Object.assign(context, { textAlign: 'left', lineWidth: 3, strokeStyle: theme.surface, fillStyle: theme.text });
  context.strokeText(text, ...at);
  context.fillText(text, ...at);
  context.restore();
}

export function dot({ context }: Drawing, colour: string, point: Point, radius = 4.5): void {
  context.fillStyle = colour;
  context.beginPath();
  context.arc(...point, radius, 0, 2 * Math.PI);
  context.fill();
}

/** A small muted text, such as that of a grid line. */
export function caption(
  { context, theme, texts }: Drawing,
  text: string,
  [x, y]: Point,
  align: 'left' | 'center' | 'right' = 'center',
): void {
  Object.assign(context, { fillStyle: theme.muted, textAlign: align });
  context.fillText(text, x, y);
  const { width } = context.measureText(text);
  const left = x - width * { left: 0, center: 0.5, right: 1 }[align];
  texts.push({ left, top: y - TEXT_HEIGHT / 2, width, height: TEXT_HEIGHT });
}
