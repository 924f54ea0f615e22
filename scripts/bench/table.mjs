// Markdown tables, printed a row at a time.
const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);

/** Gives a function that prints a row. The first column is text, and the last a goal. */
export function table(...columns) {
  let isBegun = false;
  return (cells, goal = { text: '', isMet: true }) => {
    if (!isBegun) {
      console.log();
      printRow([...columns, 'goal']);
      printRow(['---', ...columns.map(() => '---:')]);
      isBegun = true;
    }
    printRow([...cells, goal.isMet ? goal.text : `${goal.text} **missed**`]);
    if (!goal.isMet) process.exitCode = 1;
  };
}

export const atLeast = (limit, value, unit) => ({ text: `≥ ${limit}${unit}`, isMet: value >= limit });
export const atMost = (limit, value, unit) => ({ text: `≤ ${limit}${unit}`, isMet: value <= limit });

export const figure = (value) => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
export const times = (ratio) => `${ratio.toFixed(ratio < 10 ? 1 : 0)}×`;

export function duration(milliseconds) {
  if (milliseconds < 1e-3) return `${figure(milliseconds * 1e6)} ns`;
  return milliseconds < 1 ? `${figure(milliseconds * 1e3)} µs` : `${figure(milliseconds)} ms`;
}
