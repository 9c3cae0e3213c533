// Counts as other tools give them.
import type { Counts } from '../../circuit/executor';
import type { BitLayout } from './measured';

/** The counts of a circuit's probes, or what is wrong with them. */
export function readCounts(given: unknown, { bits, probeBits }: BitLayout): Counts | string {
  const entries = entriesOf(unwrapped(given));
  if (!entries)
    return `expected counts, as in {"${'0'.repeat(bits)}": 12}, but found ${shown(given)}`;
  const counts = new Map<string, number>();
  for (const [key, count] of entries) {
    const digits = digitsOf(key, bits);
    if (digits === undefined) return `the key ${shown(key)} is neither a bit string nor 0x…`;
    if (digits.length !== bits) {
      return `the key ${shown(key)} has ${bitCount(digits.length)}, but the circuit has ${bits}`;
    }
    if (typeof count !== 'number' || !Number.isSafeInteger(count) || count < 0) {
      const isShare = typeof count === 'number' && count > 0 && count < 1;
      const advice = isShare ? ', and not a probability' : '';
      return `the count of ${shown(key)} is ${shown(count)}, but must be a whole number of shots${advice}`;
    }
    const outcome = probeBits
      .map((bit) => digits[bits - 1 - bit])
      .reverse()
      .join('');
    if (count > 0) counts.set(outcome, (counts.get(outcome) ?? 0) + count);
  }
  if (counts.size === 0) return 'the counts hold no shots';
  return new Map([...counts].sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Whether these could be the counts of some circuit. */
export function looksLikeCounts(given: unknown): boolean {
  const entries = entriesOf(unwrapped(given)) ?? [];
  return entries.length > 0 && entries.every(([key]) => digitsOf(key, 0) !== undefined);
}

/** What a `counts` field holds, where there is one. */
export function unwrapped(given: unknown): unknown {
  return isRecord(given) && 'counts' in given ? given.counts : given;
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Any value, briefly, for a message. */
export function shown(value: unknown): string {
  if (value === undefined) return 'nothing';
  if (Array.isArray(value)) return 'a list';
  if (isRecord(value))
    return `an object with ${Object.keys(value).slice(0, 4).join(', ') || 'no fields'}`;
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  return typeof value === 'string' ? JSON.stringify(value.slice(0, 200)) : String(value);
}

function entriesOf(given: unknown): [unknown, unknown][] | undefined {
  if (given instanceof Map) return [...given];
  return isRecord(given) ? Object.entries(given) : undefined;
}

/** A key with a prefix is a number, so it may lack zeros at the left. */
function digitsOf(key: unknown, bits: number): string | undefined {
  if (typeof key !== 'string') return undefined;
  const plain = key.replace(/[\s_]/gu, '');
  if (/^[01]+$/u.test(plain)) return plain;
  if (!/^(?:0x[\da-f]+|0b[01]+)$/iu.test(plain)) return undefined;
  return BigInt(plain).toString(2).padStart(bits, '0');
}

function bitCount(count: number): string {
  return count === 1 ? '1 bit' : `${count} bits`;
}
