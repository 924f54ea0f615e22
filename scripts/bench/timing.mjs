export const repeat = (count, work) => Array.from({ length: count }, (_, i) => work(i));

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The median of each field of some objects. */
export const medians = (samples) =>
  Object.fromEntries(Object.keys(samples[0]).map((key) => [key, median(samples.map((sample) => sample[key]))]));

function millisecondsOf(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** The milliseconds of the fastest pass, which other programs disturbed least. */
export const fastest = (passes, work) => Math.min(...repeat(passes, (pass) => millisecondsOf(() => work(pass))));
