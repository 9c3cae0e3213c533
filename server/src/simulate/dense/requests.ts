// From a circuit and what is asked of it to the runs that give the answers.
import type { NoisefoldError } from '../../circuit/errors';
import type { Probe } from '../../circuit/executor';
import type { Product } from '../../circuit/observable';
import { effectsAfter, type NoiseModel } from '../../noise/model';
import { DENSE_QUBIT_LIMIT } from '../runnable';
import type { Compiled } from '../steps/compile';
import { roomRefusal } from '../steps/room';
import { schedule } from '../steps/schedule';
import { isWideGate, lightCone, type Step } from '../steps/steps';
import { GATE_COST } from './passes';
import type { Goal } from './plan';
import { type FinalState, planReadout } from './readout';
import type { Request } from './simulate';

/** A product or a setting, on the wires of steps. */
export type Question = ({ readonly factors: Product } | { readonly probes: readonly Probe[] }) & {
  readonly answer: (state: FinalState) => void;
};

/** One run, unless the questions are cheaper apart. One that does not fit alone is refused. */
export function requestsFor(
  compiled: Compiled,
  questions: readonly Question[],
  noise: NoiseModel,
  onStep: () => void,
): Request[] {
  const draft = (some: readonly Question[]): Draft => draftOf(compiled, some, noise, onStep);
  const settle = (whole: Draft): Request[] => {
    const { questions: some, readout, steps, qubits, refusal, cost } = whole;
    const isCostly = !qubits && cost > WORTH_SPLITTING * GATE_COST * steps.length;
    if (some.length > 1 && (refusal || isCostly)) {
      const half = some.length >> 1;
      const halves = [some.slice(0, half), some.slice(half)].map(draft);
      if (refusal || halves[0].cost + halves[1].cost < cost) return halves.flatMap(settle);
    }
    if (refusal) throw refusal;
    const readers = some.map(({ answer }) => answer);
    return [{ steps: splitWideGates(steps, noise), qubits, readout, readers }];
  };
  return settle(draft(questions));
}

/** Two runs fuse the gates twice, so only work on the state of this many times as much is split. */
const WORTH_SPLITTING = 4;

interface Draft extends Goal {
  readonly questions: readonly Question[];
  readonly refusal?: NoisefoldError;
  /** Roughly, in numbers taken through a step. */
  readonly cost: number;
}

function draftOf(
  compiled: Compiled,
  questions: readonly Question[],
  noise: NoiseModel,
  onStep: () => void,
): Draft {
  onStep();
  const readout = planReadout(
    questions.flatMap((question) => ('factors' in question ? [question.factors] : [])),
    questions.flatMap((question) => ('probes' in question ? [question.probes] : [])),
  );
  if (compiled.isUnitary) {
    const qubits = new Set(readout.keys());
    const { steps } = compiled;
    const cost = lightCone(steps, qubits).length * 4 ** qubits.size;
    if (qubits.size <= DENSE_QUBIT_LIMIT) return { questions, readout, steps, qubits, cost };
  }
  const scheduled = schedule(compiled.steps, readout, noise, onStep);
  const refusal = roomRefusal(scheduled, readout);
  return { questions, readout, steps: scheduled.steps, refusal, cost: scheduled.volume };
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
