import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analyse } from '../../server/src/qasm/analyse';
import { QASM_DIAGNOSTICS } from '../../server/src/qasm/catalogue';
import { QASM_LIMITS } from '../../server/src/qasm/limits';
import { subjectAt } from '../../server/src/qasm/subject';
import { circuitIn, V2, V3, WHOLE_LANGUAGE } from './sources';
import { NEW_STYLE } from './typos';

/** Gates g0 to g(levels), each made of the one before by `wrap`, and a call of the last. */
function tower(levels: number, base: string, wrap: (call: string) => string): string {
  const gates = Array.from(
    { length: levels },
    (_, n) => `gate g${n + 1} a { ${wrap(`g${n} a;`)} }`,
  );
  return `gate g0 a { ${base} }\n${gates.join('\n')}\ng${levels} q[0];`;
}

describe('limits', () => {
  const many = (text: string) => text.repeat(50_000);

  it.each([
    ['gates that double 60 times', V2 + tower(60, 'x a;', (call) => call + call)],
    ['empty gates that double', V2 + tower(60, '', (call) => call + call)],
    ['a tall tower of gates', V2 + tower(5000, 'x a;', (call) => call)],
    ['a tall tower of blocks', V3 + tower(5000, 'x a;', (call) => `{ { ${call} } }`)],
    ['four billion qubits', `${V2} qreg r[4000000000]; h r;`],
    ['a broadcast', V2 + `qreg r[900000]; ${tower(2, 'x a;', (call) => call + call)} g2 r;`],
    ['brackets', `${V2} rz(${many('(')}1${many(')')}) q;`],
    ['unclosed blocks', V3 + many('{')],
    ['conditions', `${V3}${many('if (true) ')} x q;`],
    ['prefixes', `${V3} rz(${many('-')}1) q;`],
    ['a long sum', `${V2} rz(${many('1+')}1) q;`],
    ['indices', `${V3} x q${many('[0]')};`],
    ['types', `${V3}${many('complex[')}`],
    ['arrays', `${V3} array[int, 1] a = ${many('{')}`],
    ['a huge power', `${V3} rz(9 ** 9 ** 9) q;`],
    ['a huge shift', `${V3} rz(1 << 4000000000) q;`],
    ['a huge width', `${V3} const uint[4000000000] n = -1;`],
  ])('refuse %s with one error', (_, source) => {
    expect(analyse(source).diagnostics.map(({ code }) => code)).toEqual(['limit-exceeded']);
  });

  it('leave room for the deepest program that they allow', () => {
    const depth = QASM_LIMITS.nesting - 2;
    const sum = `${'1+'.repeat(QASM_LIMITS.operators)}1`;
    const deep = `${'sin('.repeat(depth)}0${')'.repeat(depth)}`;
    const source = `${V3} rz(${deep}) q[0]; ${tower(depth, `rz(${sum}) a;`, (call) => call)}`;
    expect(circuitIn(source).operations).toMatchObject([{ params: [0] }, { params: [2001] }]);
  });

  it.each(['h q[;\n', 'nope# q;\n', 'h q[9];\n', 'h q\n'])(
    'cap the errors of many lines of %j',
    (line) => {
      const { diagnostics } = analyse(V2 + many(line).replace(/#/g, (_, offset) => offset));
      expect(diagnostics.length).toBe(QASM_LIMITS.diagnostics + 1);
      expect(diagnostics.at(-1)?.code).toBe('limit-exceeded');
    },
  );
});

describe('any text', () => {
  const RUNNABLE = `gate g(t) a, b { rz(-t/2 + sin(pi)) a; cx a, b; barrier a; }
    g(0.5) q[0], q[1]; h q; measure q -> c; if (c == 2) reset q[1];`;
  const CLASSICAL = `const int n = 2 ** 3 % 5; const angle[4] w = pi / n; bit[n] d = measure q;
    if (!d[-1] && int[3](c) > 1) { rx(w * 2) q[n - 1]; } else c[0] = measure q[0];`;
  const BRAKET = `qubit[2] q; bit[2] b; h q[0]; ms(1, 2, 3) q[0], q[1]; ctrl @ gpi(1) q[0], q[1];
    let m = {b[0]}; for i in [0:1] { cnot q[i], q[1 - i]; }\n#pragma braket result probability\n`;
  const PYTKET = `OPENQASM 2.0; include "hqslib1.inc"; qreg q[2]; creg a[2]; creg b[2]; gphase(1);
    U1q(1, 2^2) q[0]; measure q -> a; b = 2; b[0] = (a[0] ^ b[1]); if (a >= 1) ZZ q[0], q[1];`;
  const SAMPLES = [
    WHOLE_LANGUAGE,
    V2 + RUNNABLE,
    V3 + RUNNABLE + CLASSICAL,
    NEW_STYLE,
    BRAKET,
    PYTKET,
  ];

  function expectSound(text: string) {
    const analysis = analyse(text);
    const { diagnostics, circuit, unsupported } = analysis;
    const isSound = diagnostics.every(
      ({ code, start, end, message, fixes = [] }) =>
        fixes.every(({ edits }) =>
          edits.every((edit) => edit.start <= edit.end && edit.end <= text.length),
        ) &&
        code in QASM_DIAGNOSTICS &&
        0 <= start &&
        start <= end &&
        end <= text.length &&
        !/undefined|NaN|\[object/.test(message),
    );
    expect(isSound, JSON.stringify([text, diagnostics])).toBe(true);
    const hasError = diagnostics.some(({ severity }) => severity === 'error');
    expect([circuit, unsupported, hasError].filter(Boolean)).toHaveLength(1);
    subjectAt(analysis, text.length >> 1);
  }

  it('is analysed when cut off anywhere', () => {
    for (const sample of SAMPLES) {
      for (let end = 0; end <= sample.length; end++) expectSound(sample.slice(0, end));
    }
  });

  it('is analysed when words are dropped, swapped or added', () => {
    const split = (text: string) => text.match(/\w+|\s+|./gu) ?? [];
    const word = fc.oneof(
      fc.constantFrom('', ...new Set(SAMPLES.flatMap(split))),
      fc.string({ unit: 'binary', maxLength: 2 }),
    );
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(1), word), { minLength: 1, maxLength: 4 });
    const property = fc.property(fc.constantFrom(...SAMPLES), edits, (sample, changes) => {
      const words: string[] = split(sample);
      for (const [place, drop, added] of changes) words.splice(place % words.length, drop, added);
      expectSound(words.join(''));
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});
