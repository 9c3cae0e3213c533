import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { it } from 'vitest';
import { parseNoise } from '../../server/src/noise/parse';
import { createDenseExecutor } from '../../server/src/simulate/denseExecutor';
import { range } from '../support/dynamicCircuits';
import { randomDynamicCircuit } from '../support/randomCircuits';
import { describeWith } from '../support/requirements';
import { expectDrawnFrom } from './agreement';

describeWith('python', 'Qiskit Aer', (python) => {
  it('draws its counts of noisy dynamic circuits from our distribution', async () => {
    // Strong noise, so that noise in a block that did not run would show in the counts.
    const noise = [0.08, 0.15, 0.1];
    const shots = 10_000;
    const circuits = range(5).map((seed) => randomDynamicCircuit(seed, 3, 2, 18, ['u', 'h', 'cx']));
    const script = fileURLToPath(new URL('aer_counts.py', import.meta.url));
    const input = JSON.stringify({ noise, shots, circuits });
    const counts: Record<string, number>[] = JSON.parse(
      execFileSync(python, [script], { input, encoding: 'utf8' }),
    );
    const executor = createDenseExecutor(
      parseNoise(`depolarizing:${noise[0]},${noise[1]} + amplitude-damping:${noise[2]}`),
    );
    for (const [index, circuit] of circuits.entries()) {
      const chances = await executor.probabilities(circuit, [3, 4, 0, 1, 2]);
      expectDrawnFrom(new Map(Object.entries(counts[index])), [...chances], shots);
    }
  }, 120_000);
});
