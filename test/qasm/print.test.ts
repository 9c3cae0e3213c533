import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type Circuit, circuitOf, gate, type Operation } from '../../server/src/circuit/circuit';
import { analyse } from '../../server/src/qasm/analyse';
import { printCircuit } from '../../server/src/qasm/print';
import { distributionOf } from '../interop/agreement';
import { EVERY_GATE, modified, MODIFIED_GATES, randomBranches, withoutLines } from './circuits';
import { circuitIn, listing, summarise, V2, V3 } from './sources';

const { PI } = Math;

describe.each([2, 3] as const)('printing OpenQASM %i', (version) => {
  const expectRoundTrip = (circuit: Circuit) => {
    const analysis = analyse(printCircuit(circuit, version));
    expect([analysis.version, analysis.diagnostics]).toEqual([version, []]);
    expect(withoutLines(analysis.circuit!)).toEqual(withoutLines(circuit));
  };

  it('reads back every gate and its inverse as one gate', () => {
    expectRoundTrip(circuitOf(5, EVERY_GATE));
  });

  it('reads back a gate with controls and a power as that gate', () => {
    const isKept = ({ power, params }: (typeof MODIFIED_GATES)[number]) =>
      version === 3 || power === undefined || params.length === 0;
    expectRoundTrip(circuitOf(7, MODIFIED_GATES.filter(isKept)));
  });

  it('reads back delays', () => {
    const delays = [160, 2.5, 1e-7, 3.3e-8, 1e21].flatMap((duration) =>
      (['s', 'dt'] as const).map((unit): Operation => ({
        kind: 'delay',
        qubits: [1],
        duration,
        unit,
      })),
    );
    expectRoundTrip(circuitOf(2, delays));
  });

  it('keeps local bits and discarded outcomes out of the outcome', () => {
    const source = `${V3} for int i in [0:1] { bit c2 = measure q[i]; if (c2) x q[2]; } measure q[2];`;
    const { bitRegisters } = circuitIn(printCircuit(circuitIn(source), version));
    expect(bitRegisters.filter(({ isHidden }) => !isHidden)).toEqual([
      { name: 'c', start: 0, size: 3 },
    ]);
  });

  it('keeps the effect of nested branches on any bits', async () => {
    for (let seed = 0; seed < 100; seed++) {
      const circuit = randomBranches(seed);
      const expected = await distributionOf(circuit);
      const actual = await distributionOf(circuitIn(printCircuit(circuit, version)));
      const errors = expected.map((probability, outcome) =>
        Math.abs(probability - actual[outcome]),
      );
      expect(Math.max(...errors), `${seed}`).toBeLessThan(1e-12);
    }
  });

  it('reads back angles exactly', () => {
    const fraction = fc.tuple(fc.integer({ min: -120, max: 120 }), fc.integer({ min: 1, max: 64 }));
    const angle = fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.integer(),
      fraction.map(([numerator, denominator]) => (numerator * PI) / denominator),
    );
    const property = fc.property(angle, (theta) =>
      expectRoundTrip(circuitOf(1, [gate('rz', [0], [theta])])),
    );
    fc.assert(property, { seed: 1, numRuns: 500, examples: [[-0], [1e21], [1e-7]] });
  });

  it('writes fractions of pi where they are exact', () => {
    const angles = [PI, (-3 * PI) / 4, PI / 1024, 3.141592653589794];
    const text = printCircuit(circuitOf(2, [gate('cu', [0, 1], angles)]), version);
    expect(text).toContain('cu(pi, -3*pi/4, pi/1024, 3.141592653589794) q[0], q[1];');
  });

  it('keeps registers, measurements, resets, barriers and conditions', () => {
    const source = `${V2} qreg none[1]; qreg anc[2]; creg syn[2]; cx q[2], anc[0]; barrier q[1], anc;
      measure anc -> syn; reset anc[1]; if (syn == 2) x q[0]; if (c == 9) measure q[0] -> c[1];`;
    expectRoundTrip(circuitIn(source));
  });

  it('renames a register only where the version needs it', () => {
    const names = ['input', 'h', 'h_1', 'Big', 'θ', 'opaque'];
    const qubitRegisters = names.map((name, start) => ({ name, start, size: 1 }));
    const text = printCircuit({ ...circuitOf(6, []), qubitRegisters }, version);
    const renamed = circuitIn(text).qubitRegisters.map(({ name }) => name);
    expect(renamed.join(' ')).toBe(
      version === 2 ? 'input h_2 h_1 r_Big r__ opaque_1' : 'input_1 h_2 h_1 Big θ opaque',
    );
  });

  it('expands a printed definition once it is edited, but not once it is reformatted', () => {
    const text = printCircuit(circuitOf(2, [gate('rzz', [0, 1], [1])]), version);
    expect(listing(text.replaceAll('\n  ', '\r\n\t'))).toBe('rzz(1) 0,1');
    expect(listing(text.replace('rz(p0)', 'rx(p0)'))).toBe('cx 0,1; rx(1) 1; cx 0,1');
    expect(listing(text.replace(/\/\/.*/, ''))).toBe('cx 0,1; rz(1) 1; cx 0,1');
    expect(listing(text.replace('gate ', 'gate cx a, b {} gate '))).toBe('rz(1) 1');
  });

  it('refuses an angle that is not finite', () => {
    expect(() => printCircuit(circuitOf(1, [gate('rz', [0], [NaN])]), version)).toThrow('NaN');
  });
});

describe('printing what only OpenQASM 3 says directly', () => {
  // Bits that were never measured are constants, and make no branch.
  const START = `${V3.trim()} bit d; bit[20] w; c = measure q; d = measure q[0]; for int i in [0:19] w[i] = measure q[0];\n`;
  const printed = (source: string, version: 2 | 3) =>
    printCircuit(circuitIn(START + source), version);
  const afterStart = (text: string) => summarise(circuitIn(text).operations.slice(24));
  const through = (source: string, version: 2 | 3) => afterStart(printed(source, version));

  it.each([
    'if (c[2] && !c[0]) { x q[0]; if (c == 1) y q[0]; } else { reset q[1]; }',
    'if (d && !c[1]) x q; else if (!d) delay[3dt] q;',
    'if (popcount(w[0:7]) % 2 == 1) x q[0];',
  ])('keeps %s', (source) => expect(through(source, 3)).toBe(afterStart(START + source)));

  it.each([
    ['if (c != 1) x q[0];', 'if (c == 1) { } else { x q[0]; }'],
    ['if (c == 0 || c == 7) x q[0];', 'if (c == 0) { x q[0]; } else if (c == 7) { x q[0]; }'],
    ['if (popcount(w[0:7]) % 2 == 1) x q[0]; else y q[0];', '254 { x q[0]; } default { y q[0]; }'],
    ['if (c[2] && !c[0]) x q[0];', 'let tested = c[{0, 2}];'],
    ['negctrl @ inv @ pow(0.3) @ cx q[0], q[1], q[2];', 'negctrl @ ctrl @ inv @ pow(0.3) @ x q[0]'],
  ])('writes %s as Qiskit reads it', (source, text) => {
    expect(printed(source, 3).replace(/\s+/g, ' ')).toContain(text);
  });

  it('writes physical qubits as such, or as a register in OpenQASM 2', () => {
    const circuit = circuitIn('include "stdgates.inc"; cx $3, $1;');
    expect(printCircuit(circuit, 3)).toBe('OPENQASM 3.0;\ninclude "stdgates.inc";\ncx $3, $1;\n');
    expect(printCircuit(circuit, 2)).toContain('qreg q[4];\ncx q[3], q[1];');
  });

  it('keeps the power of a gate with parameters one gate in OpenQASM 2', () => {
    for (const states of [[], [true]]) {
      const operation = modified(gate('U', [0], [1, 2, 3]), 0.3, states);
      expect(circuitIn(printCircuit(circuitOf(2, [operation]), 2)).operations).toHaveLength(1);
    }
  });

  it.each([
    ['measure q[1];', 'measure 1>24'],
    [
      'if (c == 1) { x q[0]; barrier q; y q[0]; }',
      'if 0,1,2=001 {x 0} {}; barrier 0,1,2; if 0,1,2=001 {y 0} {}',
    ],
    ['if (c[2] && !c[0]) x q[0];', 'if 0,1,2=100 {x 0} {}; if 0,1,2=110 {x 0} {}'],
    ['if (d) x q[0]; else y q[0];', 'if 3=1 {x 0} {}; if 3=0 {y 0} {}'],
    ['if (c[0]) { if (c == 5) x q[0]; }', 'if 0,1,2=101 {x 0} {}'],
    ['if (d && !c[2]) x q[0];', 'if 2,3=10 {x 0} {}'],
    ['if (w[3]) x q[0];', 'if 7=1 {x 0} {}'],
    ['if (c[0]) c[1] = measure q[0];', 'if 0=1 {measure 0>1} {}'],
  ])('spells out %s in OpenQASM 2', (source, operations) => {
    expect(through(source, 2)).toBe(operations);
  });

  it.each([
    'if (c == 1) c = measure q;',
    'if (c[0]) { c[0] = measure q[0]; if (c[0]) x q[0]; }',
    'if (w[0] && w[19]) x q[0];',
  ])('refuses %s in OpenQASM 2', (source) => {
    expect(() => through(source, 2)).toThrow(
      expect.objectContaining({ code: 'cannot-print', line: 2 }),
    );
  });
});
