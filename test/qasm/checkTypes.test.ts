import { describe, expect, it } from 'vitest';
import { describeType } from '../../server/src/qasm/check/types';
import { check, findings, V3 } from './sources';

describe('the type of a name', () => {
  it.each([
    ['const int n = 2; bit[2 * n + 1] v;', 'bit[5]'],
    ['creg v[2];', 'bit[2]'],
    ['complex[float[32]] v;', 'complex[float[32]]'],
    ['array[int[8], 2, 3] a; array[uint, sizeof(a, 1)] v;', 'array[uint, 3]'],
    ['def f(mutable array[float, #dim = 2] v) {}', 'mutable array[float, #dim = 2]'],
    ['qubit[9] r; let v = r[1:3:8] ++ q[{0, 2}] ++ r[0];', 'qubit[6]'],
    ['let v = q[-1:-1:0];', 'qubit[3]'],
    ['let v = c[1];', 'bit'],
    ['int n = 1; let v = q[0:n];', 'qubit[…]'],
    ['for angle[4] v in {0.5} {}', 'angle[4]'],
  ])('in %s is %s', (source, type) => {
    const { symbols, diagnostics } = findings(V3 + source);
    const { valueType } = symbols.findLast(({ name }) => name === 'v');
    expect([describeType(valueType), diagnostics]).toEqual([type, []]);
  });
});

describe('valid programs', () => {
  it.each([
    'int[8] i = 2.5; float f = i; bool b = f; uint u = b; complex z = u; angle a = f;',
    'uint[3] v = c; c = v; c[0] = true; bit[1] one = c[1]; bit b = one; c = 5; int n = c;',
    'angle[4] a = pi; angle[8] b = a; a = 2 * a + b; uint[4] n = a / a; bit[4] w = bit[4](a); a <<= 1;',
    'int[8] n = 5; n[0:1] = "01"; bit[4] w = n[0:2:7]; bit sign = n[-1]; n = popcount(rotl(w, 1));',
    'duration d = 2 * 5ns + durationof({ x q; }) / 2; float r = d / 1dt; stretch s; delay[s - d] q;',
    'complex z = exp(1im * pi) ** 2; float f = real(z) + imag(sqrt(z)); bool b = z == 1;',
    'array[int, 2, 3] a; array[int, 3] row = a[1]; a[0] = row; a[:, 1] = row[0:1]; a[0, 1][2] = 1;',
    'array[int, 2] a = {1, 2}; array[int, 4] both = a ++ a; for int n in both { rz(n) q; }',
    'def f(readonly array[int, #dim = 1] a) -> uint { return sizeof(a); } array[int, 2] b; f(b[0:0]);',
    'def f(int n) -> int { if (n < 2) return 1; return n * f(n - 1); } rz(f(3)) q;',
    'def f(qubit[2] a, qubit b) -> bit[2] { return measure a; } c[0:1] = f(q[1:2], q[0]);',
    'const int n = int(2.5) + 1; const uint big = 1e3; ctrl(n - 1) @ x q[0], q[1], q[2];',
    'const int n = 3; if (n > 3) x q[3]; else if (n == 1) cx q[0], q[n - 3]; else x q[n - 1];',
    'const int n = 3; for int k in [4:n] { x q[3]; } switch (n) { case 9 { x q[8]; } }',
    'const uint[2] wraps = 7; x q[wraps - 1]; const int[2] low = 3; x q[low];',
    'gate g(a, b) r { rz(a * b / sin(a) ** 2) r; } ctrl @ gphase(1) q[0]; gphase(1) q;',
    'int n = 1; { float n = 0.5; rz(n) q; } x q[n]; let r = q; { let r = q[0]; x r; }',
    'for bit b in c { if (b && !c[0] || c == "101") x q; } cx q[0:1], q[1:2]; cx $0, $1;',
  ])('%s', (source) => expect(findings(V3 + source).diagnostics).toEqual([]));
});

describe('faults', () => {
  it.each([
    ['bit b = «1.5»;', 'type-mismatch', 'The value of b must be a bit, but this is a float.'],
    ['float f = «1im»;', 'type-mismatch', 'real() or imag()'],
    ['duration d = «5»;', 'type-mismatch', 'Give it a unit'],
    ['int n = «5ns»;', 'type-mismatch', 'Divide it by a duration'],
    ['angle a = 1; int n = «a»;', 'type-mismatch', 'an angle'],
    ['int n = «q»[0];', 'type-mismatch', 'q is a quantum register, but a value'],
    ['bit[2] b = «c»;', 'size-mismatch', 'a bit[2], but this is a bit[3]'],
    ['c = «"01"»;', 'size-mismatch', 'bit[2]'],
    ['bit[2] b = «bit[2](1.5)»;', 'type-mismatch', 'no cast from float to bit[2]'],
    ['angle[2] a = «angle[2](c)»;', 'size-mismatch', 'no cast'],
    ['int n = «int[8](c)»;', 'nonstandard-construct', 'changes the number of bits'],
    ['c = «c & "01"»;', 'size-mismatch', 'one size'],
    ['float f = «1.5 << 1»;', 'type-mismatch', "'<<' does not apply to a float and an int"],
    ['float f = «~1.5»;', 'type-mismatch', "'~'"],
    ['duration d = «1ns * 1ns»;', 'type-mismatch', "'*'"],
    ['duration d = 1ns; «d += 1;»', 'type-mismatch', "'+'"],
    ['bool b = «1im < 2»;', 'type-mismatch', "'<'"],
    ['float f = «sin(1ns)»;', 'type-mismatch', 'sin takes a real number'],
    ['int n = «popcount(0.5)»;', 'type-mismatch', 'popcount takes bits'],
    ['const int n = «pi»;', 'type-mismatch', 'only by a cast'],
    ['int v = 1; const int n = 2 * «v»;', 'type-mismatch', 'a constant is needed'],
    ['def f() -> int { return 1; } const int n = «f()»;', 'type-mismatch', 'a constant is needed'],
    ['const bit b = «measure q[0]»;', 'type-mismatch', 'measurement'],
    ['qubit[«1.5»] r;', 'type-mismatch', 'A size must be an integer'],
    ['rz(«1ns») q;', 'type-mismatch', 'must be a real number'],
    ['delay[«100»] q;', 'type-mismatch', 'such as 100ns'],
    ['box[«1»] {}', 'type-mismatch', 'duration'],
    ['if («1ns») x q;', 'type-mismatch', 'true or false'],
    ['pow(«1im») @ x q;', 'type-mismatch', 'A power'],
    ['int n = 1; ctrl(«n») @ x q[0], q[1];', 'type-mismatch', 'a constant'],
    ['ctrl(«0») @ x q[0];', 'invalid-size', '1 or more'],
    ['const int n = 2; «ctrl(n) @ x q[0], q[1];»', 'qubit-count', 'takes 3 qubits'],
    ['«ctrl(2) @ gphase(1) q[0];»', 'qubit-count', 'takes 2 qubits'],
    ['gate g a { cx a, «$0»; }', 'type-mismatch', 'its own arguments'],
    ['gate g a { «c[0] = 1;» }', 'misplaced-statement', 'only apply other gates'],
    ['array[int, 2] a = «{1, 2, 3}»;', 'size-mismatch', '2 elements, but this has 3'],
    ['array[int, 1, 1] a = {«1»};', 'type-mismatch', 'array[int, 1]'],
    ['int n = «{1}»;', 'type-mismatch', 'an array'],
    ['array[int, 2, 3] a; array[int, 2] b; a[0] = «b»;', 'size-mismatch', 'array[int, 3]'],
    ['array[int, 2] a; «a[0, 0]» = 1;', 'type-mismatch', 'more indices'],
    ['float f; «f[0]» = 1;', 'type-mismatch', 'more indices'],
    ['«array[int, 1, 1, 1, 1, 1, 1, 1, 1]» a;', 'invalid-size', '1 to 7'],
    ['array[int, 2] a; int n = «sizeof(a, 1)»;', 'index-out-of-range', 'no dimension 1'],
    ['def f() { «array[int, 1]» a; }', 'nonstandard-construct', 'top level'],
    ['def f(readonly array[int, 1] a) { «a»[0] = 1; }', 'type-mismatch', 'readonly'],
    [
      'def f(readonly array[int, #dim = 1] a) { bit[sizeof(«a»)] b; }',
      'type-mismatch',
      'a constant',
    ],
    [
      'def f(mutable array[int, 1] a) {} def g(readonly array[int, 1] a) { f(«a»); }',
      'type-mismatch',
      'mutable',
    ],
    ['def f(qubit[2] a) {} f(«q»);', 'size-mismatch', 'Argument 1 of f must be a qubit[2]'],
    ['def f(int n) {} f(«q[0]»);', 'type-mismatch', 'Measure it'],
    ['def f(qubit a) {} f(«1»);', 'type-mismatch', 'must be a qubit'],
    ['extern f(duration); f(«1»);', 'type-mismatch', 'must be a duration'],
    ['def f() {} «f(1)»;', 'parameter-count', 'f takes 0 arguments'],
    ['def f() {} int n = «f()»;', 'type-mismatch', 'returns nothing'],
    ['def f() { return «1»; }', 'type-mismatch', 'no result type'],
    ['def f() -> bit[2] { return «"1"»; }', 'size-mismatch', 'The result of f'],
    ['def f() -> int { «return;» }', 'missing-return', 'returns nothing'],
    ['def «f»() -> int {}', 'missing-return', "no 'return'"],
    ['def f() { «g»(); } def g() { f(); }', 'unknown-name', 'g is not declared'],
    ['def f(qubit a) {} inv @ «f» q[0];', 'type-mismatch', 'only a gate'],
    ['let a = q ++ «c»;', 'type-mismatch', 'one kind'],
    ['let a = «1 + 2»;', 'type-mismatch', 'An alias names'],
    ['let a = c; h «a»;', 'type-mismatch', 'a qubit is needed'],
    ['let a = q ++ «q[1]»;', 'repeated-qubit', 'a holds q[1] twice'],
    ['for int n in [0:«1.5»] {}', 'type-mismatch', 'must be an integer'],
    ['for int n in [«0:»] {}', 'type-mismatch', 'both ends'],
    ['for int n in «3» {}', 'type-mismatch', 'A loop runs over'],
    ['for int n in {1, «1ns»} {}', 'type-mismatch', 'Each value of n'],
    ['switch («0.5») { case 0 {} }', 'type-mismatch', 'must be an integer'],
    [
      'const int one = 1; switch (1) { case 1 {} case 2, «one» {} }',
      'invalid-switch',
      'case for 1',
    ],
    ['switch (1) { case 1 {} default {} «default» {} }', 'invalid-switch', 'a default already'],
    ['«switch (1) {}»', 'invalid-switch', 'at least one'],
    ['int n = 1; switch (1) { case «n» {} }', 'type-mismatch', 'a constant'],
    ['const int n = 4; pow(«1/n») @ x q;', 'integer-division', '1/4'],
    ['float f = «3/2» + 1;', 'integer-division', '3/2'],
  ])('%s is %s', (source, code, message) => check(V3 + source, code, message));

  it.each([
    ['x «a[2]»;', 'index-out-of-range', 'a has 2 qubits'],
    ['x «a[0:2]»;', 'index-out-of-range', 'a[2]'],
    ['x «a[{0, -3}]»;', 'index-out-of-range', 'a[-3]'],
    ['const int n = 1; x «a[2 * n]»;', 'index-out-of-range', 'a[2]'],
    ['int[4] n; «n[4]» = 1;', 'index-out-of-range', '4 bits'],
    ['cx a[1], «a[-1]»;', 'repeated-qubit', 'a[1] twice'],
    ['let back = a[1:-1:0]; cx back[0], «a[1]»;', 'repeated-qubit', 'a[1] twice'],
    ['cx $1, «$1»;', 'repeated-qubit', '$1 twice'],
    ['both(a, «a[0]»);', 'repeated-qubit', 'a[0] twice'],
    ['cx a, «a[0:0]»;', 'size-mismatch', 'same size'],
    ['bit[3] b = «measure a»;', 'size-mismatch', '2 qubits into 3 bits'],
  ])('%s is %s, whether or not it is run', (body, code, message) => {
    const source = `${V3} def both(qubit[2] a, qubit b) {} def f(qubit[2] a) { ${body} }`;
    check(source, code, message);
    check(`${source} f(q[0:1]); f(q[1:2]);`, code, message);
  });
});
