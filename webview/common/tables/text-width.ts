/** As in row-grid.css. */
const FONT_SIZE = '12px';
export const CELL_PADDING = 12;

const context = document.createElement('canvas').getContext('2d');

/** Gives a function that measures text in a table's cell, in pixels. */
export function cellTextMeasure(): (text: string) => number {
  if (!context) return () => 0;
  context.font = `${FONT_SIZE} ${getComputedStyle(document.body).fontFamily}`;
  const measured = new Map<string, number>();
  return (cell) => {
    // The table's figures are all as wide as a zero.
    const text = cell.replace(/\d/g, '0');
    const pixels = measured.get(text) ?? Math.ceil(context.measureText(text).width);
    measured.set(text, pixels);
    return pixels;
  };
}
