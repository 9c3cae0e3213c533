import { describe, expect, it } from 'vitest';
import { circuitOf, gateMatrix } from '../../server/src/circuit/circuit';
import { distance, phaseBetween, withPhase } from '../../server/src/numerics/complexMatrix';
import { printCircuit } from '../../server/src/qasm/print';
import { EVERY_GATE, MODIFIED_GATES, randomBranches } from '../qasm/circuits';
import { circuitIn, V2, V3 } from '../qasm/sources';
import { describeWith } from '../support/requirements';
import { distributionOf, expectQiskitDistribution } from './agreement';
import { startPeer } from './peer';

describeWith('python', "Qiskit's loaders", (python) => {
  const peer = startPeer(python);

  describe.each([2, 3] as const)('read OpenQASM %i', (version) => {
    it.each([
      ['every gate', EVERY_GATE],
      ['controls and powers', MODIFIED_GATES.filter(({ qubits }) => qubits.length <= 4)],
    ])('with %s', async (_, gates) => {
      for (const operation of gates) {
        const text = printCircuit(circuitOf(operation.qubits.length, [operation]), version);
        const ours = gateMatrix(operation);
        const loaded = await peer<{ re: number[]; im: number[] }[]>(
          'qiskit_import.unitaries',
          text,
        );
        for (const { re, im } of loaded) {
          const theirs = { size: ours.size, re: Float64Array.from(re), im: Float64Array.from(im) };
          const aligned = withPhase(theirs, phaseBetween(theirs, ours));
          expect.soft(distance(aligned, ours), text).toBeLessThan(1e-9);
        }
      }
    });

    it('with random nested branches', async () => {
      for (let seed = 0; seed < 15; seed++) {
        const circuit = randomBranches(seed);
        const text = printCircuit(circuit, version);
        await expectQiskitDistribution(peer, text, await distributionOf(circuit));
      }
    });

    it.each([
      `${V2} qreg s[1]; qreg Input[1]; creg bit[1]; rz(1e-7) s; h q; barrier q; measure q -> c;
        reset s; if (c == 5) sx Input; if (c == 9) x s; if (bit == 0) measure Input -> bit;`,
      `${V3} h q; measure q[0]; delay[20ns] q; delay[16dt] q[1]; h q; c = measure q;`,
      `${V3} h q; if (true) { bit local = measure q[0]; if (local) ry(1) q[1]; } c = measure q;`,
      `include "stdgates.inc"; bit[2] c; h $1; c[0] = measure $1; if (c[0]) x $3; c[1] = measure $3;`,
    ])('printed from %s', async (source) => {
      const circuit = circuitIn(source);
      const text = printCircuit(circuit, version);
      await expectQiskitDistribution(peer, text, await distributionOf(circuit));
    });
  });
});
