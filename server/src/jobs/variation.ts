// One document, run at many values of its inputs.
import { NoisefoldError } from '../circuit/errors';
import type { Monitor } from '../circuit/executor';
import { deriveSeed } from '../numerics/random';
import { formatInputs } from '../report/workflowText';
import type { Report } from '../report/report';
import type { CircuitDocument } from './document';
import { inputsUsed } from './inputs';
import type { MitigateJob } from './mitigate';
import { inputOption, type NumericInput } from './numericInputs';
import { type SetUp, setUp } from './setUp';
import { mitigateAsStage, overridden, shotsPerRun } from './workflow';

type Values = Readonly<Record<string, number>>;

interface Variation {
  /** At the reference values. */
  readonly reference: SetUp;
  /** As the job gave them, with no input varied. */
  readonly options: Report['options'];
  /** Does some work on the job at these values. Each index has shots of its own. */
  visit<T>(values: Values, index: number, work: (job: MitigateJob) => Promise<T>): Promise<T>;
  /** A run that no visit has a part in, and that `mitigate` repeats from the report's options. */
  conclude(values: Values, stage: Monitor): Promise<Report>;
  /** Of so many visits and the conclusion. */
  totalShots(visits: number): number;
}

/** The default observable depends on the inputs, so it is chosen once, at the reference values. */
export async function vary(
  job: MitigateJob,
  { directives, analysis }: CircuitDocument,
  inputs: readonly NumericInput[],
  referenceValues: Values,
  monitor: Monitor,
): Promise<Variation> {
  const at = (values: Values): MitigateJob =>
    overridden(job, { input: inputOption(job, inputs, values) });
  const reference = await setUp(at(referenceValues), monitor);
  const { observable } = reference.description;
  const fixedAt = (values: Values): MitigateJob =>
    overridden(at(values), { observable: observable.text });
  const place =
    observable.origin === 'likeliest-outcome' ? ` at ${formatInputs(referenceValues)}` : '';
  return {
    reference,
    options: {
      ...reference.description.options,
      input: inputsUsed(directives, analysis.inputs, job),
    },
    async visit(values, index, work) {
      const ownSeed = deriveSeed(reference.options.seed, VISITS, index);
      try {
        return await work(overridden(fixedAt(values), { seed: ownSeed }));
      } catch (error) {
        if (!(error instanceof NoisefoldError) || error.line === undefined) throw error;
        const message = `At ${formatInputs(values)}: ${error.message}`;
        throw new NoisefoldError(error.code, message, error.line);
      }
    },
    conclude: async (values, stage) => ({
      ...(await mitigateAsStage(fixedAt(values), stage)),
      observable: { ...observable, description: observable.description + place },
    }),
    totalShots: (visits) => (visits + 1) * shotsPerRun(reference.options),
  };
}

/** Names the stream of seeds for the visits. */
const VISITS = 4;
