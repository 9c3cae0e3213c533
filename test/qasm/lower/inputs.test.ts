import { describe, expect, it } from 'vitest';
import { openDocument } from '../../../server/src/jobs/document';
import { analyse } from '../../../server/src/qasm/analyse';
import { V3 } from '../sources';
import { expectFault, lowered, valueOf, withInputs } from './support';

const { PI } = Math;

describe('inputs', () => {
  it.each([
    ['float', 'pi/2', 'v', PI / 2],
    ['float[64]', '1/2', 'v', 0.5],
    ['angle', '-1/2 * sin(pi/2)', 'v', 2 * PI - 0.5],
    ['angle[2]', '1.4', 'v', PI / 2],
    ['int', '-2 ** 3', 'v / 3', -2],
    ['uint[4]', '6/2', 'v', 3],
    ['bool', 'true', 'int(v)', 1],
    ['bit', '1', 'int(v)', 1],
    ['bit[4]', '"0101"', 'uint[4](v)', 5],
    ['bit[4]', '0101', 'uint[4](v)', 5],
    ['bit[4]', '0xc', 'uint[4](v)', 12],
    ['complex', '1 + 2im', 'imag(v)', 2],
    ['duration', '1us', 'v / 1ns', 1000],
    ['array[float, 2, 1]', '{{1}, {1/4}}', 'v[1, 0]', 0.25],
  ])('of type %s take %s', (type, text, use, value) => {
    expect(valueOf(use, `input ${type} v;`, withInputs({ v: text }))).toBeCloseTo(value, 14);
  });

  it.each([
    ['float', 'abc', 'abc is not a built-in constant'],
    ['float', 'sin', 'sin is not a built-in constant'],
    ['float', 'sin(1, 2)', 'number of arguments'],
    ['float', '1 +', 'constant expression'],
    ['float', '1; x q', 'constant expression'],
    ['float', 'measure $0', 'constant expression'],
    ['float', '1/0', 'finite'],
    ['float', '{1, 2}', 'array'],
    ['int', '1/2', 'whole number'],
    ['uint[4]', '16', 'from 0 to 15'],
    ['bool', '2', 'true or false'],
    ['bit[4]', '101', '3 bits'],
    ['duration', '5', 'duration'],
    ['array[int, 2]', '{1, 2, 3}', '2 elements'],
  ])('of type %s refuse %s', (type, text, message) => {
    expectFault(`${V3} input ${type} «v»;`, 'bad-input', message, withInputs({ v: text }));
  });

  it.each([
    'input float «t»; rz(2 * t) q;',
    'input int «n»; int k; for int i in [0:n] { if (i > 0) h q[k]; k = i; }',
    'input int «n»; def f(int k) -> int { if (k == 0) return 1; return f(k - 1); } rz(f(n)) q;',
    'input bool «b»; int k = 7; if (b) k = 0; else k = 1; h q[k];',
    'input int «n»; c[n] = measure q[0];',
    'input bit[3] «w»; c = w;',
    'input int «n»; let one = c[n]; one = 1; if (c[0]) x q;',
    'input int «n»; array[int, 2] a = {9, 9}; def f(mutable array[int, #dim = 1] b) { b[0] = 0; } f(a[n:1]); h q[a[0]];',
    'input bool «b»; if (b) end; h q;',
  ])('are missed in %s', (source) => {
    expectFault(V3 + source, 'missing-input', 'or pass --input');
  });

  it('are not needed where the circuit does not depend on them', () => {
    expect(lowered('input float t; float u = 2 * t; h q[0];')).toBe('h 0');
  });

  it('get their values from the quick fix', () => {
    const text = `${V3}input float t;\ninput bit[2] w;\ninput array[duration, 2] d;
      rz(t) q; if (w[0]) x q; delay[d[1]] q;`;
    const { diagnostics } = openDocument({ text }).analysis;
    const [{ start, text: line }] = diagnostics[2].fixes![0].edits;
    const fixed = openDocument({ text: text.slice(0, start) + line + text.slice(start) }).analysis;
    expect([fixed.diagnostics, fixed.circuit?.operations.length]).toEqual([[], 4]);
  });
});

describe('findings', () => {
  const text = `${V3} input float t; const uint[4] n = 17; const bit[3] w = 2; const float f = 2;
    const complex z = 1 - 2im; const duration d = 1500ns; let pair = q[{2, 0}]; let high = c[1:2];
    int v = 1; for int i in [0:0] { let inner = q[i]; }`;
  const analysis = analyse(text, withInputs({ t: '1/4' }));
  const symbol = (name: string) => analysis.symbols.findLastIndex((each) => each.name === name);

  it('give constants as text', () => {
    const values = [...'tnwfzdv'].map((name) => analysis.constantValue(symbol(name)));
    expect(values).toEqual(['0.25', '1', '"010"', '2.0', '1.0 - 2.0im', '1.5us', undefined]);
  });

  it('give the wires of global names', () => {
    const wires = ['q', 'pair', 'high', 'inner'].map((name) => analysis.wiresOf(symbol(name)));
    expect(wires).toEqual([[0, 1, 2], [2, 0], [1, 2], undefined]);
  });

  it('list the inputs', () => {
    const start = text.indexOf('t;', V3.length);
    expect(analysis.inputs).toEqual([{ name: 't', start, end: start + 1 }]);
  });
});
