import { NoisefoldError } from '../circuit/errors';
import type { ZneSettings } from '../mitigation/zne';
import { finishedRace } from '../report/finished';
import { comparisonFigure } from '../report/workflowFigures';
import type { Comparison, ComparisonReport, ScoredStrategy } from '../report/workflows';
import { formatStrategy } from '../report/workflowText';
import { courseFor } from './comparison/course';
import { fieldOf, strategyOf } from './comparison/designs';
import { type Course, type Finisher, race, unmitigatedScore } from './comparison/race';
import { isBehind, ROUNDING } from './comparison/score';
import { verdictOn } from './comparison/verdict';
import { asText } from './configuration';
import type { MitigateJob, Progress } from './mitigate';
import type { OptionName } from './options';
import { setUp } from './setUp';
import { accumulating, stageOf } from './progress';
import { mitigateAsStage, overridden, shotsPerRun } from './workflow';
import { withTimeLimit } from './timeLimit';

export interface CompareJob extends MitigateJob {
  /** The overrides that the winner's directives may take along. By default, any. */
  readonly carried?: readonly string[];
}

/** Does the whole job on this thread. `watcher` cancels it by throwing. */
export async function runComparison(
  job: CompareJob,
  watcher: (progress: Progress) => void = () => {},
): Promise<ComparisonReport> {
  const onProgress = accumulating(withTimeLimit(job, watcher));
  const reading = stageOf(onProgress, 'Reading the circuit', 0, 0);
  reading.progress(0);
  const run = await setUp(job, reading);
  const { options, description } = run;
  const course: Course = {
    ...(await courseFor(run, reading)),
    stage: (message, from, to) => stageOf(onProgress, message, RACE * from, RACE * to),
  };
  const nameOf = (settings: ZneSettings): string => formatStrategy(strategyOf(settings));
  const isConfigured = (settings: ZneSettings): boolean => nameOf(settings) === nameOf(options);

  const unmitigated = await unmitigatedScore(course, options);
  const field = fieldOf(course.problem, options, () => reading.progress(0));
  const rowOf = ({ settings, score }: Finisher): ScoredStrategy => ({
    ...strategyOf(settings),
    ...score,
    configured: isConfigured(settings),
  });
  const result = await race(course, field.designs, isConfigured, (sampled) =>
    onProgress(finishedRace(sampled.toSorted(byError).map(rowOf), unmitigated)),
  );
  const skipped = [...field.skipped, ...result.skipped];
  const ranked = result.finishers.toSorted(byError);
  if (ranked.length === 0) {
    const reasons = [...new Set(skipped.map(({ reason }) => reason))];
    throw new NoisefoldError('conflicting-options', `No strategy applies. ${reasons.join(' ')}`);
  }

  const [winner] = ranked;
  const strategies = ranked.map((finisher) => ({
    ...rowOf(finisher),
    tied: !isBehind(finisher.score, winner.score),
  }));
  const comparison: Comparison = {
    shots: shotsPerRun(options),
    strategies,
    unmitigated,
    skipped,
    verdict: verdictOn(strategies, unmitigated),
    directives: directivesFor(winner.settings, options, job),
  };
  const last = stageOf(onProgress, 'Running the winner again', RACE, 1);
  const report = await mitigateAsStage(overridden(job, comparison.directives), last);
  const figures = [comparisonFigure(comparison), ...report.figures];
  return {
    ...report,
    kind: 'comparison',
    figures,
    comparison,
    request: { options: description.options },
  };
}

/** Its share of the progress. */
const RACE = 0.96;

/** A strategy depends on these too, so the winner takes along those that the file does not hold. */
const COMPANIONS: readonly OptionName[] = [
  'asymptote',
  'repeats',
  'foldGates',
  'fidelities',
  'layers',
  'parameterVariance',
];

/** Rounding must not decide between exact strategies, of which the configured one is first. */
function byError(a: Finisher, b: Finisher): number {
  const rank = ({ score }: Finisher): number => Math.round(score.error.value / ROUNDING);
  return rank(a) - rank(b);
}

function directivesFor(
  winner: ZneSettings,
  configured: ZneSettings,
  { overrides, carried = COMPANIONS }: CompareJob,
): Record<string, string> {
  const companions = COMPANIONS.filter((name) => carried.includes(name));
  const values = {
    ...strategyOf(winner),
    // A count for each scale factor would not suit other factors.
    shots: typeof configured.shots === 'object' ? winner.shots : undefined,
    ...Object.fromEntries(companions.map((name) => [name, overrides?.[name]])),
  };
  return Object.fromEntries(
    Object.entries(values)
      .map(([name, value]) => [name, asText(value) ?? ''])
      .filter(([, text]) => text !== ''),
  );
}
