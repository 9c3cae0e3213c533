// From a circuit and what is asked of it to the runs that give the answers.
import type { Probe } from '../../circuit/executor';
import type { Product } from '../../circuit/observable';
import { effectsAfter, type NoiseModel } from '../../noise/model';
import type { Compiled } from '../steps/compile';
import { roomRefusal } from '../steps/room';
import { schedule } from '../steps/schedule';
import { isWideGate, type Step } from '../steps/steps';
import { type FinalState, planReadout } from './readout';
import type { Request } from './simulate';

/** A product or a setting, on the wires of steps. */
export type Question = ({ readonly factors: Product } | { readonly probes: readonly Probe[] }) & {
  readonly answer: (state: FinalState) => void;
};

/** One run, unless the questions do not fit together. One that does not fit alone is refused. */
export function requestsFor(
  compiled: Compiled,
  questions: readonly Question[],
  noise: NoiseModel,
  onStep: () => void,
): Request[] {
  onStep();
  const readout = planReadout(
    questions.flatMap((question) => ('factors' in question ? [question.factors] : [])),
    questions.flatMap((question) => ('probes' in question ? [question.probes] : [])),
  );
  const request = (steps: readonly Step[]): Request => ({
    steps: splitWideGates(steps, noise),
    isScheduled: !compiled.isUnitary,
    readout,
    readers: questions.map(({ answer }) => answer),
  });
  if (compiled.isUnitary) return [request(compiled.steps)];

  const scheduled = schedule(compiled.steps, readout, noise);
  const refusal = roomRefusal(scheduled, readout);
  if (!refusal) return [request(scheduled.steps)];
  if (questions.length === 1) throw refusal;
  const half = questions.length >> 1;
  return [questions.slice(0, half), questions.slice(half)].flatMap((some) =>
    requestsFor(compiled, some, noise, onStep),
  );
}

/** Parts each wide gate from its noise, since no matrix can hold the two together. */
function splitWideGates(steps: readonly Step[], noise: NoiseModel): readonly Step[] {
  if (!steps.some(isWideGate)) return steps;
  const split: Step[] = [];
  for (const step of steps) {
    if (step.kind !== 'gate' || !isWideGate(step)) {
      split.push(step);
      continue;
    }
    const { gate, wires, reads, when } = step;
    split.push({ kind: 'unitary', gate, wires, reads, when });
    for (const effect of effectsAfter(noise, gate)) {
      if (effect.kind === 'joint') {
        split.push({ kind: 'depolarize', survival: effect.survival, wires, reads, when });
      } else if (effect.kind === 'mixture') {
        split.push({ kind: 'unitary', gate, error: effect.turns, wires, reads, when });
      } else {
        effect.matrices.forEach((matrix, place) => {
          split.push({ kind: 'channel', matrix, wires: [wires[place]], reads, when });
        });
      }
    }
  }
  return split;
}
