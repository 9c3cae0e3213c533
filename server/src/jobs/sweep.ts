import { NoisefoldError } from '../circuit/errors';
import { linearSpace, minimumBy } from '../numerics/vector';
import { finishedSweep } from '../report/finished';
import type { Report, ReportWarning } from '../report/report';
import { sweepFigure } from '../report/workflowFigures';
import type { Sweep, SweepPoint, SweepReport } from '../report/workflows';
import { formatInputs } from '../report/workflowText';
import { openDocument } from './document';
import type { MitigateJob, Progress } from './mitigate';
import { chooseInputs, type NumericInput, numericInputs, readExpression } from './numericInputs';
import { accumulating, stageOf } from './progress';
import { mitigateAsStage, requireCount } from './workflow';
import { vary } from './variation';
import { withTimeLimit } from './timeLimit';

export interface SweepJob extends MitigateJob {
  /** The input to vary. By default, the first that is a number. */
  readonly over?: string;
  /** The ends of the range, as expressions such as `pi/2`. */
  readonly from?: string;
  readonly to?: string;
  /** The number of points, both ends included. */
  readonly steps?: number;
}

/** Over one turn, they fall on the multiples of π/12. */
export const DEFAULT_STEPS = 25;

/** Does the whole job on this thread. `watcher` cancels it by throwing. */
export async function runSweep(
  job: SweepJob,
  watcher: (progress: Progress) => void = () => {},
): Promise<SweepReport> {
  const onProgress = accumulating(withTimeLimit(job, watcher));
  const reading = stageOf(onProgress, 'Reading the circuit', 0, 0);
  reading.progress(0);
  const document = openDocument(job.source, job);
  const inputs = numericInputs(document, job);
  const [input] = chooseInputs(document, inputs, job.over === undefined ? [] : [job.over], 'sweep');
  const { name } = input;
  const [from, to] = rangeOf(input, job);
  const steps = readSteps(job.steps ?? DEFAULT_STEPS);
  const grid = gridOf(input, from, to, steps);
  const variation = await vary(job, document, inputs, { [name]: input.value ?? grid[0] }, reading);
  const stage = (message: string, index: number) =>
    stageOf(onProgress, message, index / (grid.length + 1), (index + 1) / (grid.length + 1));

  const runs: Run[] = [];
  const points: SweepPoint[] = [];
  for (const [index, at] of grid.entries()) {
    const monitor = stage(`Point ${index + 1} of ${grid.length}`, index);
    const { ideal, idealError, unmitigated, mitigated, warnings } = await variation.visit(
      { [name]: at },
      index,
      (each) => mitigateAsStage(each, monitor),
    );
    runs.push({ at, ideal, ...(idealError && { idealError }), unmitigated, mitigated, warnings });
    points.push({ ...runs[index], warnings: codesOf(warnings) });
    onProgress(finishedSweep(name, points));
  }
  const lowest = minimumBy([...runs.keys()], (index) => runs[index].mitigated.value);
  const report = await variation.conclude(
    { [name]: grid[lowest] },
    stage('Measuring the lowest point again', grid.length),
  );
  const sweep: Sweep = {
    input: name,
    points,
    lowest,
    totalShots: variation.totalShots(runs.length),
  };
  return {
    ...report,
    kind: 'sweep',
    warnings: gatherWarnings(report, runs, name),
    figures: [sweepFigure(sweep), ...report.figures],
    sweep,
    request: { options: variation.options, from: String(from), to: String(to), steps },
  };
}

export function readSteps(steps: string | number): number {
  return requireCount(steps, 2, MOST_STEPS, 'steps');
}

type Run = Omit<SweepPoint, 'warnings'> & Pick<Report, 'warnings'>;

const MOST_STEPS = 1000;
const TURN = 2 * Math.PI;
const WHOLE_SPAN = 10;

function gridOf(input: NumericInput, from: number, to: number, steps: number): number[] {
  if (from === to) {
    const message = `The sweep starts and ends at ${from}. Give it two different ends.`;
    throw new NoisefoldError('bad-option', message);
  }
  const grid = linearSpace(from, to, steps);
  if (!input.isWhole) return grid;
  if (Number.isInteger(from) && Number.isInteger(to)) {
    // Adding 0 turns −0, which JSON does not keep, into 0.
    return [...new Set(grid.map((value) => Math.round(value) + 0))];
  }
  const message = `The input ${input.name} is a whole number, so it cannot go from ${from} to ${to}.`;
  throw new NoisefoldError('bad-option', message);
}

/** An end that is not given is the usual one, unless the other end has passed that. */
function rangeOf(input: NumericInput, job: SweepJob): [from: number, to: number] {
  const [low, high] = usualRange(input);
  const [from, to] = [job.from, job.to].map((end) =>
    end === undefined ? undefined : readExpression(end),
  );
  if (from !== undefined) return [from, to ?? (from < high ? high : from + high - low)];
  return to === undefined ? [low, high] : [to > low ? low : to - high + low, to];
}

/** A real input is most often an angle, and a whole one a count. The range holds the given value. */
export function usualRange({
  value = 0,
  isWhole,
  largest,
}: NumericInput): [low: number, high: number] {
  if (isWhole) return [Math.min(0, value), Math.min(largest, Math.max(WHOLE_SPAN, 2 * value))];
  const low = value < 0 && value >= -Math.PI ? -Math.PI : Math.floor(value / TURN) * TURN;
  return [low, low + TURN];
}

/** The fresh run's warnings, and one for each other code. Each says how many points have it. */
function gatherWarnings(report: Report, runs: readonly Run[], name: string): ReportWarning[] {
  const having = (code: string): Run[] =>
    runs.filter((run) => codesOf(run.warnings).includes(code));
  const share = (code: string): string => `${having(code).length} of ${runs.length} points`;
  const own = report.warnings.map(({ code, message }) => {
    const isGeneral = runs.every((run) => run.warnings.some((each) => each.message === message));
    if (isGeneral) return { code, message };
    const others = having(code).length > 0 ? `, and at ${share(code)}` : '';
    return { code, message: `In the fresh run${others}: ${message}` };
  });
  const others = codesOf(runs.flatMap((run) => run.warnings))
    .filter((code) => !codesOf(own).includes(code))
    .map((code) => {
      const [{ at, warnings }] = having(code);
      const { message } = warnings.find((warning) => warning.code === code)!;
      return {
        code,
        message: `At ${share(code)}, first at ${formatInputs({ [name]: at })}: ${message}`,
      };
    });
  return [...own, ...others];
}

function codesOf(warnings: readonly ReportWarning[]): string[] {
  return [...new Set(warnings.map(({ code }) => code))];
}
