// How the workflows name things, the same in figures, messages and tables.
import { formatValue } from './format';
import type { ScoredStrategy, Strategy } from './workflows';

/** `global at 1, 3, 5 with exp`. */
export function formatStrategy(strategy: Strategy): string {
  const design = formatDesign(strategy);
  return strategy.scaleFactors.length > 0 ? `${design} with ${strategy.fit}` : design;
}

/** What decides the data: `global at 1, 3, 5`, or `global with adaptive-exp`. */
export function formatDesign({ scaling, scaleFactors, fit }: Strategy): string {
  return scaleFactors.length > 0
    ? `${scaling} at ${scaleFactors.join(', ')}`
    : `${scaling} with ${fit}`;
}

/** `theta = 2.8902, phi = 0`. */
export function formatInputs(inputs: Readonly<Record<string, number>>): string {
  return Object.entries(inputs)
    .map(([name, value]) => `${name} = ${formatValue(value, 0)}`)
    .join(', ');
}

/** The strategies worth showing: the best, and the configured one. */
export function shortlist<Row extends ScoredStrategy>({
  strategies,
}: {
  readonly strategies: readonly Row[];
}): Row[] {
  return strategies.filter(({ configured }, place) => place < SHORTLIST || configured);
}

const SHORTLIST = 10;
