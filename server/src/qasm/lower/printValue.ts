import { type Duration, toFloat, type Value } from './values';

/** As OpenQASM text that reads back as the value. Undefined for what is not known. */
export function printValue(value: Value): string | undefined {
  if (typeof value === 'number') return printFloat(value);
  if (typeof value !== 'object') return String(value);
  switch (value.kind) {
    case 'int':
    case 'uint':
      return String(value.value);
    case 'bit':
      return `"${value.value.toString(2).padStart(value.width, '0')}"`;
    case 'angle':
      return printFloat(toFloat(value, { start: 0, end: 0 }));
    case 'complex':
      return `${printFloat(value.re)} ${value.im < 0 ? '-' : '+'} ${printFloat(Math.abs(value.im))}im`;
    case 'duration':
      return printDuration(value);
    case 'array':
      return printArray(value.shape, value.elements);
    default:
      return undefined;
  }
}

function printArray(shape: readonly number[], elements: readonly Value[]): string | undefined {
  if (shape.length === 0) return printValue(elements[0]);
  const size = elements.length / shape[0];
  const rows = Array.from({ length: shape[0] }, (_, row) =>
    printArray(shape.slice(1), elements.slice(row * size, (row + 1) * size)),
  );
  return rows.includes(undefined) ? undefined : `{${rows.join(', ')}}`;
}

function printFloat(value: number): string {
  if (!Number.isFinite(value)) return `${Math.sign(value) || 0}.0 / 0.0`;
  return /[.e]/.test(String(value)) ? String(value) : `${value}.0`;
}

function printDuration({ seconds, samples }: Duration): string {
  const [unit, factor] = UNITS.find(([, each]) => Math.abs(seconds) * each >= 1) ?? ['ns', 1e9];
  const time = `${Number((seconds * factor).toPrecision(14))}${unit}`;
  if (samples === 0) return time;
  return seconds === 0 ? `${samples}dt` : `${time} + ${samples}dt`;
}

const UNITS = [
  ['s', 1],
  ['ms', 1e3],
  ['us', 1e6],
] as const;
