// The job behind the editor's questions before a sweep.
import type { SweepOffer } from '../report/sweepOffer';
import { openDocument } from './document';
import type { MitigateJob } from './mitigate';
import { chooseInputs, type NumericInput, numericInputs } from './numericInputs';
import { DEFAULT_STEPS } from './sweep';

/** In the order of declaration. It fails as a sweep would if there is nothing to vary. */
export function listSweeps(job: MitigateJob): SweepOffer[] {
  const document = openDocument(job.source, job);
  return chooseInputs(document, numericInputs(document, job), [], 'sweep').map((input) => ({
    over: input.name,
    value: input.value,
    ...offeredRange(input),
  }));
}

const LAST_COUNT = 10;

function offeredRange({ isWhole, largest, value = 0 }: NumericInput) {
  if (isWhole) {
    const last = Math.min(largest, LAST_COUNT);
    return { from: '0', to: String(last), steps: last + 1 };
  }
  const [from, to] = value < 0 ? ['-pi', 'pi'] : ['0', '2*pi'];
  return { from, to, steps: DEFAULT_STEPS };
}
