import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { circuitOf, gateMatrix } from '../../server/src/circuit/circuit';
import { printCircuit } from '../../server/src/qasm/print';
import { describeWith } from '../support/requirements';
import { EVERY_GATE } from './circuits';
import { circuitIn, V2 } from './sources';

type Unitary = { re: number[]; im: number[] };

describeWith('python', "Qiskit's loaders", (python) => {
  const script = fileURLToPath(new URL('qiskit_unitaries.py', import.meta.url));
  const load = (texts: string[]): Unitary[][] =>
    JSON.parse(execFileSync(python, [script], { input: JSON.stringify(texts), encoding: 'utf8' }));

  it.each([2, 3] as const)('read what is printed as OpenQASM %i', (version) => {
    const dynamic = circuitIn(`${V2} qreg s[1]; qreg Input[1]; creg bit[1]; rz(1e-7) s; barrier q;
      measure q -> c; reset s; if (c == 5) sx Input; if (bit == 1) measure s -> bit;`);
    const circuits = EVERY_GATE.map((each) => circuitOf(each.qubits.length, [each]));
    const texts = [...circuits, dynamic].map((circuit) => printCircuit(circuit, version));
    const loaded = load(texts);
    EVERY_GATE.forEach((operation, index) => {
      const { re, im, size } = gateMatrix(operation);
      for (const theirs of loaded[index]) {
        // |tr(A†B)| is the dimension exactly when A and B differ only by a global phase.
        const real = re.reduce(
          (sum, _, at) => sum + re[at] * theirs.re[at] + im[at] * theirs.im[at],
          0,
        );
        const imaginary = re.reduce(
          (sum, _, at) => sum + re[at] * theirs.im[at] - im[at] * theirs.re[at],
          0,
        );
        expect(Math.hypot(real, imaginary), texts[index]).toBeCloseTo(size, 10);
      }
    });
  });
});
