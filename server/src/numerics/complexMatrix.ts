/** A square complex matrix, row by row: entry (r, c) is at index `r * size + c`. */
export interface ComplexMatrix {
  readonly size: number;
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/** A real number, or a real and an imaginary part. */
export type ComplexLike = number | readonly [re: number, im: number];

export function fromRows(rows: readonly (readonly ComplexLike[])[]): ComplexMatrix {
  const result = zeros(rows.length);
  rows.flat().forEach((entry, index) => {
    result.re[index] = typeof entry === 'number' ? entry : entry[0];
    result.im[index] = typeof entry === 'number' ? 0 : entry[1];
  });
  return result;
}

export function polar(magnitude: number, angle: number): readonly [re: number, im: number] {
  return [magnitude * Math.cos(angle), magnitude * Math.sin(angle)];
}

export function zeros(size: number): ComplexMatrix {
  return { size, re: new Float64Array(size * size), im: new Float64Array(size * size) };
}

export function identity(size: number): ComplexMatrix {
  const result = zeros(size);
  for (let i = 0; i < size; i++) result.re[i * size + i] = 1;
  return result;
}

export function multiply(left: ComplexMatrix, right: ComplexMatrix): ComplexMatrix {
  const { size } = left;
  const result = zeros(size);
  for (let row = 0; row < size; row++) {
    for (let k = 0; k < size; k++) {
      const re = left.re[row * size + k];
      const im = left.im[row * size + k];
      if (re === 0 && im === 0) continue;
      for (let column = 0; column < size; column++) {
        const from = k * size + column;
        result.re[row * size + column] += re * right.re[from] - im * right.im[from];
        result.im[row * size + column] += re * right.im[from] + im * right.re[from];
      }
    }
  }
  return result;
}

export function adjoint(matrix: ComplexMatrix): ComplexMatrix {
  const { size } = matrix;
  const result = zeros(size);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      result.re[column * size + row] = matrix.re[row * size + column];
      result.im[column * size + row] = -matrix.im[row * size + column];
    }
  }
  return result;
}

/** The matrix times exp(i·angle). */
export function withPhase(matrix: ComplexMatrix, angle: number): ComplexMatrix {
  const [cos, sin] = polar(1, angle);
  return {
    size: matrix.size,
    re: matrix.re.map((re, index) => re * cos - matrix.im[index] * sin),
    im: matrix.im.map((im, index) => im * cos + matrix.re[index] * sin),
  };
}

export function product(first: ComplexMatrix, ...rest: readonly ComplexMatrix[]): ComplexMatrix {
  return rest.reduce(multiply, first);
}

/** `left + factor·right`. */
export function add(left: ComplexMatrix, right: ComplexMatrix, factor = 1): ComplexMatrix {
  return {
    size: left.size,
    re: left.re.map((re, index) => re + factor * right.re[index]),
    im: left.im.map((im, index) => im + factor * right.im[index]),
  };
}

export function transpose(matrix: ComplexMatrix): ComplexMatrix {
  return adjoint({ ...matrix, im: matrix.im.map((im) => -im) });
}

/** The diagonal matrix of exp(i·phase) for each phase. */
export function phaseDiagonal(phases: readonly number[]): ComplexMatrix {
  const result = zeros(phases.length);
  phases.forEach((phase, place) => {
    const index = place * (result.size + 1);
    [result.re[index], result.im[index]] = polar(1, phase);
  });
  return result;
}

export function submatrix(
  matrix: ComplexMatrix,
  rows: readonly number[],
  columns: readonly number[],
): ComplexMatrix {
  const indices = rows.flatMap((row) => columns.map((column) => row * matrix.size + column));
  return {
    size: rows.length,
    re: Float64Array.from(indices, (index) => matrix.re[index]),
    im: Float64Array.from(indices, (index) => matrix.im[index]),
  };
}

/** The argument of each diagonal entry. */
export function diagonalPhases({ size, re, im }: ComplexMatrix): number[] {
  return Array.from({ length: size }, (_, at) =>
    Math.atan2(im[at * (size + 1)], re[at * (size + 1)]),
  );
}

/** The largest difference between two entries in the same place. */
export function distance(left: ComplexMatrix, right: ComplexMatrix): number {
  const { re, im } = add(left, right, -1);
  return re.reduce((most, _, index) => Math.max(most, Math.hypot(re[index], im[index])), 0);
}

/** The angle for which `withPhase(from, angle)` comes closest to `to`. */
export function phaseBetween(from: ComplexMatrix, to: ComplexMatrix): number {
  let re = 0;
  let im = 0;
  for (let index = 0; index < from.re.length; index++) {
    re += from.re[index] * to.re[index] + from.im[index] * to.im[index];
    im += from.re[index] * to.im[index] - from.im[index] * to.re[index];
  }
  return Math.atan2(im, re);
}
