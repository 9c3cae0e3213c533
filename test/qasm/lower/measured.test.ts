import { describe, expect, it } from 'vitest';
import { analyse } from '../../../server/src/qasm/analyse';
import { circuitIn, listing, V2, V3 } from '../sources';
import { expectFault, lowered } from './support';

describe('measured bits', () => {
  const afterMeasuring = (source: string) =>
    lowered(`c = measure q; ${source}`).replace('M 0>0; M 1>1; M 2>2; ', '');

  it.each([
    ['if (c == 3) x q[0];', 'if 0,1,2=011 {x 0}'],
    ['if (c == 8) x q[0]; else y q[0];', 'y 0'],
    ['if (int(c) == 2) x q[0];', 'if 0,1,2=010 {x 0}'],
    ['if (int[3](c) == -1) x q[0];', 'if 0,1,2=111 {x 0}'],
    ['if (c > 5 || c == "001") x q[0];', 'if 0,1,2=001,110,111 {x 0}'],
    [
      'if (!c[1]) x q[0]; else { y q[0]; if (c[0]) z q[0]; }',
      'if 1=0 {x 0} else {y 0; if 0=1 {z 0}}',
    ],
    ['if (c[0]) { if (c[0]) x q[0]; else y q[0]; }', 'if 0=1 {x 0}'],
    ['bool f = c[0] && !c[2]; if (f) x q[0];', 'if 0,2=01 {x 0}'],
    ['if (popcount(c) == 2) x q[0];', 'if 0,1,2=011,101,110 {x 0}'],
    [
      'switch (int(c[0:1])) { case 1, 2 { x q[0]; } default { y q[0]; } }',
      'if 0,1=01,10 {x 0}; if 0,1=00,11 {y 0}',
    ],
    ['float t = 1; if (c[0]) t += 0.5; rz(t) q[0];', 'if 0=1 {rz(1.5) 0} else {rz(1) 0}'],
    ['rz(2.0 * c[1]) q[0];', 'if 1=1 {rz(2) 0} else {rz(0) 0}'],
    ['x q[int(c[2])];', 'if 2=1 {x 1} else {x 0}'],
    [
      'int i = int(c[0:1]); if (i < 3) x q[i];',
      'if 0,1=00,01,10 {if 1=1 {x 2} else {if 0=1 {x 1} else {x 0}}}',
    ],
    [
      'def f(int n) -> int { if (n == 0) return 0; return 1 + f(n - 1); } if (c[0]) rz(f(30)) q[0];',
      'if 0=1 {rz(30) 0}',
    ],
    ['if (c[0]) end; x q[0];', 'if 0=0 {x 0}'],
    ['for int i in [1:int(c[0])] x q[0];', 'if 0=1 {x 0}'],
    ['if (c[0]) c[1] = measure q[0]; if (c[1]) x q[0];', 'if 0=1 {M 0>1}; if 1=1 {x 0}'],
    ['if (c[0]) c[1] = measure q[0]; else if (c[1]) x q[0];', 'if 0=1 {M 0>1} else {if 1=1 {x 0}}'],
  ])('%s', (source, operations) => expect(afterMeasuring(source)).toBe(operations));

  it.each([
    ['if (c[0]) x q[0]; if (c == 0) y q[0];', 'y 0'],
    ['c[1] = measure q[0]; if (c == 2) x q[0]; if (c == 1) y q[0];', 'M 0>1; if 0,1,2=010 {x 0}'],
    ['bit[2] d = "01"; if (d[0]) x q[0]; d = measure q[0:1];', 'x 0; M 0>3; M 1>4'],
    ['c[0] = measure q[0]; c[1] = c[0];', 'M 0>0; M 0>1'],
    ['c[0] = measure q[0]; c[1] = c[0]; c[0] = measure q[1];', 'M 0>1; M 1>0'],
    ['c = measure q; c = rotl(c, 1);', 'M 0>1; M 1>2; M 2>0'],
    ['c[0] = measure q[0]; c = "000";', 'M 0>'],
    [
      'c[0] = measure q[0]; bool old = c[0]; c[0] = measure q[1]; if (old) x q[0];',
      'M 0>3; M 1>0; if 3=1 {x 0}',
    ],
    [
      'for int i in [0:1] { bit b = measure q[i]; if (b) x q[2]; }',
      'M 0>3; if 3=1 {x 2}; M 1>4; if 4=1 {x 2}',
    ],
    [
      'def f(qubit[2] r) -> bit[2] { bit[2] b = measure r; return b; } c[1:2] = f(q[0:1]);',
      'M 0>1; M 1>2',
    ],
    [
      'def f(qubit a, qubit b) -> bit { bit m = measure a; if (m) return measure b; h b; return measure b; } c[0] = f(q[0], q[1]);',
      'M 0>3; if 3=1 {M 1>0}; if 3=0 {h 1; M 1>0}',
    ],
    [
      'for int i in [0:2] { c[0] = measure q[i]; if (c[0]) break; }',
      'M 0>0; if 0=0 {M 1>0; if 0=0 {M 2>0}}',
    ],
    [
      'int i = 0; while (!c[0] && i < 2) { c[0] = measure q[i]; i += 1; } x q[2];',
      'M 0>0; if 0=0 {M 1>0}; x 2',
    ],
    [
      'def f(qubit a) -> bit { return measure a; } if (f(q[0]) && f(q[1])) x q[2];',
      'M 0>3; if 3=1 {M 1>4}; if 3,4=11 {x 2}',
    ],
  ])('%s', (source, operations) => expect(lowered(source)).toBe(operations));

  it('are compared exactly in a wide register', () => {
    const start = `${V2} qreg r[70]; creg w[70]; measure r -> w;`;
    const branch = circuitIn(`${start} if (w == ${2n ** 69n + 1n}) x q[0];`).operations.at(-1);
    expect(branch).toMatchObject({ condition: { values: [`1${'0'.repeat(68)}1`] } });
  });

  it('list the shorter side of a condition', () => {
    const { operations } = circuitIn(
      `${V3} qubit[40] r; bit[40] w = measure r; if (uint(w) > 1) x q[0];`,
    );
    const otherwise = {
      condition: { values: ['0'.repeat(39)] },
      whenTrue: [],
      whenFalse: [{ name: 'x' }],
    };
    expect(operations.at(-1)).toMatchObject(otherwise);
  });

  it('get a hidden register after the declared ones', () => {
    const { bitRegisters } = circuitIn(`${V3} { bit b = measure q[0]; if (b) x q; } bit d;`);
    expect(bitRegisters.slice(1)).toEqual([
      { name: 'd', start: 3, size: 1 },
      { name: 'noisefold_local', start: 4, size: 1, isHidden: true },
    ]);
  });

  it.each([
    ['bit[2] key = "01"; bit d = measure q[0];', ['c', 'd']],
    ['bit odd; output bit[2] d; d = measure q[0:1]; odd = d[0] ^ d[1];', ['c', 'd']],
  ])('of %s are %j', (source, names) => {
    const { bitRegisters, operations } = circuitIn(V3 + source);
    expect(bitRegisters.map(({ name }) => name)).toEqual(names);
    expect(operations[0]).toMatchObject({ kind: 'measure', bit: 3 });
  });

  it('warn of a signed reading that never matches', () => {
    const { diagnostics } = analyse(
      `${V3} c = measure q; for int i in [0:1] if (int[3](c) == 5) x q;`,
    );
    expect(diagnostics).toMatchObject([{ code: 'signed-comparison' }]);
  });
});

describe('valid code that cannot be run', () => {
  it.each([
    [`${V2} opaque magic(t) a; h q; «magic(1) q[0];»`, 'opaque'],
    [`${V2} opaque magic a; gate g a { magic a; } «g q[0];»`, 'Inside g'],
    [`${V3} defcal kick $0 { } «kick $0;»`, 'pulses'],
    [
      `${V3} extern f() -> int; int n = «f()»; h q[n + 9]; rz(1 / n) q; if (n > 0) x q;`,
      'extern f',
    ],
    [`${V3} «while» (!c[0]) { h q[0]; c[0] = measure q[0]; }`, 'A loop on a measurement'],
    [`${V3} «while» (true) { c = measure q; if (c == 0) break; }`, 'A loop on a measurement'],
    [`${V3} def f(qubit a) { bit b = measure a; if (b) «f(a)»; } f(q[0]);`, 'Recursion'],
    [`${V3} int i = 0; while (!c[0]) { c[0] = measure «q[i]»; i += 1; }`, 'for some outcomes'],
    [`${V3} c = measure q; x «q[int(c)]»;`, 'for some outcomes'],
    [`${V3} c = measure q; int n; if (c[0]) n = 1; rz(«n») q;`, 'n has no value'],
    [`${V3} c = measure q; bit «odd» = c[0] ^ c[1];`, 'odd computed from other bits'],
    [`${V3} bit[2] «d» = "10"; d[0] = measure q[0];`, 'd[1] set to 1'],
    [`${V3} output bit «d»; d = 1;`, 'd set to 1'],
    [`${V3} qubit[30] r; bit[30] w = measure r; if («popcount(w) > 15») x q;`, 'Too many measured'],
    [`${V3} delay[«durationof({ x q[0]; })»] q;`, 'device'],
    [`${V3} stretch g; delay[«g - 1ns»] q;`, 'stretch'],
    [`${V3} rz(«1dt / 1ns») q;`, 'dt'],
  ])('%j', (marked, why) => expectFault(marked, 'cannot-run', why));

  it.each([
    'extern f() -> int; for int i in [0:f()] { int k = 3; h «q[k]»; }',
    'extern f() -> bool; int k = 3; if (f()) x q; else h «q[k]»;',
    'int k = 3; while (!c[0]) c[0] = measure q[0]; h «q[k]»;',
    'int k = 3; c = measure q; if (c[0]) h «q[k]»;',
  ])('still has the fault in %s found', (source) => {
    expectFault(V3 + source, 'index-out-of-range');
  });

  it('does not include a value that nothing needs', () => {
    const count = 'int ones = 0; for int i in [1:300] { c[0] = measure q[0]; ones += int(c[0]); }';
    const source = `${V3} duration d = durationof({ x q[0]; }); ${count}`;
    expect(circuitIn(source).operations).toHaveLength(300);
  });

  it("does not include Qiskit's delay in OpenQASM 2", () => {
    const { operations } = circuitIn(`${V2} opaque delay(param0) q0; delay(160) q[1];`);
    expect(operations).toMatchObject([{ kind: 'delay', qubits: [1], duration: 160, unit: 'dt' }]);
    expect(listing(`${V2} gate delay(t) a { x a; } delay(1) q[0];`)).toBe('x 0');
  });
});
