/** The value and the derivative of a polynomial, whose terms lie from `first` to before `end`, the constant first. */
export function polynomialWithRate(
  terms: readonly number[],
  x: number,
  first = 0,
  end = terms.length,
): [number, number] {
  let value = 0;
  let rate = 0;
  for (let k = end - 1; k >= first; k--) {
    rate = rate * x + value;
    value = value * x + terms[k];
  }
  return [value, rate];
}
