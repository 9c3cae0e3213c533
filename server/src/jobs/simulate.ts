import type { Circuit } from '../circuit/circuit';
import { NoisefoldError } from '../circuit/errors';
import { splitFinalMeasurements } from '../circuit/measurements';
import { circuitMetrics } from '../circuit/metrics';
import { formatNoise } from '../noise/parse';
import { compareOutcomes, histogramFigure } from '../report/histogram';
import { REPORT_FORMAT, REPORT_VERSION } from '../report/report';
import type { Simulation } from '../report/simulation';
import { isWithin } from '../simulate/choose';
import { denseEngine } from '../simulate/dense/engine';
import { createDenseExecutor } from '../simulate/denseExecutor';
import { idealProbabilities } from '../simulate/ideal';
import { probesAlongZ } from '../simulate/steps/reading';
import { type BudgetOptions, budgetOf, describeBudget, describeCost, raisesFor } from './budget';
import { sourceWarnings } from './check';
import { openDocument } from './document';
import { inputsUsed } from './inputs';
import type { MitigateJob, Progress } from './mitigate';
import type { ResolvedOptions } from './options';
import { outcomeLayout } from './outcomeLayout';
import { requireQubits } from './prepare';
import { stageOf } from './progress';
import { resolveOption, resolveOptions } from './resolveOptions';
import { sharedThreadPool } from './threads';
import { PRODUCT_VERSION } from './version';
import { withTimeLimit } from './timeLimit';

/** A state vector is far less work than the noisy state. */
const IDEAL_SHARE = 0.05;

/** The exact outcomes without and with noise, on this thread. `watcher` cancels by throwing. */
export async function runSimulation(
  job: MitigateJob,
  watcher: (progress: Progress) => void = () => {},
): Promise<Simulation> {
  const onProgress = withTimeLimit(job, watcher);
  onProgress({ fraction: 0, message: 'Reading the circuit' });
  const document = openDocument(job.source, job);
  const split = splitFinalMeasurements(requireQubits(document));
  const { body } = split;
  // The options of mitigation play no part, so a fault in one of them is no reason to refuse.
  const noise = resolveOption(document, job, 'noise');
  const engine = resolveOption(document, job, 'engine');
  const input = inputsUsed(document.directives, document.analysis.inputs, job);
  const { wires, bitsOf, reads, registers } = outcomeLayout(split);

  requireBudget(
    body,
    wires,
    resolveOptions(document, job, ['noise', 'timeBudget', 'memoryBudget']),
  );
  const executor = createDenseExecutor(noise, sharedThreadPool());
  const ideal = await idealProbabilities(
    body,
    wires,
    stageOf(onProgress, 'Simulating without noise', 0, IDEAL_SHARE),
  );
  const noisy = await executor.probabilities(
    body,
    wires,
    stageOf(onProgress, 'Simulating with noise', IDEAL_SHARE, 1),
  );
  const histogram = compareOutcomes(ideal, noisy, bitsOf);

  return {
    format: REPORT_FORMAT,
    version: REPORT_VERSION,
    kind: 'simulation',
    productVersion: PRODUCT_VERSION,
    reads,
    registers,
    ...histogram,
    warnings: sourceWarnings(document, job),
    circuit: { qubits: body.qubits, ...circuitMetrics(body) },
    options: { noise: formatNoise(noise), engine, input },
    engine: 'dense',
    figures: [histogramFigure(histogram)],
  };
}

function requireBudget(
  circuit: Circuit,
  wires: readonly number[],
  options: BudgetOptions & Pick<ResolvedOptions, 'noise'>,
): void {
  const budget = budgetOf(options);
  const work = {
    circuits: [circuit],
    terms: [],
    sampling: { bases: [probesAlongZ(wires)], shots: 0 },
  };
  const offer = denseEngine(
    work,
    { noise: options.noise, seed: 0, tolerance: 0, budget },
    () => {},
  );
  if (offer instanceof NoisefoldError) throw offer;
  if (isWithin(offer, budget)) return;
  throw new NoisefoldError(
    'over-budget',
    `This simulation needs ${describeCost(offer)}, which is over ${describeBudget(options)}. ` +
      `To make it fit, raise ${raisesFor(offer, options)}.`,
  );
}
