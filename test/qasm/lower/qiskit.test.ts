import { expect, it } from 'vitest';
import type { Gate } from '../../../server/src/circuit/circuit';
import { unitaryOf } from '../../../server/src/circuit/synthesis/unitary';
import { distance, phaseBetween, withPhase } from '../../../server/src/numerics/complexMatrix';
import { seededRandom } from '../../../server/src/numerics/random';
import { startPeer } from '../../interop/peer';
import { describeWith } from '../../support/requirements';
import { circuitIn } from '../sources';

const START = `OPENQASM 3.0; include "stdgates.inc"; qubit[4] q;
gate one a { ry(0.7) a; gphase(0.3); s a; }
gate two a, b { one a; ctrl @ inv @ one a, b; gphase(-0.2); }
let mixed = q[{3, 0}] ++ q[2:-1:1];`;

const GATES = [
  ['h', 1],
  ['t', 1],
  ['rx(1.3)', 1],
  ['one', 1],
  ['two', 2],
  ['swap', 2],
] as const;
const MODIFIERS = [
  ['ctrl', 1],
  ['negctrl', 1],
  ['inv', 0],
  ['pow(2)', 0],
  ['pow(-1)', 0],
] as const;

describeWith('python', "lowering beside Qiskit's importer", (python) => {
  const peer = startPeer(python);

  it('gives the same unitary for modifiers, phases, aliases and slices', async () => {
    const random = seededRandom(1);
    const pick = <Item>(items: readonly Item[]) => items[Math.floor(random() * items.length)];
    const call = () => {
      const parts = [pick(MODIFIERS), pick(MODIFIERS), pick(GATES)];
      const length = parts.reduce((sum, [, qubits]) => sum + qubits, 0);
      const [register, first] = [pick(['q', 'mixed']), pick([-4, -3, -2, -1])];
      const operands = Array.from({ length }, (_, place) => `${register}[${first + place}]`);
      return `${parts.map(([text]) => text).join(' @ ')} ${operands.join(', ')};`;
    };
    for (let round = 0; round < 20; round++) {
      const text = `${START} ${call()} cx mixed[0:1], q[1:2]; ${call()}`;
      const ours = unitaryOf(circuitIn(text).operations as Gate[], [0, 1, 2, 3]);
      const [{ re, im }] = await peer<{ re: number[]; im: number[] }[]>(
        'qiskit_import.unitaries',
        text,
      );
      const theirs = { size: 16, re: Float64Array.from(re), im: Float64Array.from(im) };
      expect(distance(withPhase(ours, phaseBetween(ours, theirs)), theirs), text).toBeLessThan(
        1e-9,
      );
    }
  });
});
