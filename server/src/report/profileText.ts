// A profile in words, alike for the terminal, the page and the editor.
import { formatEstimate, formatValue, isExact } from './format';
import type { Profile, Share } from './profile';

export interface Ranking {
  /** What a row is. */
  readonly noun: 'Line' | 'Qubit' | 'Gate';
  readonly title: string;
  readonly rows: readonly RankedRow[];
}

export interface RankedRow extends Share {
  readonly label: string;
  /** The text of a line. */
  readonly code?: string;
  /** Its size as a part of the sizes of all the list's shares. */
  readonly weight: number;
}

type Total = 'ideal' | 'noisy' | 'bias' | 'firstOrder' | 'higherOrders';

export const SHARE_MEANING =
  'A share is the bias that each gate’s noise would cause alone, summed over the gates. ' +
  'A weight is its size among the sizes of all shares in the list.';

export function rankingsOf({ lines, qubits, gateTypes }: Profile): Ranking[] {
  const named = (row: Share & { name: string }) => ({ ...row, label: row.name });
  const numbered = lines.map((row) => ({ ...row, label: String(row.line), code: row.text }));
  return [
    { noun: 'Line', title: 'By line', rows: weighted(numbered) },
    { noun: 'Qubit', title: 'By qubit', rows: weighted(qubits.map(named)) },
    { noun: 'Gate', title: 'By gate type', rows: weighted(gateTypes.map(named)) },
  ];
}

/** The bias and its parts, each with its error. */
export function totalsOf(profile: Profile): Record<Total, string> {
  const { ideal, noisy, bias, firstOrder, higherOrders, errors } = profile;
  const signed = (value: number, error: number): string =>
    `${value > 0 && formatValue(value, error) !== '0' ? '+' : ''}${formatEstimate(value, error)}`;
  const known = (value: number | null, error: number, format = signed): string =>
    value === null ? 'unknown' : format(value, error);
  return {
    ideal: formatEstimate(ideal, errors.ideal),
    noisy: known(noisy, errors.ideal + errors.bias, formatEstimate),
    bias: known(bias, errors.bias),
    firstOrder: signed(firstOrder, errors.shares),
    higherOrders: known(higherOrders, errors.bias + errors.shares),
  };
}

/** With its sign and three digits: `-0.00750`, `+1.20e-6`. */
export function formatShare(bias: number): string {
  if (bias === 0) return '0';
  const size = Math.abs(bias);
  const digits = size < 1e-4 ? size.toExponential(2) : size.toPrecision(3);
  return `${bias < 0 ? '-' : '+'}${size < 100 ? digits : Number(digits)}`;
}

/** `12.3 %`, always with one decimal, so that a column lines up. */
export function formatWeight(weight: number): string {
  return `${weight > 0 && weight < 5e-4 ? '< 0.1' : (100 * weight).toFixed(1)}\u00a0%`;
}

/** Says how far off the shares may be, unless they are exact. */
export function describeDoubt({ errors, firstOrder }: Profile): string | undefined {
  if (isExact(firstOrder, errors.shares)) return undefined;
  const error = formatValue(errors.shares, errors.shares);
  return `Small Pauli strings were dropped, so the shares together may be off by about ${error}.`;
}

function weighted(rows: readonly Omit<RankedRow, 'weight'>[]): RankedRow[] {
  const total = rows.reduce((sum, { bias }) => sum + Math.abs(bias), 0);
  return rows.map((row) => ({ ...row, weight: total && Math.abs(row.bias) / total }));
}
