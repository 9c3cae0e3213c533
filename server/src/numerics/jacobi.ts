// Plane rotations, by which the eigenvalue and polar decompositions clear one entry at a time.
import type { ComplexMatrix } from './complexMatrix';

/** The unitary [[cos, −s*], [s, cos]] with s = re + i·im. */
export interface PlaneRotation {
  readonly cos: number;
  readonly re: number;
  readonly im: number;
}

/** The smallest rotation R that makes R†·[[z, x − iy], [x + iy, −z]]·R diagonal. */
export function diagonalising(x: number, y: number, z: number): PlaneRotation {
  const length = Math.hypot(x, y, z);
  if (length === 0) return { cos: 1, re: 0, im: 0 };
  const cos = Math.sqrt((1 + Math.abs(z) / length) / 2);
  const factor = (z < 0 ? -1 : 1) / (2 * cos * length);
  return { cos, re: x * factor, im: y * factor };
}

/** M becomes M·R, in place, with R in the plane of p and q. */
export function rotateColumns(
  matrix: ComplexMatrix,
  p: number,
  q: number,
  by: PlaneRotation,
): void {
  mix(matrix, p, q, matrix.size, by);
}

/** M becomes R†·M, in place. */
export function rotateRows(matrix: ComplexMatrix, p: number, q: number, by: PlaneRotation): void {
  mix(matrix, p * matrix.size, q * matrix.size, 1, { ...by, im: -by.im });
}

/** Visits every pair p < q again and again, until `rotate` finds nothing to do for any. */
export function sweep(size: number, rotate: (p: number, q: number) => boolean): void {
  let isDone = false;
  for (let count = 0; count < MOST_SWEEPS && !isDone; count++) {
    isDone = true;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) if (rotate(p, q)) isDone = false;
    }
  }
}

/** Convergence is quadratic, and takes about ten. After that only rounding errors are moved about. */
const MOST_SWEEPS = 40;

function mix(
  { size, re, im }: ComplexMatrix,
  firstStart: number,
  secondStart: number,
  stride: number,
  by: PlaneRotation,
): void {
  for (let step = 0; step < size; step++) {
    const first = firstStart + step * stride;
    const second = secondStart + step * stride;
    const firstRe = re[first];
    const firstIm = im[first];
    re[first] = by.cos * firstRe + by.re * re[second] - by.im * im[second];
    im[first] = by.cos * firstIm + by.re * im[second] + by.im * re[second];
    re[second] = by.cos * re[second] - by.re * firstRe - by.im * firstIm;
    im[second] = by.cos * im[second] - by.re * firstIm + by.im * firstRe;
  }
}
