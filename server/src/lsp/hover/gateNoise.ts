import type { Gate } from '../../circuit/circuit';
import { findGiven, resolveOption } from '../../jobs/resolveOptions';
import { leastSurvival, type NoiseModel } from '../../noise/model';
import { formatNoise } from '../../noise/parse';
import { coherentAngle } from '../../noise/traits';
import { sum } from '../../numerics/vector';
import { counted } from '../../qasm/reporter';
import { describeFailure } from '../../report/failure';
import { formatPercent } from '../../report/format';
import { prose } from '../markdown';
import type { OpenFile } from '../workspace';

/** `gates` are those that a call comes to, where they are known. */
export function describeNoise(
  file: OpenFile,
  gates: readonly Gate[] | undefined,
  isStandard: boolean,
): string {
  const configuration = { settings: file.settings };
  try {
    const noise = resolveOption(file, configuration, 'noise');
    const { origin } = findGiven(file, configuration, 'noise');
    const heading = `**Noise** \`${formatNoise(noise)}\` (${origin})`;
    if (noise.channels.length === 0) return heading;
    if (!gates) return `${heading} follows each gate that this comes to.`;
    if (gates.length === 0) return `${heading} does not follow this, since it applies no gate.`;
    const loss = describeLoss(noise, gates);
    if (gates.length > 1) {
      return `${heading} follows each of its ${counted(gates.length, 'gate')}, and in all ${loss}.`;
    }
    return `${heading} follows ${isStandard ? 'it' : 'its one gate'}, and ${loss}.`;
  } catch (error) {
    return `**Noise** is unknown. ${prose(describeFailure(error).message)}`;
  }
}

function describeLoss(noise: NoiseModel, gates: readonly Gate[]): string {
  const survival = gates.reduce((product, gate) => product * leastSurvival(noise, gate), 1);
  const angle = Math.min(Math.PI, sum(gates.map((gate) => coherentAngle(noise, gate))));
  const effects = [];
  if (survival < 1) effects.push(`shrinks a Pauli term by up to ${formatPercent(1 - survival)}`);
  if (angle > 0) effects.push(`turns the state by up to ${Number(angle.toPrecision(3))} rad`);
  return effects.join(' and ') || 'has no effect';
}
