interface BuiltInName {
  readonly summary: string;
  /** A function without them takes one `x`. */
  readonly params?: readonly string[];
  readonly returns?: string;
}

const PI = { summary: 'The angle of half a turn.' };
const TAU = { summary: 'The angle of a whole turn, 2π.' };
const EULER = { summary: "Euler's number, the base of the natural logarithm." };
const ARCSIN = { summary: 'The inverse sine, from −π/2 to π/2.' };
const ARCCOS = { summary: 'The inverse cosine, from 0 to π.' };
const ARCTAN = { summary: 'The inverse tangent, from −π/2 to π/2.' };
const LOG = { summary: 'The natural logarithm.' };
const ROTATION = ['bits', 'distance'];

/** What the constants and functions of both versions mean. */
export const BUILT_IN_NAMES: ReadonlyMap<string, BuiltInName> = new Map(
  Object.entries({
    pi: PI,
    π: PI,
    tau: TAU,
    τ: TAU,
    euler: EULER,
    ℇ: EULER,
    sin: { summary: 'The sine of an angle in radians.' },
    cos: { summary: 'The cosine of an angle in radians.' },
    tan: { summary: 'The tangent of an angle in radians.' },
    asin: ARCSIN,
    arcsin: ARCSIN,
    acos: ARCCOS,
    arccos: ARCCOS,
    atan: ARCTAN,
    arctan: ARCTAN,
    ln: LOG,
    log: LOG,
    exp: { summary: "Euler's number to the power x." },
    abs: { summary: 'The absolute value.' },
    sign: { summary: '−1, 0 or 1, as x is negative, zero or positive.' },
    sqrt: { summary: 'The square root.' },
    floor: { summary: 'The nearest whole number that is not above x.', returns: 'float' },
    ceiling: { summary: 'The nearest whole number that is not below x.', returns: 'float' },
    mod: { summary: 'The remainder of a division.', params: ['dividend', 'divisor'] },
    pow: { summary: 'The base to the power of the exponent.', params: ['base', 'exponent'] },
    popcount: { summary: 'How many of the bits are 1.', params: ['bits'], returns: 'uint' },
    rotl: { summary: 'Rotates the bits towards the most significant one.', params: ROTATION },
    rotr: { summary: 'Rotates the bits towards the least significant one.', params: ROTATION },
    real: { summary: 'The real part of a complex number.', params: ['z'], returns: 'float' },
    imag: { summary: 'The imaginary part of a complex number.', params: ['z'], returns: 'float' },
    sizeof: {
      summary: 'The length of an array along a dimension, or along dimension 0 if none is given.',
      params: ['array', 'dimension'],
      returns: 'uint',
    },
  }),
);
