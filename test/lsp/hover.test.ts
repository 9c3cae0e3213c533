import { describe, expect, it } from 'vitest';
import { GATE_NAMES, GATES } from '../../server/src/circuit/gates';
import { entriesOf } from '../../server/src/lsp/hover/matrixText';
import { SYMBOLIC_MATRICES } from '../../server/src/lsp/hover/symbolicMatrices';
import { CONSTANTS, FUNCTIONS } from '../../server/src/qasm/builtins';
import { BUILT_IN_NAMES } from '../../server/src/qasm/query/builtInNames';
import { check, type Setting, V2, V3 } from './check';

async function hover(marked: string, setting?: Setting): Promise<string | undefined> {
  const found = await (await check(marked, setting)).ask('hover');
  return found?.contents.value.replaceAll('\u00a0', ' ');
}

/** The rows of the hover's matrix, parted by `;`. */
async function matrix(marked: string) {
  const rows = (await hover(marked)).match(/^⟨[01]+\|.*$/gm);
  return rows?.map((row) => row.split(/ +/).slice(1).join(' ')).join('; ');
}

it('tells all about a gate', async () => {
  expect(await hover(`${V2}c‸x q[0], q[1];`)).toContain(
    [
      '```openqasm\ngate cx control, target\n```',
      'Controlled NOT.',
      '**Noise** `depolarizing:0.001,0.01` (default) follows it, and shrinks a Pauli term by up to 1 %.',
      '**Matrix** of `cx`. Basis \\|target, control⟩: the first qubit is rightmost',
      '```text\n' +
        '      |00⟩  |01⟩  |10⟩  |11⟩\n' +
        '⟨00|     1     0     0     0\n' +
        '⟨01|     0     0     0     1\n' +
        '⟨10|     0     0     1     0\n' +
        '⟨11|     0     1     0     0\n```',

      '---',
      '**Folded depth**',
    ].join('\n\n'),
  );
});

describe('a matrix', () => {
  const RX = 'cos(θ/2) −i·sin(θ/2); −i·sin(θ/2) cos(θ/2)';
  it.each([
    [`${V2}‸h q;`, '1/√2 1/√2; 1/√2 −1/√2'],
    [`${V2}‸t q;`, '1 0; 0 e^(iπ/4)'],
    [`${V2}‸sx q;`, '(1+i)/2 (1−i)/2; (1−i)/2 (1+i)/2'],
    [`${V2}‸rx(pi / 3) q;`, '√3/2 −i/2; −i/2 √3/2'],
    [`${V2}‸ry(1/2) q;`, '0.9689 −0.2474; 0.2474 0.9689'],
    [`${V3}‸ry(1/2) q;`, '1 0; 0 1'],
    [`${V2}‸ry(1e-7) q;`, '1 −5.000e-8; 5.000e-8 1'],
    [`${V2}‸rx(pi) q; oops (`, '0 −i; −i 0'],
    [`${V2}‸y q[`, '0 −i; i 0'],
    [`${V2}‸rx(`, RX],
    [`${V2}gate g(t) a { ‸rx(t) a; }`, RX],
    [`${V3}float t = 1; t = 2; ‸rx(t) q;`, RX],
    [`${V3}input float t; ‸rx(t) q;`, RX],
    [`${V3}input float t; ‸p(t) q; // noisefold.input: t=pi`, '1 0; 0 −1'],
    [`${V3}const int n = 2; const float t = pi / n; ‸p(t) q;`, '1 0; 0 i'],
    [`${V3}inv @ ‸s q;`, '1 0; 0 −i'],
    [`${V3}negctrl @ ‸z q[0], q[1];`, '1 0 0 0; 0 1 0 0; 0 0 −1 0; 0 0 0 1'],
    [`${V2}gate ‸g a { h a; z a; h a; }`, '0 1; 1 0'],
    [`${V2}gate f(t) a { u1(t) a; } gate g(t) a { f(t/2) a; } ‸g(pi) q;`, '1 0; 0 i'],
    [`${V2}gate ‸g(t) a { rx(t) a; }`, undefined],
    [`${V2}gate ‸g a { g a; }`, undefined],
    [`${V2}opaque ‸g a;`, undefined],
    [`${V3}‸iswap q[0], q[1];`, '1 0 0 0; 0 0 i 0; 0 i 0 0; 0 0 0 1'],
    ['OPENQASM 3; qubit q; ‸phaseshift(pi) q;', '1 0; 0 −1'],
    ['OPENQASM 3; qubit q; ‸p(pi) q;', '1 0; 0 −1'],
  ])('of %j', async (marked, expected) => expect(await matrix(marked)).toBe(expected));

  it('is left out for a gate that expands without end', async () => {
    const doubling = Array.from({ length: 60 }, (_, n) => `gate g${n + 1} a { g${n} a; g${n} a; }`);
    const source = `${V2}gate g0 a { x a; }\n${doubling.join('\n')}\ngate k a { ‸g60 a; }`;
    expect(await matrix(source)).toBeUndefined();
  });

  /** Works out an entry as a reader would: a sum of products of reals, `i` and one `e^(…)`. */
  function evaluate(entry: string, angles: Record<string, number>) {
    const run = (formula: string, i: number) => {
      const script = formula
        .replaceAll('−', '-')
        .replaceAll('·', '*')
        .replace(/√(\d)/g, 'sqrt($1)')
        .replace(/(?<=\d)i/g, '*i')
        .replace(/\bi(?=[(θφλγπ])/g, 'i*');
      const names = { ...angles, i, π: Math.PI, cos: Math.cos, sin: Math.sin, sqrt: Math.sqrt };
      return new Function(...Object.keys(names), `return ${script}`)(...Object.values(names));
    };
    const power = /e\^\(((?:[^()]|\([^()]*\))*)\)/;
    const phase = run(power.exec(entry)?.[1] ?? '0', 1);
    const rest = entry.replace(power, '1');
    const [re, im] = [run(rest, 0), run(rest, 1) - run(rest, 0)];
    const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
    return [re * cos - im * sin, re * sin + im * cos];
  }

  it.each(GATE_NAMES)('of %s reads back as that of the table', (name) => {
    const { params, matrix: matrixAt } = GATES[name];
    expect(name in SYMBOLIC_MATRICES).toBe(params.length > 0);
    const neat = [1 / 3, -3 / 4, 1 / 2, 1].map((share) => share * Math.PI);
    for (const all of [[0.7, -1.9, 2.3, 0.4], neat]) {
      const values = all.slice(0, params.length);
      const angles = Object.fromEntries(params.map((param, index) => [param, values[index]]));
      const expected = matrixAt(values);
      for (const entries of [entriesOf(expected), SYMBOLIC_MATRICES[name] ?? []]) {
        entries.flat().forEach((entry, index) => {
          const [re, im] = evaluate(entry, angles);
          const error = Math.hypot(re - expected.re[index], im - expected.im[index]);
          expect(error, entry).toBeLessThan(entry.includes('.') ? 1e-4 : 1e-12);
        });
      }
    }
  });
});

describe('the text', () => {
  const BELL = '// Entangles *two*\n// qubits.\ngate bell a, b {\n  h a;\n  cx a, b;\n}\n';
  const NOISE = '// noisefold.noise: depolarizing:0.1,0.2\n';
  it.each([
    [`${V2}${BELL}‸bell q[0], q[1];`, '  cx a, b;\n}\n```\n\nEntangles \\*two\\*  \nqubits.'],
    [`${V2}${BELL}‸bell q[0], q[1];`, 'of `bell`, up to a global phase. Basis \\|b, a⟩'],
    // 1 − 0.9 × 0.8
    [
      `${V2}${NOISE}${BELL}‸bell q[0], q[1];`,
      '2 gates, and in all shrinks a Pauli term by up to 28 %',
    ],
    [
      `${V3}${NOISE}ctrl @ ‸h q[0], q[1];`,
      '(directive) follows it, and shrinks a Pauli term by up to 20 %',
    ],
    [
      `${V2}// noisefold.noise: over-rotation:-0.02\n‸rx(3) q[0];`,
      'it, and turns the state by up to 0.06 rad.',
    ],
    [
      `${V2}// noisefold.noise: over-rotation:0.02 + depolarizing:0.1\n‸cx q[0], q[1];`,
      'shrinks a Pauli term by up to 10 % and turns the state by up to 0.0628 rad.',
    ],
    // 1 − exp(−0.1)
    [`${V2}// noisefold.noise: angle-jitter:0.2\n‸rz(1) q[0];`, 'term by up to 9.52 %.'],
    [`${V2}// noisefold.noise: angle-jitter:0.2\n‸h q[0];`, 'follows it, and has no effect.'],
    [`${V3}float t; ctrl @ ‸rx(t) q[0], `, 'of `rx` without its modifiers'],
    [`${V2}// noisefold.noise: loud\n‸h q;`, '**Noise** is unknown. In the directive'],
    [
      `${V2}qreg r[4]; h ‸r[1];`,
      'qreg r[4]\n```\n\nQubits 2 to 5 of the circuit. `r[1]` is qubit 3.',
    ],
    [`${V2}measure q -> ‸c;`, 'Bits 0, 1 of the circuit.'],
    [`${V3}qubit ‸one; // The ancilla`, 'qubit one\n```\n\nThe ancilla\n\nQubit 2 of the circuit.'],
    [`${V3}let ‸back = q[{1, 0}];`, 'Qubits 1, 0 of the circuit.'],
    [`${V3}const int n = 2 + 3; bit[‸n] b;`, 'const int n = 5\n'],
    [`${V3}const int n = 8; uint[n] ‸v;`, 'uint[8] v\n'],
    [`${V3}input float ‸t;`, '`// noisefold.input: t=VALUE`'],
    [`${V3}input float t; // noisefold.input: ‸t=0.5`, 'input float t = 0.5'],
    [`${V2}rx(‸pi) q;`, 'pi = 3.141592653589793'],
    [`${V2}rx(‸ln(2)) q;`, 'ln(x)\n```\n\nThe natural logarithm.'],
    [`${V3}/** Reads. */\n@a\ndef ‸f(qubit a) -> bit { }`, 'def f(qubit a) -> bit\n```\n\nReads.'],
    [`${V2}// noisefold.sh‸ots: 5`, '**noisefold.shots**: The shots for the whole run.'],
    [`${V2}re‸set q;`, 'Puts qubits into |0⟩.'],
    ['OPENQASM 2.0; include "qe‸lib1.inc";', '`rzz`'],
  ])('of %j', async (marked, expected) => expect(await hover(marked)).toContain(expected));

  it('takes the noise from the settings', async () => {
    const text = await hover(`${V2}‸h q;`, { settings: { noise: 'amplitude-damping:0.25' } });
    expect(text).toContain('(setting) follows it, and shrinks a Pauli term by up to 25 %');
  });

  it('comes from the file that declares the name', async () => {
    const text = await hover(`${V2}include "my.inc"; ‸bell q[0], q[1];`, {
      saved: { 'my.inc': BELL },
    });
    expect(text).toMatch(/gate bell a, b.*Entangles.*Declared in my\.inc.*⟨11\|/s);
  });

  it('is not taken from a comment that belongs elsewhere', async () => {
    expect(await hover(`${V2}h q; // other\nqreg ‸r[1];`)).not.toContain('other');
    expect(await hover(`${V2}// other\n\nqreg ‸r[1];`)).not.toContain('other');
    expect(await hover(`${V2}// noisefold.seed: 1\nqreg ‸r[1];`)).not.toContain('seed');
  });

  it.each([`${V2}// ‸reset q;`, `${V2}‸nothing q;`, `${V2}rx(‸1) q;`, `${V3}cal { ‸for }`])(
    'is absent in %j',
    async (marked) => expect(await hover(marked)).toBeUndefined(),
  );

  it('exists for every built-in name', () => {
    const names = [2, 3].flatMap((each) => [...CONSTANTS[each].keys(), ...FUNCTIONS[each].keys()]);
    expect(new Set(BUILT_IN_NAMES.keys())).toEqual(new Set(names));
  });
});
