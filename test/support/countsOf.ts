import { splitFinalMeasurements } from '../../server/src/circuit/measurements';
import { wiresOfBits } from '../../server/src/circuit/outcomes';
import { openDocument, requireCircuit } from '../../server/src/jobs/document';
import { parseNoise } from '../../server/src/noise/parse';
import { createDenseExecutor } from '../../server/src/simulate/denseExecutor';

/** Our simulator in the place of a device: it sees only the text, and counts every declared bit. */
export async function countsOf(text: string, shots: number, noise: string, seed = shots) {
  const split = splitFinalMeasurements(requireCircuit(openDocument({ text })));
  const bits = wiresOfBits(split);
  const wires = [...new Set(bits)].filter((wire) => wire !== undefined).sort((a, b) => a - b);
  const settings = [{ probes: wires.map((qubit) => ({ qubit, axis: 'Z' as const })), shots }];
  const executor = createDenseExecutor(parseNoise(noise));
  const [[counts]] = await executor.sample([{ circuit: split.body, settings }], seed);
  const spell = (outcome: string) =>
    bits.map((wire) => (wire === undefined ? '0' : outcome.at(-1 - wires.indexOf(wire))));
  return Object.fromEntries(
    [...counts].map(([outcome, count]) => [spell(outcome).reverse().join(''), count]),
  );
}
