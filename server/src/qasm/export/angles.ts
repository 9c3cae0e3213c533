import { NoisefoldError } from '../../circuit/errors';

/** Text that evaluates to exactly this float in both versions: a fraction of π where one does. */
export function printAngle(angle: number): string {
  if (!Number.isFinite(angle)) {
    throw new NoisefoldError('cannot-print', `A gate has the angle ${angle}, which is not finite.`);
  }
  if (angle === 0) return Object.is(angle, -0) ? '-0.0' : '0';
  const sign = angle < 0 ? '-' : '';
  const size = Math.abs(angle);
  for (const denominator of DENOMINATORS) {
    const numerator = Math.round((size / Math.PI) * denominator);
    if (numerator > LARGEST_NUMERATOR) break;
    if ((numerator * Math.PI) / denominator !== size) continue;
    const multiple = numerator === 1 ? 'pi' : `${numerator}*pi`;
    return denominator === 1 ? sign + multiple : `${sign}${multiple}/${denominator}`;
  }
  return printReal(angle);
}

/** OpenQASM 2 wants a decimal point in every real number. */
export function printReal(value: number): string {
  return String(value).replace(/^(-?\d+)(e|$)/, '$1.0$2');
}

const LARGEST_NUMERATOR = 99;

/** Small ones, and then the powers of two that Fourier transforms use. */
const DENOMINATORS = [
  ...Array.from({ length: 16 }, (_, index) => index + 1),
  ...Array.from({ length: 26 }, (_, index) => 2 ** (index + 5)),
];
