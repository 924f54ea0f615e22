/**
 * A polynomial through samples of a 3-vector, in Newton's form: Lagrange's if the samples are values, Hermite's if
 * they have rates too. Rounding is least when the samples nearest to the argument come first.
 */
export class VectorPolynomial {
  // Plain arrays: every segment that is opened makes its own, and a typed one costs several times as much to make.
  private readonly nodes: number[];
  /** Divided differences, x, y and z side by side. */
  private readonly terms: number[];
  private size = 0;

  constructor(maxSamples: number) {
    this.nodes = new Array<number>(2 * maxSamples);
    this.terms = new Array<number>(6 * maxSamples);
  }

  /** Sample i is at `times[i]`, with its value at `samples[first + i * stride]`. */
  fitValues(times: Float64Array, count: number, samples: Float64Array, first: number, stride: number): void {
    for (let i = 0; i < count; i++) {
      this.nodes[i] = times[i];
      for (let axis = 0; axis < 3; axis++) this.terms[3 * i + axis] = samples[first + i * stride + axis];
    }
    this.size = count;
    this.divideDifferences(1);
  }

  /** As `fitValues`, with each value followed by its rate. */
  fitValuesAndRates(times: Float64Array, count: number, samples: Float64Array, first: number, stride: number): void {
    const { nodes, terms } = this;
    for (let i = 0; i < count; i++) {
      const at = first + i * stride;
      nodes[2 * i] = nodes[2 * i + 1] = times[i];
      for (let axis = 0; axis < 3; axis++) {
        const value = samples[at + axis];
        terms[6 * i + axis] = i === 0 ? value : (value - samples[at - stride + axis]) / (times[i] - times[i - 1]);
        terms[6 * i + 3 + axis] = samples[at + 3 + axis];
      }
    }
    this.size = 2 * count;
    this.divideDifferences(2);
  }

  /** `out` gets the value and its rate, by Horner's rule. */
  evaluate(time: number, out: Float64Array): void {
    const { nodes, terms } = this;
    let x = 0,
      y = 0,
      z = 0,
      dx = 0,
      dy = 0,
      dz = 0;
    for (let i = this.size - 1; i >= 0; i--) {
      const offset = time - nodes[i];
      dx = dx * offset + x;
      dy = dy * offset + y;
      dz = dz * offset + z;
      x = x * offset + terms[3 * i];
      y = y * offset + terms[3 * i + 1];
      z = z * offset + terms[3 * i + 2];
    }
    out[0] = x;
    out[1] = y;
    out[2] = z;
    out[3] = dx;
    out[4] = dy;
    out[5] = dz;
  }

  private divideDifferences(fromOrder: number): void {
    const { nodes, terms, size } = this;
    for (let order = fromOrder; order < size; order++) {
      let x = terms[3 * order - 3],
        y = terms[3 * order - 2],
        z = terms[3 * order - 1];
      for (let i = order; i < size; i++) {
        const width = nodes[i] - nodes[i - order];
        const at = 3 * i;
        const nextX = terms[at],
          nextY = terms[at + 1],
          nextZ = terms[at + 2];
        terms[at] = (nextX - x) / width;
        terms[at + 1] = (nextY - y) / width;
        terms[at + 2] = (nextZ - z) / width;
        x = nextX;
        y = nextY;
        z = nextZ;
      }
    }
  }
}
