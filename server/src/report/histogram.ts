import type { Figure } from './figure';
import { formatCount, formatPercent } from './format';
import type { Outcome, OutcomeGroup, Simulation } from './simulation';

type Histogram = Pick<Simulation, 'outcomes' | 'rest' | 'distance'>;

const MOST_LISTED = 64;
const MOST_DRAWN = 16;

/** Probabilities that differ by less differ only by rounding. */
const RESOLUTION = 1e-12;

/** Sets two distributions side by side. `bitsOf` spells the outcome that has an index. */
export function compareOutcomes(
  ideal: Float64Array,
  noisy: Float64Array,
  bitsOf: (index: number) => string,
): Histogram {
  const possible: { index: number; ideal: number; noisy: number; rank: number }[] = [];
  let difference = 0;
  for (let index = 0; index < ideal.length; index++) {
    difference += Math.abs(ideal[index] - noisy[index]);
    const rank = steps(Math.max(ideal[index], noisy[index]));
    if (rank <= 0) continue;
    possible.push({ index, ideal: clean(ideal[index]), noisy: clean(noisy[index]), rank });
  }
  possible.sort((a, b) => b.rank - a.rank || steps(b.noisy) - steps(a.noisy));
  return {
    outcomes: possible
      .slice(0, MOST_LISTED)
      .map(({ index, ideal, noisy }) => ({ bits: bitsOf(index), ideal, noisy })),
    rest: addUp(possible.slice(MOST_LISTED)),
    distance: clean(difference / 2),
  };
}

/** A pair of bars for each of the likeliest outcomes. The rest would dwarf them, so it is told. */
export function histogramFigure({ outcomes, rest }: Histogram): Figure {
  const drawn = outcomes.slice(0, MOST_DRAWN);
  const y = drawn.map((_, index) => index);
  return {
    id: 'histogram',
    title: 'Outcomes without and with noise',
    description: describe(drawn.length, addUp(outcomes.slice(MOST_DRAWN), rest)),
    panels: [
      {
        x: { label: 'Probability', min: 0 },
        y: { label: 'Outcome', categories: drawn.map(({ bits }) => bits) },
        series: [
          { type: 'bars', role: 'ideal', label: 'Ideal', x: drawn.map(({ ideal }) => ideal), y },
          { type: 'bars', role: 'measured', label: 'Noisy', x: drawn.map(({ noisy }) => noisy), y },
        ],
      },
    ],
  };
}

function describe(drawn: number, { count, ideal, noisy }: OutcomeGroup): string {
  if (count === 0) return 'Every outcome that can occur, the likeliest first.';
  return (
    `The ${drawn} likeliest of ${formatCount(drawn + count)} outcomes. The rest hold ` +
    `${formatPercent(ideal)} of the ideal probability and ${formatPercent(noisy)} of the noisy.`
  );
}

function addUp(
  outcomes: readonly Omit<Outcome, 'bits'>[],
  start: OutcomeGroup = { count: 0, ideal: 0, noisy: 0 },
): OutcomeGroup {
  return {
    count: start.count + outcomes.length,
    ideal: outcomes.reduce((sum, { ideal }) => sum + ideal, start.ideal),
    noisy: outcomes.reduce((sum, { noisy }) => sum + noisy, start.noisy),
  };
}

function steps(probability: number): number {
  return Math.round(probability / RESOLUTION);
}

function clean(probability: number): number {
  return steps(probability) > 0 ? Math.min(probability, 1) : 0;
}
