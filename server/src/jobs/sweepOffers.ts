// The job behind the editor's questions before a sweep.
import { printAngle } from '../qasm/export/angles';
import type { SweepOffer } from '../report/sweepOffer';
import { openDocument } from './document';
import type { MitigateJob } from './mitigate';
import { chooseInputs, type NumericInput, numericInputs } from './numericInputs';
import { DEFAULT_STEPS, usualRange } from './sweep';

/** In the order of declaration. It fails as a sweep would if there is nothing to vary. */
export function listSweeps(job: MitigateJob): SweepOffer[] {
  const document = openDocument(job.source, job);
  return chooseInputs(document, numericInputs(document, job), [], 'sweep').map((input) => ({
    over: input.name,
    value: input.value,
    ...offeredRange(input),
  }));
}

function offeredRange(input: NumericInput): Pick<SweepOffer, 'from' | 'to' | 'steps'> {
  const [low, high] = usualRange(input);
  if (!input.isWhole) return { from: printAngle(low), to: printAngle(high), steps: DEFAULT_STEPS };
  return { from: String(low), to: String(high), steps: Math.min(high - low + 1, DEFAULT_STEPS) };
}
