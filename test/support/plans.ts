import { join } from 'node:path';
import { writePlan } from '../../server/src/jobs/plan';
import { temporaryFolder } from './temporaryFolder';

const HEAD_2 = 'OPENQASM 2.0;\ninclude "qelib1.inc";\n';
const HEAD_3 = 'OPENQASM 3.0;\ninclude "stdgates.inc";\n';

/**
 * Circuits with their noiseless values in closed form, where each gate of a basis change keeps the
 * share `kept` of the signal. None reads the same with its bits reversed.
 */
export const KNOWN = [
  {
    name: 'three bases in OpenQASM 2',
    text: `${HEAD_2}qreg q[3]; creg c[3]; x q[0]; ry(0.7) q[1]; rx(0.9) q[2]; measure q -> c;`,
    observable: '1 + 2*Z0 + X1 + 0.5*Y2 - Z1 Z2',
    ideal: (kept = 1) =>
      -1 + kept * Math.sin(0.7) - 0.5 * kept ** 2 * Math.sin(0.9) - Math.cos(0.7) * Math.cos(0.9),
  },
  {
    name: 'a branch and recorded bits in OpenQASM 2',
    text: `${HEAD_2}qreg q[2]; creg a[1]; creg meas[1]; ry(1) q[0]; measure q[0] -> a[0];
      reset q[0]; if (a == 0) x q[1]; measure q[1] -> meas[0];`,
    observable: 'P(bits=10) + 0.5*Z0',
    ideal: () => Math.cos(0.5) ** 2 + 0.5,
  },
  {
    name: 'local bits and a condition on part of a register',
    text: `${HEAD_3}qubit[3] q; bit[3] c;
      def copy(qubit a, qubit b) { bit m = measure a; if (m) x b; }
      ry(1) q[0]; copy(q[0], q[1]); x q[2]; c[0] = measure q[1]; c[2] = measure q[2];
      if (c[0] && c[2]) z q[1]; reset q[2]; h q[2];`,
    observable: 'Z1 + 0.5*X2 + 2*P(bits=1x0)',
    ideal: (kept = 1) => Math.cos(1) + 0.5 * kept + 2 * Math.cos(0.5) ** 2,
  },
  {
    name: 'physical qubits',
    text: `${HEAD_3}bit[2] c; ry(0.7) $1; c[0] = measure $1; c[1] = measure $3;`,
    observable: 'X1 + 2*Z3',
    ideal: (kept = 1) => kept * Math.sin(0.7) + 2,
  },
];

/** An outcome that is thrown away is printed into a bit that only other tools count. */
export const DISCARDING = {
  name: 'a discarded outcome',
  text: `${HEAD_3}qubit[2] q; ry(1) q[0]; measure q[0]; cx q[0], q[1]; x q[0];`,
  observable: 'Z0 + 3*Z1',
  ideal: () => 2 * Math.cos(1),
};

export function planned(text: string, overrides = {}) {
  return writePlan({ source: { text }, overrides, folder: join(temporaryFolder(), 'plan') });
}
