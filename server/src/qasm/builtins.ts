// The names that each version knows without a declaration, gates apart.
import type { Version } from './syntax/tree';

interface BuiltinFunction {
  readonly arities: readonly number[];
  /** Absent for a function that is not one of real numbers. */
  readonly apply?: (...args: number[]) => number;
  /** Not in the specification, but Qiskit writes it. It is known only to a file that uses it. */
  readonly isNonstandard?: boolean;
}

export const CONSTANTS: Readonly<Record<Version, ReadonlyMap<string, number>>> = {
  2: new Map([['pi', Math.PI]]),
  3: new Map([
    ['pi', Math.PI],
    ['π', Math.PI],
    ['tau', 2 * Math.PI],
    ['τ', 2 * Math.PI],
    ['euler', Math.E],
    ['ℇ', Math.E],
  ]),
};

const COMMON = { sin: Math.sin, cos: Math.cos, tan: Math.tan, exp: Math.exp, sqrt: Math.sqrt };
const INVERSES = { asin: Math.asin, acos: Math.acos, atan: Math.atan };

export const FUNCTIONS: Readonly<Record<Version, ReadonlyMap<string, BuiltinFunction>>> = {
  // The inverse functions are Qiskit's additions.
  2: new Map(unary({ ...COMMON, ...INVERSES, ln: Math.log })),
  3: new Map([
    ...unary({ ...COMMON, log: Math.log, floor: Math.floor, ceiling: Math.ceil }),
    ...unary({ arcsin: Math.asin, arccos: Math.acos, arctan: Math.atan }),
    ...unary({ ...INVERSES, abs: Math.abs, sign: Math.sign }, true),
    ['mod', { arities: [2] }],
    ['pow', { arities: [2] }],
    ['popcount', { arities: [1] }],
    ['rotl', { arities: [2] }],
    ['rotr', { arities: [2] }],
    ['real', { arities: [1] }],
    ['imag', { arities: [1] }],
    ['sizeof', { arities: [1, 2] }],
  ]),
};

function unary(
  functions: Record<string, (x: number) => number>,
  isNonstandard = false,
): [string, BuiltinFunction][] {
  return Object.entries(functions).map(([name, apply]) => [
    name,
    { arities: [1], apply, isNonstandard },
  ]);
}
