// Writes a number as `String` does, but into bytes, which takes a third of the time. A large table is mostly this work.
// The number is scaled to 17 digits with no rounding, by Dekker's exact product (1971). Its text is then the nearest
// multiple of 100, 10 or 1 that lies within half the spacing of doubles, since such a one reads back as the same double.

/** The most bytes that a number takes. */
export const NUMBER_BYTES = 25;

/** Outside these exponents a power of ten, or of two, has more digits than the scaling holds. */
const [LEAST_EXPONENT, GREATEST_EXPONENT] = [-5, 14];
/** A choice that is closer than this, in units of the last digit, is left to `String`. */
const DOUBT = 1e-6;
const SPLITTER = 2 ** 27 + 1;
const [ZERO, MINUS, POINT] = ['0', '-', '.'].map((character) => character.charCodeAt(0));

const POWERS_OF_TEN = Float64Array.from({ length: 28 }, (_, i) => Number(`1e${i + LEAST_EXPONENT}`));
const tenTo = (exponent: number): number => POWERS_OF_TEN[exponent - LEAST_EXPONENT];
const LEAST_BINARY_EXPONENT = Math.floor(Math.log2(tenTo(LEAST_EXPONENT)));
const HALF_SPACINGS = Float64Array.from({ length: 70 }, (_, i) => 2 ** (i + LEAST_BINARY_EXPONENT - 53));

const LOG10_OF_2 = Math.log10(2);
const TWO_DIGITS = Uint16Array.from({ length: 100 }, (_, i) => ((ZERO + Math.floor(i / 10)) << 8) | (ZERO + (i % 10)));

const double = new DataView(new ArrayBuffer(8));

function upperHalf(value: number): number {
  const scaled = SPLITTER * value;
  return scaled - (scaled - value);
}

/** What the rounding of `a * b` drops. */
function productError(a: number, b: number): number {
  const aUpper = upperHalf(a);
  const bUpper = upperHalf(b);
  return aUpper * bUpper - a * b + aUpper * (b - bUpper) + (a - aUpper) * bUpper + (a - aUpper) * (b - bUpper);
}

/** The nearest multiple of 100, or else of 10 or of 1, that is within `reach`. NaN if that is in doubt. */
function roundestNear(value: number, reach: number): number {
  const hundreds = 100 * Math.floor(0.01 * value + 0.5);
  const tens = 10 * Math.floor(0.1 * value + 0.5);
  const unit = Math.abs(hundreds - value) < reach + DOUBT ? 100 : Math.abs(tens - value) < reach + DOUBT ? 10 : 1;
  const nearest = unit === 100 ? hundreds : unit === 10 ? tens : Math.floor(value + 0.5);
  const distance = Math.abs(nearest - value) + DOUBT;
  return distance < reach && distance < 0.5 * unit ? nearest : NaN;
}

/** Four digits, as the bytes of one big-endian word. */
function fourDigits(value: number): number {
  const hundreds = (value / 100) | 0;
  return (TWO_DIGITS[hundreds] << 16) | TWO_DIGITS[value - 100 * hundreds];
}

function writeEightDigits(bytes: DataView, at: number, value: number): void {
  const upper = (value / 10_000) | 0;
  bytes.setInt32(at, fourDigits(upper));
  bytes.setInt32(at + 4, fourDigits(value - 10_000 * upper));
}

function writeByEngine(bytes: DataView, at: number, value: number): number {
  const text = String(value);
  for (let i = 0; i < text.length; i++) bytes.setUint8(at + i, text.charCodeAt(i));
  return at + text.length;
}

/** Returns where the text ends. `bytes` must have room for `NUMBER_BYTES`. */
export function writeNumber(bytes: DataView, start: number, value: number): number {
  const size = Math.abs(value);
  if (!(size >= tenTo(LEAST_EXPONENT) && size < tenTo(GREATEST_EXPONENT + 1)))
    return writeByEngine(bytes, start, value);
  double.setFloat64(0, size);
  const binaryExponent = (double.getUint16(0) >> 4) - 1023;
  let exponent = Math.floor(binaryExponent * LOG10_OF_2) | 0;
  if (size >= tenTo(exponent + 1)) exponent++;

  const scale = tenTo(16 - exponent);
  const upper = (size * scale * 1e-8) | 0;
  const exactRest = size * scale - 1e8 * upper + productError(size, scale);
  const rest = roundestNear(exactRest, scale * HALF_SPACINGS[binaryExponent - LEAST_BINARY_EXPONENT]);
  if (Number.isNaN(rest)) return writeByEngine(bytes, start, value);
  const carry = rest < 0 ? -1 : rest < 1e8 ? 0 : 1;
  return writeDecimal(bytes, start, value < 0, upper + carry, (rest - 1e8 * carry) | 0, exponent);
}

/** Writes 17 digits, of which the first stands for a power of ten, without the zeros that end a fraction. */
function writeDecimal(
  bytes: DataView,
  start: number,
  isNegative: boolean,
  firstNine: number,
  lastEight: number,
  exponent: number,
): number {
  let at = start;
  if (isNegative) bytes.setUint8(at++, MINUS);
  const zeros = Math.max(0, -exponent);
  for (let i = 1; i <= zeros; i++) bytes.setUint8(at + i, ZERO);
  const first = (firstNine / 1e8) | 0;
  bytes.setUint8(at + zeros + 1, ZERO + first);
  writeEightDigits(bytes, at + zeros + 2, firstNine - 1e8 * first);
  writeEightDigits(bytes, at + zeros + 10, lastEight);
  // The digits before the point move up to make room for it.
  const point = at + Math.max(0, exponent) + 1;
  for (let i = at; i < point; i++) bytes.setUint8(i, bytes.getUint8(i + 1));
  bytes.setUint8(point, POINT);
  let end = at + zeros + 18;
  while (bytes.getUint8(end - 1) === ZERO) end--;
  return end === point + 1 ? point : end;
}
