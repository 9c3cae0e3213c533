import { describe, expect, it } from 'vitest';
import type { Gate } from '../../../server/src/circuit/circuit';
import { analyse } from '../../../server/src/qasm/analyse';
import { circuitIn, listing, V2, V3 } from '../sources';

const { PI } = Math;

describe('lowering', () => {
  it.each([
    ['h q;', 'h 0; h 1; h 2'],
    ['qreg r[3]; cx q, r; cx r[0], q;', 'cx 0,3; cx 1,4; cx 2,5; cx 3,0; cx 3,1; cx 3,2'],
    ['U(1, 2, 3) q[0]; CX q[1], q[0]; sx() q[2];', 'U(1,2,3) 0; CX 1,0; sx 2'],
    [
      'creg d[1]; measure q -> c; measure q[1] -> d[0];',
      'measure 0>0; measure 1>1; measure 2>2; measure 1>3',
    ],
    [
      'reset q; barrier q[2], q; barrier;',
      'reset 0; reset 1; reset 2; barrier 2,0,1; barrier 0,1,2',
    ],
    [
      'gate f(t) a, b { crz(t/2) b, a; } gate g(t) a, b { f(t+1) b, a; barrier; rx(t) a; } g(2) q[2], q[0];',
      'crz(1.5) 2,0; barrier 2,0; rx(2) 2',
    ],
    ['gate g(h) x, q { x x; rz(h) q; } g(1) q[1], q[2];', 'x 1; rz(1) 2'],
    ['qreg h[1]; h h;', 'h 3'],
    ['h q[0]; gate h a { x a; z a; } h q[0];', 'h 0; x 0; z 0'],
  ])('%s in both versions', (source, operations) => {
    expect([listing(V2 + source), listing(V3 + source)]).toEqual([operations, operations]);
  });

  it.each([
    [
      'qubit r; bit d; d = measure r; c[2] = measure q[0]; measure r;',
      'measure 3>3; measure 0>2; measure 3>',
    ],
    ['bit[3] d = measure q; bit[2] e = "00";', 'measure 0>3; measure 1>4; measure 2>5'],
    ['const int n = 2; qubit[n * 2] r; x r[n + 1]; y r[-n];', 'x 6; y 5'],
    ['const float t = 0.25; gate g a { gphase(t); rz(t) a; } gphase(1); g q[0];', 'rz(0.25) 0'],
    ['pragma a b\n@note\nx q[0]; { y q[1]; }', 'x 0; y 1'],
    ['const bool b = 2 < 1; if (b) x q[0]; else y q[0];', 'y 0'],
  ])('%s in OpenQASM 3', (source, operations) => expect(listing(V3 + source)).toBe(operations));

  it('numbers registers in order of declaration', () => {
    expect(circuitIn('qubit[2] b; bit x; qubit a; creg y[2];')).toEqual({
      qubits: 3,
      bits: 3,
      qubitRegisters: [
        { name: 'b', start: 0, size: 2 },
        { name: 'a', start: 2, size: 1 },
      ],
      bitRegisters: [
        { name: 'x', start: 0, size: 1 },
        { name: 'y', start: 1, size: 2 },
      ],
      operations: [],
    });
  });

  it('gives expanded gates the line of the call', () => {
    const { operations } = circuitIn(`${V2}gate g a {\nx a;\ny a;\n}\r\ng q[0];\rh q[1];`);
    expect(operations.map(({ line }) => line)).toEqual([6, 6, 7]);
  });

  it('lets a file define a gate of the extended library, silently', () => {
    const source = `${V2} gate rzz(t) a, b { cx a, b; u1(t) b; cx a, b; } rzz(1) q[0], q[1];`;
    expect([analyse(source).diagnostics, listing(source)]).toEqual([[], 'cx 0,1; u1(1) 1; cx 0,1']);
  });
});

describe('angles', () => {
  const angleOf = (source: string) => (circuitIn(source).operations[0] as Gate).params[0];

  it.each([
    ['1/2', 0.5],
    ['-2^2', -4],
    ['2^3^2', 512],
    ['2^-1*3', 1.5],
    ['pi*-0.5', -PI / 2],
    ['ln(exp(2)) + sqrt(9) + acos(-1)', 5 + PI],
    ['1e-2 + .5 + 2.', 2.51],
  ])('%s in OpenQASM 2', (angle, value) => {
    expect(angleOf(`${V2} rz(${angle}) q;`)).toBeCloseTo(value, 14);
  });

  it.each([
    ['7/2', 3],
    ['-7/2', -3],
    ['7/2.0', 3.5],
    ['2 ** -1', 0.5],
    ['6 ^ 3', 5],
    ['(1 << 4) % 0b101 + 0o10 + 0xe + 1_0', 33],
    ['τ - π + log(ℇ)', PI + 1],
    ['pow(2, 3) + mod(7, 4) + floor(1.5) + ceiling(1.5)', 14],
    ['int(2.9) + uint[2](7) + int[2](3)', 4],
    ['float[32](0.1)', 0.10000000149011612],
    ['angle(-pi/2)', 1.5 * PI],
    ['angle[2](1.4)', PI / 2],
    ['angle[2](pi/2) * 5', PI / 2],
    ['angle[3](3*pi/4) / 2', PI / 4],
  ])('%s in OpenQASM 3', (angle, value) => {
    expect(angleOf(`${V3} rz(${angle}) q;`)).toBeCloseTo(value, 14);
  });

  it('gives a constant its declared type', () => {
    expect(angleOf(`${V3} const float a = 1; rz(a / 2) q;`)).toBe(0.5);
  });
});
