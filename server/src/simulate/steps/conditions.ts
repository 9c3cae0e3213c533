// Brings a condition on any number of bits down to one record.
import type { Guard, Wire } from './steps';

/**
 * Adds a logic step that writes one fresh record, and returns that. `holds` is given the values of
 * `reads`, with the first as the least significant bit.
 */
export type Derive = (reads: readonly Wire[], holds: (values: number) => boolean) => Wire;

/** With the two partial results beside them and the record written, these fit a tile's rows. */
const MOST_READS = 9;

/**
 * `sources` has the record in each of the condition's bits, or nothing for a bit that is still 0.
 * A boolean means that the answer is known beforehand.
 */
export function guardOf(
  sources: readonly (Wire | undefined)[],
  values: readonly string[],
  derive: Derive,
): Guard | boolean {
  const records = [...new Set(sources)].filter((source) => source !== undefined);
  const patterns = [...new Set(values.flatMap((value) => patternOf(sources, value) ?? []))];
  if (patterns.length === 0) return false;
  if (patterns.length === 2 ** records.length) return true;
  if (records.length === 1) return { record: records[0], value: Number(patterns[0]) };
  return { record: matchAny(records, patterns, derive), value: 1 };
}

/** The digit that a value asks of each distinct record in turn, unless it asks the impossible. */
function patternOf(sources: readonly (Wire | undefined)[], value: string): string | undefined {
  const digits = new Map<Wire | undefined, string>([[undefined, '0']]);
  for (const [place, source] of sources.entries()) {
    const digit = value[value.length - 1 - place];
    if ((digits.get(source) ?? digit) !== digit) return undefined;
    digits.set(source, digit);
  }
  return [...digits.values()].slice(1).join('');
}

/** A record that is 1 where the records spell one of the patterns. */
function matchAny(records: readonly Wire[], patterns: readonly string[], derive: Derive): Wire {
  if (records.length <= MOST_READS) {
    const accepted = new Set(patterns.map(numberOf));
    return derive(records, (values) => accepted.has(values));
  }
  // Too many for one step: each ending is tested together with the beginnings that it allows.
  const cut = Math.max(MOST_READS, records.length - MOST_READS);
  const beginnings = new Map<number, string[]>();
  for (const pattern of patterns) {
    const ending = numberOf(pattern.slice(cut));
    if (!beginnings.has(ending)) beginnings.set(ending, []);
    beginnings.get(ending)!.push(pattern.slice(0, cut));
  }
  const last = records.slice(cut);
  let found: Wire[] = [];
  for (const [ending, allowed] of beginnings) {
    const begins = matchAny(records.slice(0, cut), allowed, derive);
    const foundBefore = 2 << last.length;
    const match = (1 << last.length) | ending;
    found = [derive([...last, begins, ...found], (all) => all === match || all >= foundBefore)];
  }
  return found[0];
}

function numberOf(pattern: string): number {
  return parseInt([...pattern].reverse().join(''), 2);
}
