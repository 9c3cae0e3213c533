import { describe, expect, it } from 'vitest';
import type { Circuit } from '../../server/src/circuit/circuit';
import { unitaryOf } from '../../server/src/circuit/synthesis/unitary';
import { distance, phaseBetween, withPhase, zeros } from '../../server/src/numerics/complexMatrix';
import { analyse } from '../../server/src/qasm/analyse';
import { samples } from './exporters/samples.json';
import { check, circuitIn, listing, summarise, V2, V3 } from './sources';

const BRAKET = 'OPENQASM 3.0; qubit[3] q; bit[3] b;\n';
const PYTKET = 'OPENQASM 2.0; include "hqslib1.inc"; qreg q[2]; creg a[2]; creg b[2];\n';

/** With qubit 0 as the highest bit of an index, as these exporters have it. */
function matrixOf({ qubits, operations }: Circuit) {
  const gates = operations.filter((operation) => operation.kind === 'gate');
  return unitaryOf(gates, [...Array(qubits).keys()].reverse());
}

function readMatrix(entries: string, size: number) {
  const matrix = zeros(size);
  for (const entry of entries.split(', ')) {
    const [row, column, re, im] = entry.split(' ').map(Number);
    matrix.re[row * size + column] = re;
    matrix.im[row * size + column] = im;
  }
  return matrix;
}

describe('what exporters write', () => {
  it.each(samples)('$exporter: $name has its unitary', ({ exporter, name, source, unitary }) => {
    const ours = matrixOf(circuitIn(source));
    const theirs = readMatrix(unitary, ours.size);
    // Braket can put any gate under a control, so there the phase counts too.
    const phase = exporter === 'braket' && name !== 'u' ? 0 : phaseBetween(ours, theirs);
    expect(distance(withPhase(ours, phase), theirs)).toBeLessThan(1e-10);
  });

  it.each([
    ['ryy(0.3)', 'rx(pi/2) q; cx q[0], q[1]; rz(0.3) q[1]; cx q[0], q[1]; rx(-pi/2) q;'],
    ['rzx(0.3)', 'h q[1]; cx q[0], q[1]; rz(0.3) q[1]; cx q[0], q[1]; h q[1];'],
    ['cs', 'ctrl @ s q[0], q[1];'],
    ['csdg', 'ctrl @ sdg q[0], q[1];'],
  ])('%s is as its textbook definition', (call, body) => {
    const header = 'include "stdgates.inc"; qubit[2] q;';
    const [ours, theirs] = [`${call} q[0], q[1];`, body].map((text) =>
      matrixOf(circuitIn(header + text)),
    );
    expect(distance(ours, theirs)).toBeLessThan(1e-12);
  });

  it.each([
    [`${BRAKET}h q[0]; «cnot» q[0], q[1]; si q[0]; x q;`, 'nonstandard-gate', 'Amazon Braket'],
    [`${V3}«ecr» q[0], q[1]; ecr q[1], q[2];`, 'nonstandard-gate', 'echoed cross-resonance'],
    [`${V2}«gphase»(0.3) ; gphase(1) q[0];`, 'nonstandard-gate', 'a global phase'],
    [`${V3}rz(«atan»(1) + atan(2)) q;`, 'nonstandard-construct', 'Qiskit'],
    [`${V3}for «i» in {0, 2} { h q[i]; }`, 'nonstandard-construct', 'read as an int'],
    [`${V3}let m = «{c[2]}»; m[0] = measure q[0];`, 'nonstandard-construct', "'++'"],
  ])('%j runs, with one warning', (marked, code, message) => {
    check(marked, code, message);
    expect(analyse(marked.replace(/[«»]/g, '')).circuit).toBeDefined();
  });

  it.each([
    [`${BRAKET}cnot q[0], q[2]; for int i in [0:0] i q[i];`, 'cx 0,2; id 0'],
    [`${BRAKET}gate p(t) a {} cphaseshift10(1) q[0], q[1];`, 'p(1) 0; cp(-1) 0,1'],
    [`${BRAKET}gate cnot a, b { z a; } cnot q[0], q[1];`, 'z 0'],
    [
      `${BRAKET}#pragma braket verbatim\nbox { v q[0]; }\n#pragma braket result probability`,
      'sx 0',
    ],
    [`${V3}cal { extern capture(frame); frame f = newframe(d0, 1, 0); } x q[0];`, 'x 0'],
    [`${PYTKET}b = 2; a = b; a[0] = a[1] ^ b[0]; if (a == 3) x q[0]; if (a < 3) y q[0];`, 'x 0'],
    [`${PYTKET}b[0] = 1; rz(2^3) q[0]; Rz(2**2) q[1];`, 'rz(8) 0; rz(4) 1'],
  ])('%j applies %s', (source, gates) => {
    const { operations } = circuitIn(source);
    expect(summarise(operations.filter(({ kind }) => kind === 'gate'))).toBe(gates);
  });

  it("steers gates by pytket's comparisons", () => {
    const source = `${PYTKET}measure q -> a; if (a >= 2) x q[0];`;
    expect(listing(source)).toMatch(/if (1=1|0,1=10,11) \{x 0\} \{\}$/);
  });
});

describe('what would change its meaning', () => {
  it.each([
    [`${V3}«#pragma braket noise bit_flip(0.1) q[0]»`, 'adds noise'],
    [`${V3}box {\n«#pragma braket unitary([[0, 1], [1, 0]]) q[0]»\n}`, 'not given as gates'],
    [`${V3}«#pragma braket something q[0]»`, 'not given as gates'],
    [`${V3}«@noise profile»\nh q;`, 'adds noise'],
    [`${V3}cal «{» play(frame, wave); }`, "'play'"],
    [`${BRAKET}«ctrl @ U(1, 2, 3) q[0], q[1];» cnot q[0], q[1];`, "Braket's"],
    [`${BRAKET}«measure_ff(0) q[0];»`, 'measure_ff'],
    [`${PYTKET}«b = a + b;» if (b == 1) x q[0];`, "pytket's arithmetic"],
    [`${PYTKET}«b = 4;»`, "pytket's arithmetic"],
    [`${PYTKET}«b = a[0];»`, "pytket's arithmetic"],
    [`${PYTKET}«decode(a);»`, 'WebAssembly'],
    [`${PYTKET}extern [32], [32] = f([32], [32]);\n«a = f(a, b);»`, 'WebAssembly'],
    [`include "qdk.inc"; ${BRAKET.slice(14)}«postselectz(0, q[0])»;`, 'postselection'],
    [`${PYTKET}barrier «q[0], a[0]»;`, 'Leave the bits out'],
  ])('%j is not run', (marked, message) => {
    const { circuit, unsupported } = analyse(marked.replace(/[«»]/g, ''));
    const [start, end] = [marked.indexOf('«'), marked.indexOf('»') - 1];
    expect({ circuit, unsupported }).toMatchObject({
      circuit: undefined,
      unsupported: { code: 'cannot-run', start, end, message: expect.stringContaining(message) },
    });
  });

  it.each([
    // IonQ's tools write these in turns, beside an include.
    [`${V3}«gpi2»(0.25) q[0];`, 'not in stdgates.inc'],
    ['OPENQASM 2.0; qreg q[2]; «zz»(0.25) q[0], q[1];', 'not in qelib1.inc'],
    // pytket's has an angle, and Braket's has none.
    [`${V2}«iswap»(0.5) q[0], q[1];`, 'iswap'],
    [`${BRAKET}«v» q[0]; gate v a { U(1, 0, 0) a; }`, 'defined further down'],
    [`${V2}«U1q»(1, 2) q[0];`, 'no gate U1q'],
  ])('%j is not guessed', (marked, message) => check(marked, 'unknown-gate', message));

  it('a loop variable without a type is not guessed for fractions', () => {
    check(`${V3}for «t» in {0.5} { rz(t) q; }`, 'syntax-error', 'needs a type');
  });
});
