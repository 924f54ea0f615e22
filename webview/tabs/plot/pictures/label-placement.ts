// Where a label goes beside its point, so that it covers no other text.

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export const TEXT_HEIGHT = 13;
/** From the point to the near end of the text, and to the middle of its line. */
const OFFSET = 9;
const LINES_TRIED = 4;

function sharedArea(a: Box, b: Box): number {
  const width = Math.min(a.left + a.width, b.left + b.width) - Math.max(a.left, b.left);
  const height = Math.min(a.top + a.height, b.top + b.height) - Math.max(a.top, b.top);
  return Math.max(0, width) * Math.max(0, height);
}

/** The nearest box that is inside the picture and clear of those `taken`; failing that, the one that hides least. */
export function placeLabel(
  [x, y]: [number, number],
  textWidth: number,
  below: boolean,
  picture: Box,
  taken: Box[],
): Box {
  const width = Math.ceil(textWidth);
  const boxes: Box[] = [];
  for (let line = 0; line < LINES_TRIED; line++) {
    for (const side of below ? [1, -1] : [-1, 1]) {
      const top = Math.round(y + side * (OFFSET + line * TEXT_HEIGHT) - TEXT_HEIGHT / 2);
      for (const left of [x + OFFSET, x - OFFSET - width]) {
        boxes.push({ left: Math.round(left), top, width, height: TEXT_HEIGHT });
      }
    }
  }
  const hidden = (box: Box): number =>
    taken.reduce((sum, other) => sum + sharedArea(box, other), width * TEXT_HEIGHT - sharedArea(box, picture));
  return boxes.reduce((best, box) => (hidden(box) < hidden(best) ? box : best));
}
