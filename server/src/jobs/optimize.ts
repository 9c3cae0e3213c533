import type { Monitor } from '../circuit/executor';
import { observableRange } from '../circuit/observable';
import { measureZne, planZne } from '../mitigation/zne';
import { nelderMead, type Point } from '../numerics/nelderMead';
import { deriveSeed, seededRandom } from '../numerics/random';
import { finishedSearch } from '../report/finished';
import type { Estimate, Report, ReportWarning } from '../report/report';
import { optimizationFigure } from '../report/workflowFigures';
import type { Evaluation, Optimization, OptimizationReport } from '../report/workflows';
import { openDocument } from './document';
import type { MitigateJob, Progress } from './mitigate';
import { chooseInputs, numericInputs } from './numericInputs';
import { quickEstimate } from '../mitigation/conclude';
import { setUp } from './setUp';
import { simulatorFor } from './simulator';
import { vary } from './variation';
import { accumulating, stageOf } from './progress';
import { requireCount } from './workflow';
import { withTimeLimit } from './timeLimit';

export interface OptimizeJob extends MitigateJob {
  /** The inputs to vary. By default, all that are real numbers. */
  readonly over?: readonly string[];
  readonly maximize?: boolean;
  readonly maxEvaluations?: number;
}

export const EVALUATIONS_PER_INPUT = 400;

/** Does the whole job on this thread. `watcher` cancels it by throwing. */
export async function runOptimization(
  job: OptimizeJob,
  watcher: (progress: Progress) => void = () => {},
): Promise<OptimizationReport> {
  const onProgress = accumulating(withTimeLimit(job, watcher));
  const reading = stageOf(onProgress, 'Reading the circuit', 0, 0);
  reading.progress(0);
  const document = openDocument(job.source, job);
  const real = numericInputs(document, job).filter(({ isWhole }) => !isWhole);
  const varied = chooseInputs(document, real, job.over ?? [], 'optimize');
  const usualLimit = Math.min(MOST_EVALUATIONS, EVALUATIONS_PER_INPUT * varied.length);
  const maxEvaluations = readEvaluations(job.maxEvaluations ?? usualLimit);
  const named = (point: Point): Record<string, number> =>
    Object.fromEntries(
      varied.map(({ name }, axis) => [name, Number(point[axis].toPrecision(DIGITS))]),
    );
  const start = varied.map(({ value }, axis) => value ?? unevenStart(axis));
  const variation = await vary(job, document, real, named(start), reading);
  const [low, high] = observableRange(variation.reference.observable);

  const sign = job.maximize ? -1 : 1;
  const trace: Evaluation[] = [];
  const objective = async (point: Point): Promise<Estimate> => {
    const [inputs, index] = [named(point), trace.length];
    const [from, to] = [index, index + 1].map((done) => shareDone(done / maxEvaluations));
    const monitor = stageOf(onProgress, `Evaluation ${index + 1}`, from, to);
    const estimate = await variation.visit(inputs, index, (each) => evaluate(each, monitor));
    trace.push({ inputs, ...estimate });
    onProgress(finishedSearch(trace));
    return { value: sign * estimate.value, stderr: estimate.stderr };
  };
  const { point, converged } = await nelderMead(objective, {
    start,
    steps: start.map((value) => Math.max(STEP, Math.abs(value) / 10)),
    tolerance: TOLERANCE * (high - low),
    maxEvaluations,
    random: seededRandom(deriveSeed(variation.reference.options.seed, DIRECTIONS)),
  });

  const optimization: Optimization = {
    goal: job.maximize ? 'maximum' : 'minimum',
    inputs: named(point),
    trace,
    converged,
    totalShots: variation.totalShots(trace.length),
  };
  const last = stageOf(onProgress, 'Measuring the optimum again', shareDone(1), 1);
  const report = await variation.conclude(optimization.inputs, last);
  return {
    ...report,
    kind: 'optimization',
    warnings: [...searchWarnings(optimization, report), ...report.warnings],
    figures: [optimizationFigure(optimization, report), ...report.figures],
    optimization,
    request: { options: variation.options, over: varied.map(({ name }) => name), maxEvaluations },
  };
}

export function readEvaluations(count: string | number): number {
  return requireCount(count, 1, MOST_EVALUATIONS, 'evaluations');
}

const MOST_EVALUATIONS = 100_000;

/** Inputs are rounded, so that they can be printed as they were run. */
const DIGITS = 8;

/** In radians. It changes an expectation by far more than the shot noise. */
const STEP = 0.6;

/** As a share of the observable's range. */
const TOLERANCE = 2e-8;

/** Names the stream of seeds for the directions of the search. */
const DIRECTIONS = 5;

/** Zeros, equal angles and simple fractions of π are often saddles. Steps of the golden ratio avoid them. */
function unevenStart(axis: number): number {
  return 0.2 + (((axis + 1) * 0.618034) % 1);
}

/** Most searches end well before their limit, so the early evaluations count for more. */
function shareDone(spent: number): number {
  return 0.98 * (1 - (1 - spent) ** 3);
}

async function evaluate(job: MitigateJob, monitor: Monitor): Promise<Estimate> {
  monitor.progress(0);
  const run = await setUp(job);
  const { circuit, observable, options } = run;
  const problem = { circuit, observable, noise: options.noise };
  const levels = planZne(problem, options, monitor);
  const { backend } = simulatorFor(run, levels, monitor);
  const data = await measureZne(problem, options, backend, monitor, levels);
  return quickEstimate(problem, options, data);
}

function searchWarnings(
  { goal, converged, trace }: Optimization,
  { observable }: Report,
): ReportWarning[] {
  const warnings: ReportWarning[] = [];
  if (!converged) {
    const message =
      `The search reached its limit of ${trace.length} evaluations, so this may not be the ` +
      `${goal}. Allow more, or start again from these inputs.`;
    warnings.push({ code: 'not-converged', message });
  }
  if (observable && observable.origin !== 'given') {
    const message =
      `No observable is given, so this is the ${goal} of ${observable.text}. ` +
      'Set the observable to the cost that you mean.';
    warnings.push({ code: 'default-observable', message });
  }
  return warnings;
}
