import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { splitFinalMeasurements } from '../../server/src/circuit/measurements';
import { openDocument } from '../../server/src/jobs/document';
import { readTextFile } from '../../server/src/jobs/files';
import { runMitigation } from '../../server/src/jobs/mitigate';
import { describeWith } from '../support/requirements';

describeWith('corpus', 'mitigating QASMBench with default options', (corpus) => {
  const folder = join(corpus, 'qasmbench');
  const runnable = readdirSync(folder)
    .filter((name) => name.endsWith('.qasm'))
    .map((name) => ({ name, text: readTextFile(join(folder, name)) }))
    .filter((source) => {
      const { circuit } = openDocument(source).analysis;
      if (!circuit || circuit.qubits > 10) return false;
      const { operations } = splitFinalMeasurements(circuit).body;
      return operations.every(({ kind }) => kind === 'gate' || kind === 'barrier');
    });

  it('finds the circuits', () => {
    expect(runnable.length).toBeGreaterThanOrEqual(37);
  });

  it.each(runnable)('$name ends within twice its interval of the ideal value', async (source) => {
    const { ideal, mitigated } = await runMitigation({ source });
    expect(Math.abs(mitigated.value - ideal!)).toBeLessThan(4 * mitigated.stderr);
  });
});
