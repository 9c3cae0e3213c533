import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'vitest';
import { createDenseExecutor } from '../../server/src/simulate/denseExecutor';
import { idealProbabilities } from '../../server/src/simulate/ideal';
import { probesAlongZ } from '../../server/src/simulate/steps/reading';
import { circuitIn } from '../qasm/sources';
import { range } from '../support/dynamicCircuits';
import { referenceOutcomes } from '../support/referenceSimulator';
import { describeWith } from '../support/requirements';
import { BOTH_KINDS, expectClose } from './agreement';

describeWith('corpus', "QASMBench's dynamic circuits", (corpus) => {
  const load = (name: string) => {
    const circuit = circuitIn(readFileSync(join(corpus, 'qasmbench', `${name}.qasm`), 'utf8'));
    return { circuit, bits: range(circuit.bits, circuit.qubits) };
  };

  it.each(['inverseqft_n4', 'ipea_n2', 'qec_sm_n5', 'shor_n5'])(
    'give the noisy records of the reference: %s',
    async (name) => {
      const { circuit, bits } = load(name);
      expectClose(
        await createDenseExecutor(BOTH_KINDS).probabilities(circuit, bits),
        referenceOutcomes(circuit, BOTH_KINDS, probesAlongZ(bits)),
      );
    },
  );

  // Worked out from each circuit: its records, which are equally likely.
  it.each([
    ['inverseqft_n4', [0]],
    ['ipea_n2', [0b0011]],
    ['qec_sm_n5', [0b01000]],
    ['shor_n5', [0, 2, 4, 6]],
    ['bb84_n8', range(256).filter((record) => (record & 0b10001010) === 0)],
  ])('give the ideal records of %s', async (name, records) => {
    const { circuit, bits } = load(name);
    expectClose(
      await idealProbabilities(circuit, bits),
      range(2 ** bits.length).map((record) => (records.includes(record) ? 1 / records.length : 0)),
    );
  });
});
