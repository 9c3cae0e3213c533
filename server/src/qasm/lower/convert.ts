// Casts of known values. An assignment converts in the same way.
import { roundHalfEven } from '../../numerics/rounding';
import { counted, Fault } from '../reporter';
import type { ScalarTypeName, Span } from '../syntax/tree';
import { toComplex } from './complex';
import {
  asInteger,
  describe,
  isAngle,
  isKind,
  isSized,
  isTrue,
  MACHINE_WIDTH,
  requireFinite,
  type Scalar,
  type Sized,
  sized,
  toFloat,
  TURN,
  type Value,
} from './values';

export interface ClassicalType {
  readonly name: Exclude<ScalarTypeName, 'qubit' | 'qreg' | 'creg'>;
  /** For a `complex`, that of each part. */
  readonly width?: number;
}

export function convertScalar(value: Scalar, type: ClassicalType, span: Span): Scalar {
  const { name, width } = type;
  if ((name === 'duration' || name === 'stretch') !== isKind(value, 'duration')) {
    throw cannotConvert(value, type, span);
  }
  switch (name) {
    case 'duration':
    case 'stretch':
      return value;
    case 'bool':
      return isTrue(value, span);
    case 'float':
      return roundFloat(toFloat(value, span), width);
    case 'complex': {
      const { re, im } = toComplex(value, span);
      return { kind: 'complex', re: roundFloat(re, width), im: roundFloat(im, width) };
    }
    case 'angle':
      return toAngle(value, width ?? MACHINE_WIDTH, span);
    case 'bit':
      if (isSized(value) && (value.kind === 'bit' || value.kind === 'angle')) {
        requireSameWidth(value.width, width ?? 1, span);
      }
      if (width === undefined) return isTrue(value, span);
      return sized('bit', isSized(value) ? value.value : truncate(value, span), width);
    case 'int':
    case 'uint': {
      if (isAngle(value)) throw cannotConvert(value, type, span);
      const integer = truncate(value, span);
      if (name === 'int' && width === undefined) return BigInt.asIntN(MACHINE_WIDTH, integer);
      return sized(name, integer, width ?? MACHINE_WIDTH);
    }
  }
}

/** Bits are copied. A number or another angle goes to the nearest step, a tie to the even one. */
export function toAngle(value: Scalar, width: number, span: Span): Sized {
  if (isSized(value) && value.kind === 'bit') {
    requireSameWidth(value.width, width, span);
    return sized('angle', value.value, width);
  }
  if (isSized(value) && value.kind === 'angle') {
    return sized('angle', shiftToNearest(value.value, width - value.width), width);
  }
  const turns = (requireFinite(toFloat(value, span), span) / TURN) % 1;
  const exact = Math.min(width, FINEST_FLOAT_GRID);
  const steps = BigInt(roundHalfEven(turns * 2 ** exact));
  return sized('angle', steps << BigInt(width - exact), width);
}

export function requireSameWidth(given: number, needed: number, span: Span): void {
  if (given === needed) return;
  const message = `This has ${counted(given, 'bit')}, but its target has ${needed}. The numbers must be equal.`;
  throw new Fault('size-mismatch', message, span);
}

export function cannotConvert(value: Value, type: ClassicalType, span: Span): Fault {
  const message = `This is ${describe(value)}, which cannot be converted to ${type.name}.`;
  return new Fault('type-mismatch', message, span);
}

/** 2 to this power is still a float. */
const FINEST_FLOAT_GRID = 1000;

const LARGEST_HALF_FLOAT = 65504;

function truncate(value: Scalar, span: Span): bigint {
  return asInteger(value) ?? BigInt(Math.trunc(requireFinite(toFloat(value, span), span)));
}

/** To the narrowest IEEE 754 format of at least that width, and at most double precision. */
function roundFloat(value: number, width = 64): number {
  if (width > 32 || !Number.isFinite(value)) return value;
  if (width > 16) return Math.fround(value);
  const exponent = Math.max(Math.floor(Math.log2(Math.abs(value))), -14);
  const step = 2 ** (exponent - 10);
  const rounded = roundHalfEven(value / step) * step;
  return Math.abs(rounded) > LARGEST_HALF_FLOAT ? rounded * Infinity : rounded;
}

function shiftToNearest(value: bigint, shift: number): bigint {
  if (shift >= 0) return value << BigInt(shift);
  const dropped = BigInt(-shift);
  const isOdd = (value >> dropped) & 1n;
  return (value + (1n << (dropped - 1n)) - 1n + isOdd) >> dropped;
}
