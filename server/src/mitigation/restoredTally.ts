import type { Term } from '../circuit/observable';
import type { LevelData } from '../report/data';
import { truncatedTally } from './approximation';
import type { TermGroup } from './grouping';
import { grainyTally } from './replicas';
import { exactTally, sampledTally, type Tally } from './tally';
import { termTally } from './termShots';

/** The tally that gave this record. */
export function restoredTally(
  terms: readonly Term[],
  groups: readonly TermGroup[],
  record: LevelData,
): Tally {
  const tally = grainyTally(terms, measuredTally(terms, groups, record), record.grain);
  return record.truncation ? truncatedTally(terms, tally, record.truncation) : tally;
}

function measuredTally(
  terms: readonly Term[],
  groups: readonly TermGroup[],
  record: LevelData,
): Tally {
  if ('values' in record) return exactTally(terms, record.values);
  if ('termSamples' in record) return termTally(terms, groups, record.termSamples);
  const draws = record.samples.map((draw) =>
    draw.map(({ outcomes, counts }) => new Map(outcomes.map((key, index) => [key, counts[index]]))),
  );
  return sampledTally(terms, groups, draws);
}
