import type { Span } from '../syntax/tree';
import { type Complex, isKind, type Scalar, toFloat } from './values';

export function toComplex(value: Scalar, span: Span): Complex {
  return isKind(value, 'complex') ? value : complex(toFloat(value, span), 0);
}

export function complex(re: number, im: number): Complex {
  return { kind: 'complex', re, im };
}

/** Undefined for an operator that complex numbers lack. */
export function onComplex(operator: string, a: Complex, b: Complex): Scalar | undefined {
  switch (operator) {
    case '+':
      return complex(a.re + b.re, a.im + b.im);
    case '-':
      return complex(a.re - b.re, a.im - b.im);
    case '*':
      return times(a, b);
    case '/': {
      const norm = b.re ** 2 + b.im ** 2;
      return times(a, complex(b.re / norm, -b.im / norm));
    }
    case '**':
      return complexPower(a, b);
    case '==':
    case '!=':
      return (a.re === b.re && a.im === b.im) === (operator === '==');
    default:
      return undefined;
  }
}

export function complexExponential({ re, im }: Complex): Complex {
  return complex(Math.exp(re) * Math.cos(im), Math.exp(re) * Math.sin(im));
}

/** The principal value. */
export function complexPower(base: Complex, exponent: Complex): Complex {
  const size = Math.hypot(base.re, base.im);
  if (size === 0) return complex(0 ** exponent.re, 0);
  // Adding 0 turns −0 into 0, so that the root of a negated number lies above the axis.
  const logarithm = complex(Math.log(size), Math.atan2(base.im + 0, base.re));
  return complexExponential(times(logarithm, exponent));
}

function times(a: Complex, b: Complex): Complex {
  return complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
}
