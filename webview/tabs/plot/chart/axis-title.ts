// The title of a chart's value axis. uPlot draws it on one line, which a low chart clips.
import type uPlot from 'uplot';

export const TITLE_LINE_PIXELS = 14;

/** Breaks a title between words, into lines no longer than `room`. */
export function titleLines(title: string, room: number, measure: (text: string) => number): string[] {
  const lines: string[] = [];
  for (const word of title.split(' ')) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && measure(joined) <= room) lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines;
}

/** Upright along the left edge, centred on the plotted area as far as the canvas allows. */
export function drawTitle({ ctx, bbox }: uPlot, lines: string[], font: string, colour: string): void {
  ctx.save();
  ctx.scale(devicePixelRatio, devicePixelRatio);
  Object.assign(ctx, { font, fillStyle: colour, textAlign: 'center', textBaseline: 'top' });
  const longest = Math.max(...lines.map((line) => ctx.measureText(line).width));
  ctx.translate(2, Math.max((bbox.top + bbox.height / 2) / devicePixelRatio, longest / 2));
  ctx.rotate(-Math.PI / 2);
  lines.forEach((line, i) => ctx.fillText(line, 0, i * TITLE_LINE_PIXELS));
  ctx.restore();
}
