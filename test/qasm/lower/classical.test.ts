import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { V3 } from '../sources';
import { expectFault, lowered, valueOf } from './support';

const { PI } = Math;

describe('classical values', () => {
  const BITS = 'const bit[8] a = "10001111"; const bit[8] b = "01110000";';
  const ANGLES =
    'angle[4] a = 7*(pi/8); angle[4] b = pi/8; angle[4] d = 5*(pi/4); uint[4] two = 2;';
  const COMPLEX = 'complex a = 10.0 + 5.0im; complex b = -2.0 - 7.0im;';
  const GRID = 'array[int[8], 3, 2] m = {{1, 2}, {3, 4}, {5, 6}};';

  // The first three groups are the worked examples of the specification's classical.rst.
  it.each([
    [BITS, 'uint[8](a << 1)', 0b00011110],
    [BITS, 'uint[8](rotl(a, 2))', 0b00111110],
    [BITS, 'uint[8](rotr(a, -2))', 0b00111110],
    [BITS, 'uint[8](a | b) + uint[8](a & b)', 255],
    [BITS, 'int[8](~b)', -113],
    ['uint[6] b = 37;', 'popcount(b) * 100 + rotl(b, 3)', 344],
    ['angle[4] a = 9*(pi/8);', 'a << 2', PI / 2],
    ['angle[4] a = 9*(pi/8);', 'a >> 2', PI / 4],

    [ANGLES, 'a + b', PI],
    [ANGLES, 'b - a', (5 * PI) / 4],
    [ANGLES, 'a / two', (3 * PI) / 8],
    [ANGLES, 'two * d', PI / 2],
    [ANGLES, 'd / b', 10],
    [ANGLES, '-b', (15 * PI) / 8],
    ['angle[32] d = pi;', 'int(d == pi)', 1],
    ['', 'uint[8](bit[8](angle[8](tau * (127. / 512.))))', 64],

    [COMPLEX, 'real(a * b) + imag(a - b)', 27],
    [COMPLEX, 'imag(a / b)', 60 / 53],
    [COMPLEX, 'real(a ** b)', 0.10694695640729072],
    [COMPLEX, 'imag(a ** b)', 0.17536481119721312],

    ['', 'imag(sqrt(-4.0 + 0im)) + real(exp(pi * 1im))', 1],
    ['', 'angle[2](angle[4](3*pi/4))', PI],
    ['', 'angle[2](angle[4](pi/4))', 0],
    ['', 'angle[3](bit[3](3))', (3 * PI) / 4],
    ['angle a = 0.3;', 'a', 0.3],
    ['angle[2000] a = 0.3;', 'a', 0.3],
    ['float[16] f = 0.1;', 'f', 0.0999755859375],
    ['uint[4] n = 15; n += 3;', 'n', 2],
    ['int[4] n = 7; n *= 2;', 'n', -2],
    ['uint n = 0; n -= 1; n >>= 60;', 'n', 15],
    ['uint i = 2;', '-i * 0.5', -1],
    ['int n = 7; n **= 2; n %= 10; n /= 2; n <<= 3; n |= 1; n ^= 3; n &= 62;', 'n', 34],
    ['int[32] n = 15; n[4:7] = "1010";', 'n', 0xaf],
    ['int[32] n = 15;', 'uint[16](n[0:2:31]) + int(n[-1])', 3],
    ['int[4] n = 1; n[-1] = 1;', 'n', -7],
    ['uint[3] n; n[1] = 1;', 'n', 2],
    ['', '-7 % 3 + (-1) ** 10000000001', -2],
    ['duration d = 500ns;', 'd / 1ns + (3 * 100ns - 0.3us) / 1ns + 4dt / 8dt', 500.5],
    ['', 'int(3 * 100ns == 300ns) + int(1µs < 2us)', 2],
    ['int n = 0;', 'int(n != 0 && 1 / n > 0) + int(n == 0 || 1 / n > 0)', 1],

    [GRID, 'm[2, 0] * 10 + m[-3][-1]', 52],
    [GRID, 'sizeof(m) * 10 + sizeof(m, 1) + sizeof(m[0])', 34],
    [`${GRID} m[0:1] = m[1:2];`, 'm[0, 0] * 10 + m[1, 1]', 36],
    [`${GRID} m[1:2, 0] = m[0:1, 1];`, 'm[1, 0] * 10 + m[2, 0]', 24],
    [`${GRID} array[int[8], 2] row = m[1]; row[0] = 9;`, 'm[1, 0] + row[1]', 7],
    [`${GRID} m[0, 0][2] = 1;`, 'm[0, 0]', 5],
    ['array[bit[2], 2] w = {"01", "10"};', 'uint[2](w[1]) + int(w[0][0])', 3],
  ])('%s %s', (statements, expression, value) => {
    expect(valueOf(expression, statements)).toBeCloseTo(value, 13);
  });

  it("wrap as the machine's own integers do", () => {
    const types = [
      ['int[8]', Int8Array],
      ['uint[8]', Uint8Array],
      ['int[16]', Int16Array],
      ['uint[16]', Uint16Array],
    ] as const;
    const operators = {
      '+': (a: number, b: number) => a + b,
      '-': (a: number, b: number) => a - b,
      '*': (a: number, b: number) => a * b,
      '/': (a: number, b: number) => Math.trunc(a / b),
      '%': (a: number, b: number) => a % b,
      '&': (a: number, b: number) => a & b,
      '|': (a: number, b: number) => a | b,
      '^': (a: number, b: number) => a ^ b,
    };
    const integer = fc.integer({ min: -70000, max: 70000 });
    const parts = [
      fc.constantFrom(...types),
      fc.constantFrom(...Object.entries(operators)),
    ] as const;
    const property = fc.property(
      ...parts,
      integer,
      integer,
      ([type, Store], [sign, apply], x, y) => {
        const [a, b] = Store.of(x, y);
        fc.pre(b !== 0);
        const statements = `${type} a = ${x}; ${type} b = ${y}; a ${sign}= b;`;
        expect(valueOf('a', statements)).toBe(Store.of(apply(a, b))[0]);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe('statements', () => {
  it.each([
    ['for int i in [2:-1:0] h q[i];', 'h 2; h 1; h 0'],
    ['for uint i in [0:2:3] { h q[i]; i = 9; } for int i in [1:0] x q;', 'h 0; h 2'],
    ['for float t in {0.5, 2} rz(t / 2) q[0];', 'rz(0.25) 0; rz(1) 0'],
    ['array[int, 3] a = {2, 0, 1}; for int i in a[0:1] h q[i];', 'h 2; h 0'],
    ['for bit b in "011" { if (b) x q[0]; else y q[0]; }', 'x 0; x 0; y 0'],
    ['for int i in [0:10 ** 30] { if (i == 2) break; h q[i]; }', 'h 0; h 1'],
    ['int i = 0; while (i < 3) { i += 1; if (i == 2) continue; h q[i - 1]; }', 'h 0; h 2'],
    ['for int i in [0:1] for int j in [0:2] { if (j > i) break; h q[j]; }', 'h 0; h 0; h 1'],
    ['for int i in [0:2] switch (i) { case 0, 2 { x q[i]; } default { break; } }', 'x 0'],
    ['def f() { end; } h q[0]; for int i in [0:2] { x q[i]; f(); } h q;', 'h 0; x 0'],
    ['int n = 1; { int n = 2; h q[n]; } h q[n];', 'h 2; h 1'],
    ['let a = q[{2, 0}] ++ q[1]; h a[0:1]; cx a[-1], a[1:-1:0][0];', 'h 2; h 0; cx 1,0'],
    ['h q[1:]; x q[:-2]; let one = q[2]; cx one, q[0:1];', 'h 1; h 2; x 0; x 1; cx 2,0; cx 2,1'],
    ['let d = c[2:-1:1]; d = measure q[0:1];', 'M 0>2; M 1>1'],
    ['gate g(t) a { for int i in [1:2] rz(t * i) a; } g(0.5) q[1];', 'rz(0.5) 1; rz(1) 1'],
    ['def f(qubit[2] r, float t) { crz(t) r[1], r[0]; } f(q[1:2], 1);', 'crz(1) 2,1'],
    ['def f(int n) { n = 2; } int n = 0; f(n); h q[n];', 'h 0'],
    [
      'def f(mutable array[int, #dim = 1] a) { a[sizeof(a) - 1] = 2; } array[int, 3] a = {0, 0, 0}; f(a[0:1]); for int i in a h q[i];',
      'h 0; h 2; h 0',
    ],
    [
      'def fib(int n) -> int { if (n < 2) return n; int a = fib(n - 1); return a + fib(n - 2); } rz(fib(10)) q[0];',
      'rz(55) 0',
    ],
    ['def f() -> uint[2] { return 5; } h q[f()];', 'h 1'],
    ['box[1us] { x[20dt] q[0]; nop q[1]; }', 'x 0'],
    ['delay[100ns] q[0:1]; delay[2 * 8dt];', 'delay 1e-7s 0,1; delay 16dt 0,1,2'],
    ['stretch g; delay[2 * g + 1ms + 3dt] q[0];', 'delay 0.001s 0; delay 3dt 0'],
    ['defcalgrammar "openpulse"; cal { } defcal x $7 { } x q[0];', 'x 0'],
    ['cx $1, q[0]; barrier;', 'cx 1,2; barrier 0,1,2,3,4'],
  ])('%s', (source, operations) => expect(lowered(source)).toBe(operations));
});

describe('faults that depend on values', () => {
  it.each([
    ['for int i in [0:9] h «q[i]»;', 'index-out-of-range', 'There is no q[3]'],
    ['int n = 3; h «q[1:n]»;', 'index-out-of-range', 'There is no q[3]'],
    ['int n = 0; h «q[2:n]»;', 'index-out-of-range', 'selects nothing'],
    ['def f(qubit[3] r, int i) { h «r[i]»; } f(q, 4); f(q, 5);', 'index-out-of-range', 'r[4]'],
    ['array[int, 2, 2] m; int i = 2; «m[0, i]» = 1;', 'index-out-of-range', 'no index 2'],
    ['for int i in [0:2] cx q[1], «q[i]»;', 'repeated-qubit', 'q[1] twice'],
    ['int i = 0; def f(qubit a, qubit b) {} f(q[0], «q[i]»);', 'repeated-qubit', 'q[0] twice'],
    ['int i = 0; let a = q ++ «q[i]»;', 'repeated-qubit', 'q[0] twice'],
    ['int i = 1; def f(qubit[3] r) {} f(«q[0:i]»);', 'size-mismatch', 'has 2 qubits'],
    ['for int i in [-1:1] rz(«1 / i») q;', 'not-finite', 'by zero'],
    ['int i = 0; int n = «1 % i»; h q[n + 7]; rz(1 / n) q;', 'not-finite', 'by zero'],
    ['int i = 0; for int j in [0:«i»:2] h q;', 'invalid-value', 'cannot be 0'],
    ['int i = -1; rz(«1 << i») q;', 'invalid-value', 'shift'],
    ['delay[«1ns - 2ns»] q;', 'invalid-value', 'negative'],
    ['int n; for int i in [0:2] h q[«n»];', 'unassigned-value', 'n has no value'],
    ['array[float, 2] a; a[0] = 1; rz(«a[1]») q;', 'unassigned-value', 'a has no value'],
    ['def «f»(int n) -> int { if (n > 0) return 1; } rz(f(0)) q;', 'missing-return', 'its end'],
    ['«while» (true) {}', 'limit-exceeded', 'Check that it ends'],
    ['«for» int i in [0:10 ** 12] for int j in [0:9] h q;', 'limit-exceeded', 'This loop'],
    ['def f() { «f()»; } f();', 'limit-exceeded', 'nested'],
    ['«pow(10 ** 9) @» x q[0];', 'limit-exceeded', 'operations'],
    ['h «$99999999999»;', 'limit-exceeded', 'qubits'],
  ])('%s', (source, code, message) => expectFault(V3 + source, code, message));

  it('blames the call of a subroutine in another file', () => {
    const readInclude = () => ({ path: '/a', text: 'def f(int n) -> int { return 1 / n; }' });
    expectFault(`${V3} include "a"; rz(«f(0)») q;`, 'not-finite', 'Inside f', { readInclude });
  });

  it('ends deep recursion through long expressions', () => {
    const source = `def f(int n) -> int { return f(n)${' + 1'.repeat(1900)}; } «rz(f(0)) q;»`;
    expectFault(V3 + source, 'limit-exceeded', 'nested');
  });
});
