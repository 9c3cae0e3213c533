import { describe, expect, it } from 'vitest';
import { mixedValue, observableRange } from '../../server/src/circuit/observable';
import { formatProduct, parseObservable } from '../../server/src/circuit/parseObservable';

const parse = (text: string) => parseObservable(text, { qubits: 3, measured: [0, 2] });

function read(text: string) {
  const { constant, terms } = parse(text);
  const entries = terms.map((term) => [formatProduct(term.product, 3), term.coefficient]);
  return Object.fromEntries(constant === 0 ? entries : [...entries, ['1', constant]]);
}

describe('parseObservable', () => {
  it.each([
    ['0.5*Z0 Z1 - X2 + 1.2', { 'Z0 Z1': 0.5, X2: -1, 1: 1.2 }],
    ['ZZI', { 'Z1 Z2': 1 }],
    ['2 XIY − 1e-3*IIZ', { 'Y0 X2': 2, Z0: -0.001 }],
    ['z1*z0 + Z0Z1', { 'Z0 Z1': 2 }],
    ['0.25·(X0X1 + Y0Y1)', { 'X0 X1': 0.25, 'Y0 Y1': 0.25 }],
    ['(1 - Z0 Z1)/2', { 'Z0 Z1': -0.5, 1: 0.5 }],
    ['P(011)', { 'P(011)': 1 }],
    ['P(01)', { 'P(0x1)': 1 }],
    ['X1 P(1xx) + -2', { 'X1 P(1xx)': 1, 1: -2 }],
    ['I', { 1: 1 }],
    ['III + I2', { 1: 2 }],
    ['Z0 - Z0', {}],
  ])('reads %s', (text, expected) => {
    expect(read(text)).toEqual(expected);
  });

  it.each([
    ['Z3', /Z3 acts on qubit 3, but the circuit has 3 qubits \(0 to 2\)/],
    ['ZZ', /one letter per qubit/],
    ['P(0)', /one digit per qubit.*and measures 2/],
    ['P(012)', /digits 0 and 1/],
    ['X0 Z0', /qubit 0 appears twice/],
    ['Z0 +', /but it ends/],
    ['Z0 2', /found "2"/],
    ['(Z0', /expected "\)"/],
    ['Q1', /found "Q1"/],
    ['Z0/X1', /only a number/],
    ['1e999*Z0', /coefficient/],
    ['('.repeat(50000), /nests/],
  ])('refuses bad input (%#)', (text, message) => {
    expect(() => parse(text)).toThrow(message);
  });
});

it('bounds an observable and knows its fully mixed value', () => {
  const observable = parse('2 + 0.5*Z0 - 4*P(x11)');
  expect(observableRange(observable)).toEqual([-2.5, 2.5]);
  expect(mixedValue(observable)).toBe(1);
});
