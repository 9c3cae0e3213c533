import type { ComplexMatrix } from '../../numerics/complexMatrix';

/** Exact where an entry is one that textbooks write exactly, and else to four digits. */
export function entriesOf({ size, re, im }: ComplexMatrix): string[][] {
  return Array.from({ length: size }, (_, row) =>
    Array.from({ length: size }, (_, column) => {
      const index = row * size + column;
      return formatComplex(re[index], im[index]).replace(/(?<!e)-/gu, '−');
    }),
  );
}

/** In columns, under and beside the basis states that they belong to. */
export function layOut(entries: readonly (readonly string[])[]): string {
  const states = entries.map((_, index) =>
    index.toString(2).padStart(Math.log2(entries.length), '0'),
  );
  const rows = [
    ['', ...states.map((state) => `|${state}⟩`)],
    ...entries.map((row, index) => [`⟨${states[index]}|`, ...row]),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows
    .map((row) => row.map((cell, column) => cell.padStart(widths[column])).join('  '))
    .join('\n');
}

const ROUNDING = 1e-12;

/** Each size as a numerator and what divides it. */
const EXACT_SIZES: readonly (readonly [size: number, numerator: string, divisor: string])[] = [
  [1, '', ''],
  [1 / 2, '', '/2'],
  [Math.SQRT1_2, '', '/√2'],
  [Math.sqrt(3) / 2, '√3', '/2'],
  [1 / 4, '', '/4'],
  [Math.SQRT1_2 / 2, '', '/√8'],
];

const PHASE_DENOMINATORS = [3, 4, 6, 8, 16, 32];

function formatComplex(re: number, im: number): string {
  const size = Math.hypot(re, im);
  if (size < ROUNDING) return '0';
  if (Math.abs(im) < ROUNDING) return formatMultiple(re, '') ?? rounded(re);
  if (Math.abs(re) < ROUNDING) return formatMultiple(im, 'i') ?? `${rounded(im)}i`;
  const isHalves = isClose(Math.abs(re), 1 / 2) && isClose(Math.abs(im), 1 / 2);
  if (isHalves) return `(${Math.sign(re)}${im < 0 ? '-' : '+'}i)/2`;
  const phase = formatPhase(Math.atan2(im, re));
  const exact = phase && formatMultiple(size, phase);
  return exact ?? `${rounded(re)}${im < 0 ? '-' : '+'}${rounded(Math.abs(im))}i`;
}

function formatMultiple(factor: number, unit: string): string | undefined {
  const found = EXACT_SIZES.find(([size]) => isClose(size, Math.abs(factor)));
  if (!found) return undefined;
  const [, numerator, divisor] = found;
  const product = [numerator, unit].filter(Boolean).join('·') || '1';
  return `${factor < 0 ? '-' : ''}${product}${divisor}`;
}

function formatPhase(angle: number): string | undefined {
  for (const denominator of PHASE_DENOMINATORS) {
    const numerator = Math.round((Math.abs(angle) / Math.PI) * denominator);
    if (numerator === 0 || !isClose((numerator * Math.PI) / denominator, Math.abs(angle))) continue;
    return `e^(${angle < 0 ? '-' : ''}${numerator === 1 ? '' : numerator}iπ/${denominator})`;
  }
  return undefined;
}

/** Trailing zeros stay, so that a rounded 1.000 is not taken for an exact 1. */
function rounded(value: number): string {
  return value.toPrecision(4);
}

function isClose(a: number, b: number): boolean {
  return Math.abs(a - b) < ROUNDING;
}
