// Scores strategies by repeated samples, which go to those that may still be the best.
import type { Backend, Monitor } from '../../circuit/executor';
import {
  quickEstimate,
  concludeZne,
  quantityOf,
  type ZneData,
  type ZneProblem,
} from '../../mitigation/conclude';
import { planLevel } from '../../mitigation/levels';
import { measureLevels } from '../../mitigation/measure';
import { pointsOf } from '../../mitigation/tally';
import { measureZne, shotsFor, type ZneSettings } from '../../mitigation/zne';
import { Z_95 } from '../../numerics/normal';
import { deriveSeed } from '../../numerics/random';
import { minimumBy } from '../../numerics/vector';
import type { Score, SkippedStrategy } from '../../report/workflows';
import { formatDesign } from '../../report/workflowText';
import { shotsPerRun } from '../workflow';
import { type Design, reasonOf, strategyOf } from './designs';
import { isBehind, type Sample, scoreOf } from './score';

export interface Course {
  readonly problem: ZneProblem;
  readonly backend: Backend;
  readonly ideal: number;
  /** How far truncation may have moved every miss, which no number of samples lessens. */
  readonly doubt: number;
  /** Watches the work between two shares of the whole race. */
  stage(message: string, from: number, to: number): Monitor;
}

export interface Finisher {
  readonly settings: ZneSettings;
  readonly score: Score;
}

interface RaceResult {
  /** In the order of the designs and their fits. */
  readonly finishers: readonly Finisher[];
  readonly skipped: readonly SkippedStrategy[];
}

/** It ends when all that are not clearly behind the leader, and the `favoured`, have all their samples. */
export async function race(
  course: Course,
  designs: readonly Design[],
  isFavoured: (settings: ZneSettings) => boolean,
  onSampled: (sampled: readonly Finisher[]) => void,
): Promise<RaceResult> {
  let entries = designs.flatMap((design) =>
    design.fits.map((fit): Entry => ({
      design,
      settings: { ...design.settings, fit },
      samples: [],
    })),
  );
  const skipped: SkippedStrategy[] = [];
  for (let round = 0, open = entries; open.length > 0; round++) {
    const running = [...new Set(open.map(({ design }) => design))];
    for (const [place, design] of running.entries()) {
      const name = formatDesign(strategyOf(design.settings));
      const [from, to] = [place, place + 1].map((done) => shareDone(round + done / running.length));
      const own = open.filter((entry) => entry.design === design);
      const seed = deriveSeed(design.settings.seed, SAMPLES, round, designs.indexOf(design));
      try {
        await sampleBatch(course, own, seed, course.stage(`Sampling ${name}`, from, to));
      } catch (error) {
        skipped.push({ name, reason: reasonOf(error) });
        entries = entries.filter((entry) => entry.design !== design);
      }
      const sampled = entries.filter(({ samples }) => samples.length > 0);
      if (sampled.length > 0) onSampled(sampled.map((entry) => finisherOf(entry, course.doubt)));
    }
    const scores = entries.map(({ samples }) => scoreOf(samples, course.doubt));
    const leader = minimumBy(scores, ({ error }) => error.value);
    open = entries.filter(
      ({ design, settings, samples }, index) =>
        samples.length < mostSamples(design) &&
        (isFavoured(settings) || !isBehind(scores[index], leader)),
    );
  }
  return { finishers: entries.map((entry) => finisherOf(entry, course.doubt)), skipped };
}

/** The score of spending all the shots on the plain circuit. */
export async function unmitigatedScore(course: Course, settings: ZneSettings): Promise<Score> {
  const { problem, backend, ideal } = course;
  const { circuit, observable } = problem;
  const plain = { scaling: 'global', seed: settings.seed } as const;
  const levels = [planLevel(circuit, plain, 1)];
  const shots = settings.shots === 'exact' ? 'exact' : [shotsPerRun(settings)];
  const monitor = course.stage('Sampling the plain circuit', 0, 0);
  const request = { levels, fitted: 1, observable, quantity: {}, shots } as const;
  const samples: Sample[] = [];
  while (samples.length < (shots === 'exact' ? 1 : MOST_SAMPLES)) {
    const seed = deriveSeed(settings.seed, PLAIN_SAMPLES, samples.length);
    const tallies = await measureLevels(backend, { ...request, seed }, monitor);
    const [{ value, stderr }] = pointsOf(levels, tallies, observable);
    samples.push({ miss: value - ideal, variant: 0, intervalWidth: 2 * Z_95 * stderr });
  }
  return scoreOf(samples, course.doubt);
}

interface Entry {
  readonly design: Design;
  readonly settings: ZneSettings;
  readonly samples: Sample[];
}

/** With all its samples, a score is known to about 6 %, and after one batch to 16 %. */
const MOST_SAMPLES = 120;
const BATCH = 20;
const SAMPLES_PER_INTERVAL = 40;

/** They name the streams of seeds. */
const SAMPLES = 7;
const PLAIN_SAMPLES = 8;

function finisherOf({ settings, samples }: Entry, doubt: number): Finisher {
  return { settings, score: scoreOf(samples, doubt) };
}

function mostSamples({ settings, variants }: Design): number {
  return settings.shots === 'exact' ? variants : MOST_SAMPLES;
}

/** The first round has the simulations to do, and each later one has fewer strategies. */
function shareDone(rounds: number): number {
  const whole = Math.floor(rounds);
  return 1 - 0.55 ** whole * (1 - 0.45 * (rounds - whole));
}

/** The entries have one design. */
async function sampleBatch(
  course: Course,
  entries: readonly Entry[],
  seed: number,
  stage: Monitor,
): Promise<void> {
  const { problem, ideal } = course;
  const [{ design }] = entries;
  const count = Math.min(BATCH, mostSamples(design));
  for (let index = 0; index < count; index++) {
    const variant = index % design.variants;
    const monitor: Monitor = { progress: (share) => stage.progress((index + share) / count) };
    monitor.progress(0);
    const data = await measure(course, design, variant, deriveSeed(seed, index), monitor);
    for (const { settings, samples } of entries) {
      if (samples.length % SAMPLES_PER_INTERVAL === 0) {
        monitor.progress(1);
        const { value, interval } = concludeZne(problem, settings, data).estimate;
        samples.push({ miss: value - ideal, variant, intervalWidth: interval[1] - interval[0] });
      } else samples.push({ miss: quickEstimate(problem, settings, data).value - ideal, variant });
    }
  }
}

async function measure(
  { problem, backend }: Course,
  { settings, plans }: Design,
  variant: number,
  seed: number,
  monitor: Monitor,
): Promise<ZneData> {
  if (plans.length === 0) return measureZne(problem, { ...settings, seed }, backend, monitor);
  const { observable } = problem;
  const levels = plans[variant];
  const fitted = settings.scaleFactors.length;
  const quantity = quantityOf(observable, settings.asymptote);
  const shots = shotsFor(levels, settings.shots);
  const request = { levels, fitted, observable, quantity, shots, seed };
  return { levels, fitted, tallies: await measureLevels(backend, request, monitor) };
}
