// Numbers and outside text, as they appear in messages.

/** With commas between thousands. A locale would do the same, but its first use takes tens of milliseconds. */
const grouped = (value: number): string =>
  String(value).replace(/^-?\d{4,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));

export const formatCount = (count: number): string =>
  Number.isSafeInteger(count) ? grouped(count) : count.toLocaleString('en-US');

/** "1 body", "15 bodies". */
export const countOf = (count: number, one: string, many = `${one}s`): string =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

/** Writes a size in powers of 1,024, as VS Code does. */
export function formatBytes(bytes: number): string {
  if (bytes < 1024) return countOf(bytes, 'byte');
  const power = Math.min(Math.floor(Math.log2(bytes) / 10), 4);
  const value = bytes / 1024 ** power;
  return `${Number(value.toFixed(value < 10 ? 1 : 0))} ${['KB', 'MB', 'GB', 'TB'][power - 1]}`;
}

/** A magnitude for a sentence: "1.25", "4,310", "3.2e-9". */
export function formatMagnitude(value: number, digits = 3): string {
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(digits));
  return size !== 0 && (size < 1e-3 || size >= 1e12) ? rounded.toExponential() : grouped(rounded);
}

/** A rough length in km, such as an error: "27 m", "6.6 km". */
export const roughLength = (km: number): string =>
  km < 1 ? `${formatMagnitude(Math.max(0.001, 1000 * km), 2)} m` : `${formatMagnitude(km, 2)} km`;

/** Replaces control and direction-changing characters, which could disguise text or drive a terminal. */
export const printable = (text: string): string =>
  text.replace(/[\p{Cc}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/gu, '\ufffd');

/** Input repeated in a message: quoted, printable and of bounded length. */
export const quote = (text: string): string => `"${printable(text.length > 80 ? `${text.slice(0, 80)}…` : text)}"`;

/** The shortest text that reads back as the same double. */
export const exactNumber = (value: number): string => (Object.is(value, -0) ? '-0' : String(value));

/** To fixed decimals, for reading. What rounds to zero has no sign. */
export const fixed = (value: number, decimals: number): string => value.toFixed(decimals).replace(/^-(?=[0.]+$)/, '');
