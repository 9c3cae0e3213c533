// What a simulation may cost, and how to tell a cost.
import type { Cost } from '../simulate/engine';
import type { ResolvedOptions } from './options';

export type BudgetOptions = Pick<ResolvedOptions, 'timeBudget' | 'memoryBudget'>;

export function budgetOf({ timeBudget, memoryBudget }: BudgetOptions): Cost {
  return { seconds: timeBudget, bytes: memoryBudget * GIGABYTE };
}

/** `about 40 s and 270 MB`. */
export function describeCost({ seconds, bytes }: Cost): string {
  return `about ${describeTime(seconds)} and ${describeMemory(bytes)}`;
}

export function describeBudget({ timeBudget, memoryBudget }: BudgetOptions): string {
  return `the budget of ${timeBudget} s and ${memoryBudget} GB`;
}

/** The settings that would let it through, as `timeBudget to 500`. Empty if it is within them. */
export function raisesFor({ seconds, bytes }: Cost, options: BudgetOptions): string {
  const gigabytes = bytes / GIGABYTE;
  return [
    ...(seconds > options.timeBudget ? [`timeBudget to ${roundedUp(seconds)}`] : []),
    ...(gigabytes > options.memoryBudget ? [`memoryBudget to ${roundedUp(gigabytes)}`] : []),
  ].join(' and ');
}

const GIGABYTE = 1e9;

const TIME_UNITS = [
  ['days', 86_400],
  ['h', 3600],
  ['min', 60],
  ['s', 1],
] as const;

function describeTime(seconds: number): string {
  if (seconds < 1) return `${Math.max(1, rounded(1000 * seconds))} ms`;
  const [unit, size] = TIME_UNITS.find(([, each]) => seconds >= 2 * each) ?? ['s', 1];
  return `${rounded(seconds / size)} ${unit}`;
}

function describeMemory(bytes: number): string {
  if (bytes >= GIGABYTE) return `${rounded(bytes / GIGABYTE)} GB`;
  return `${Math.max(1, rounded(bytes / 1e6))} MB`;
}

function rounded(value: number): number {
  return Number(value.toPrecision(2));
}

function roundedUp(value: number): number {
  const unit = 10 ** (Math.floor(Math.log10(value)) - 1);
  return Number((Math.ceil(value / unit) * unit).toPrecision(3));
}
