// How close mitigation comes, and how often its interval holds the ideal value. Name a table to
// get only that: mitiq, limits or defaults.
import { parseNoise } from '../../server/src/noise/parse';
import { median, printTable } from '../support/benchmarks';
import { type Case, casesOf, type CaseSet, DEFAULTS, NOISES } from './accuracy/cases';
import { mitiqValues } from './accuracy/mitiq';
import { runTrials, score, type Trial, type Variant } from './accuracy/score';

const PER_FAMILY = 40;
const SEEDS = 4;

const { NOISEFOLD_CORPUS: corpus, NOISEFOLD_TEST_PYTHON: python } = process.env;

const casesIn = (set: CaseSet) => casesOf(set, PER_FAMILY, corpus);
const brief = (value: number) => value.toPrecision(2);

function cells(trials: readonly Trial[]) {
  const { unmitigated, mitigated, coverage, width } = score(trials);
  return [brief(unmitigated), brief(mitigated), `${(100 * coverage).toFixed(1)} %`, brief(width)];
}

const HEAD = ['Unmitigated', 'Noisefold', 'Coverage', 'Width'];

const STRONGER = { 'strong damping': 'amplitude-damping:0.02' };

async function besideMitiq() {
  if (!python) return console.log('Set NOISEFOLD_TEST_PYTHON to compare with Mitiq.\n');
  const [overall, byFamily]: unknown[][][] = [[], []];
  for (const set of ['held-out', 'tuning'] as const) {
    const cases = await casesIn(set);
    const noises = set === 'tuning' ? NOISES : { ...NOISES, ...STRONGER };
    for (const [name, text] of Object.entries(noises)) {
      const noise = parseNoise(text);
      const trials = await runTrials(cases, noise, SEEDS);
      const values = mitiqValues(python, cases, noise, Number(DEFAULTS.shots));
      const errors = cases.map(({ ideal }, index) => Math.abs(values[index] - ideal));
      const row = (includes: (each: Pick<Case, 'family'>) => boolean) => {
        const [ours, theirs] = [
          trials.filter(includes),
          errors.filter((_, i) => includes(cases[i])),
        ];
        const ratio = score(ours).mitigated / median(theirs);
        return [name, theirs.length, ...cells(ours), brief(median(theirs)), ratio.toFixed(2)];
      };
      overall.push([set, ...row(() => true)]);
      if (set === 'tuning' || name in STRONGER) continue;
      for (const family of new Set(cases.map((each) => each.family))) {
        byFamily.push([family, ...row((each) => each.family === family)]);
      }
    }
  }
  printTable(['Set', 'Noise', 'Circuits', ...HEAD, 'Mitiq', 'Ratio'], overall);
  printTable(['Held-out family', 'Noise', 'Circuits', ...HEAD, 'Mitiq', 'Ratio'], byFamily);
}

const [DEPOLARIZING, DAMPING] = Object.values(NOISES);

const LIMITS: [noise: string, title: string, Variant][] = [
  ['over-rotation:0.02', 'defaults', {}],
  ['over-rotation:0.02', '`all` scaling', { scaling: 'all' }],
  [`${DEPOLARIZING} + over-rotation:0.02`, 'defaults', {}],
  ['depolarizing:0.003,0.03', 'defaults', {}],
  [DEPOLARIZING, 'exact', { shots: 'exact' }],
  [DAMPING, 'exact', { shots: 'exact' }],
  [DEPOLARIZING, '1,000 shots', { shots: 1000 }],
  [DEPOLARIZING, '`richardson`', { fit: 'richardson' }],
  [DEPOLARIZING, '`linear`', { fit: 'linear' }],
  [DEPOLARIZING, 'two-qubit gates only', { scaling: 'all', foldGates: 'two-qubit' }],
  [DEPOLARIZING, 'noise not stated', { isNoiseUnknown: true }],
  [DAMPING, 'noise not stated', { isNoiseUnknown: true }],
];

async function limits() {
  const cases = await casesIn('held-out');
  const rows = [];
  for (const [text, title, variant] of LIMITS) {
    const trials = await runTrials(
      cases,
      parseNoise(text),
      variant.shots === 'exact' ? 1 : 2,
      variant,
    );
    rows.push([`\`${text}\``, title, ...cells(trials)]);
  }
  printTable(['Noise', 'Run', ...HEAD], rows);
}

const CANDIDATES: Variant[] = [
  { scaling: 'global', scaleFactors: [1, 3, 5] },
  { scaling: 'global', scaleFactors: [1, 3] },
  { scaling: 'global', scaleFactors: [1, 3, 7] },
  { scaling: 'global', scaleFactors: [1, 3, 5, 7] },
  { scaling: 'global', scaleFactors: [1, 2, 3] },
  { scaling: 'global', scaleFactors: [1, 1.5, 2] },
  { scaling: 'all', scaleFactors: [1, 3, 5] },
  { scaling: 'left', scaleFactors: [1, 2, 3] },
  { scaling: 'random', scaleFactors: [1, 2, 3] },
  { scaling: 'layer', scaleFactors: [1, 2, 3] },
];

async function defaults() {
  const cases = await casesIn('tuning');
  const rows = [];
  for (const variant of CANDIDATES) {
    const row = [`\`${variant.scaling}\``, variant.scaleFactors!.join(', ')];
    for (const text of Object.values(NOISES)) {
      row.push(...cells(await runTrials(cases, parseNoise(text), 2, variant)).slice(1));
    }
    rows.push(row);
  }
  const head = Object.keys(NOISES).flatMap((name) => [`Error, ${name}`, ...HEAD.slice(2)]);
  printTable(['Scaling', 'Factors', ...head], rows);
}

async function main() {
  if (!corpus) console.log('Set NOISEFOLD_CORPUS to include QASMBench.\n');
  const wanted = process.argv.slice(2);
  for (const [name, table] of Object.entries({ mitiq: besideMitiq, limits, defaults })) {
    if (wanted.length === 0 || wanted.includes(name)) await table();
  }
}

void main();
