// Readers for the values of options. Each throws a `bad-option` error that says what it expects.
import { NoisefoldError } from '../circuit/errors';
import { isGateName } from '../circuit/gates';
import type { Asymptote } from '../mitigation/conclude';
import { type Fit, MAX_DEGREE } from '../mitigation/fitting/models';
import type { Shots } from '../mitigation/measure';
import { type Fidelities, WIDTH_KEYS } from '../mitigation/scaling/weights';

const MAX_SCALE_FACTOR = 1000;
const MAX_SCALE_FACTORS = MAX_DEGREE + 1;
const MAX_SHOTS = 1e9;
const MAX_REPEATS = 1000;

const PLAIN_FITS = ['auto', 'linear', 'richardson', 'fake-nodes', 'exp', 'adaptive-exp'] as const;

export function readScaleFactor(text: string): number {
  const factor = readNumber(text);
  if (factor >= 1 && factor <= MAX_SCALE_FACTOR) return factor;
  throw expected(`a scale factor from 1 to ${MAX_SCALE_FACTOR}`, text);
}

export function readScaleFactors(text: string): number[] {
  const factors = splitList(text).map(readScaleFactor);
  if (factors.length <= MAX_SCALE_FACTORS) return factors;
  throw expected(`at most ${MAX_SCALE_FACTORS} scale factors`, `${factors.length}`);
}

export function readFit(text: string): Fit {
  const graded = /^(poly|polyexp)\s*:\s*(\d+)$/u.exec(text.toLowerCase());
  if (!graded) return readChoice(text, PLAIN_FITS, 'poly:N', 'polyexp:N');
  const [family, degree] = [graded[1] as 'poly' | 'polyexp', Number(graded[2])];
  const lowest = family === 'poly' ? 0 : 1;
  if (degree >= lowest && degree <= MAX_DEGREE) return `${family}:${degree}`;
  throw expected(`a degree from ${lowest} to ${MAX_DEGREE}`, text);
}

export function readAsymptote(text: string): Asymptote {
  const value = readNumber(text);
  return Math.abs(value) < 1e100 ? value : readChoice(text, ['auto', 'none'], 'a number');
}

export function readShots(text: string): Shots {
  const counts = splitList(text).map(readNumber);
  if (counts.every((count) => isWhole(count, 1, MAX_SHOTS))) {
    return counts.length === 1 ? counts[0] : counts;
  }
  const number = `a whole number from 1 to ${MAX_SHOTS}`;
  return readChoice(text, ['exact'], number, 'one such number for each scale factor');
}

export function readRepeats(text: string): number | 'auto' {
  const repeats = readNumber(text);
  if (isWhole(repeats, 1, MAX_REPEATS)) return repeats;
  return readChoice(text, ['auto'], `a whole number from 1 to ${MAX_REPEATS}`);
}

export function readTimeLimit(text: string): number | 'none' {
  const seconds = readNumber(text);
  if (seconds > 0 && seconds < Infinity) return seconds;
  return readChoice(text, ['none'], 'a number of seconds above 0');
}

export function readTimeBudget(text: string): number {
  const seconds = readNumber(text.replace(/\s*s$/iu, ''));
  if (seconds > 0 && seconds < Infinity) return seconds;
  throw expected('a number of seconds above 0', text);
}

/** In gigabytes. */
export function readMemoryBudget(text: string): number {
  const [, amount, unit = 'g'] = /^(.*?)\s*(?:([mg])b)?$/isu.exec(text)!;
  const gigabytes = readNumber(amount) / (unit.toLowerCase() === 'm' ? 1000 : 1);
  if (gigabytes > 0 && gigabytes < Infinity) return gigabytes;
  throw expected('a number of gigabytes above 0', text);
}

export function readTolerance(text: string): number | 'auto' {
  const tolerance = readNumber(text);
  if (tolerance > 0 && tolerance < Infinity) return tolerance;
  return readChoice(text, ['auto'], 'a number above 0');
}

export function readLayers(text: string): number[] {
  const layers = text === '' ? [] : splitList(text).map(readNumber);
  if (layers.every((layer) => isWhole(layer, 0, Infinity))) return layers;
  throw expected('the numbers of layers, from 0', text);
}

/** 0 when there is none. */
export function readVariance(text: string): number {
  const variance = text === '' ? 0 : readNumber(text);
  if (variance >= 0 && variance <= 100) return variance;
  throw expected('a variance from 0 to 100', text);
}

export function readFidelities(text: string): Fidelities {
  // A table pasted from Python or JSON has braces, quotes and colons.
  const plain = text.replace(/[{}"']/gu, '').replaceAll(':', '=');
  return Object.fromEntries(
    splitAssignments(plain).map(({ name, value }) => {
      if (!WIDTH_KEYS.includes(name) && !isGateName(name)) {
        throw expected("single, double, triple or a gate's name, as in double=0.99", name);
      }
      const fidelity = readNumber(value);
      if (fidelity > 0 && fidelity <= 1) return [name, fidelity];
      throw expected(`a fidelity above 0 and at most 1 for ${name}`, value);
    }),
  );
}

export function readSeed(text: string): number {
  const seed = readNumber(text);
  if (Number.isSafeInteger(seed)) return seed;
  throw expected('a whole number of at most 15 digits', text);
}

export interface Assignment {
  readonly name: string;
  /** Empty when there is none. */
  readonly value: string;
}

export function readAssignments(text: string): Assignment[] {
  const assignments = splitAssignments(text);
  const faulty = assignments.find(({ name, value }) => !value || !/^[\p{L}\p{N}_]+$/u.test(name));
  if (faulty) throw expected('NAME=VALUE, such as theta=pi/2', text);
  return assignments;
}

/** A value may hold commas, as `{1, 2}` does, so only one before a name and `=` parts two. */
export function splitAssignments(text: string): Assignment[] {
  return text
    .split(/(?:[,;]|\s)\s*(?=[\p{L}_][\p{L}\p{N}_]*\s*=(?!=))/u)
    .map((part) => part.trim().replace(/\s*[,;]$/u, ''))
    .filter((part) => part !== '')
    .map((part) => {
      const [name, ...value] = part.split('=');
      return { name: name.trim(), value: value.join('=').trim() };
    });
}

/** `otherwise` names the values that the caller has already ruled out, for the message. */
export function readChoice<const T extends string>(
  text: string,
  choices: readonly T[],
  ...otherwise: readonly string[]
): T {
  const choice = choices.find((candidate) => candidate === text.toLowerCase());
  if (choice) return choice;
  const all = [...choices, ...otherwise];
  const listed = all.length > 1 ? `${all.slice(0, -1).join(', ')} or ${all.at(-1)}` : all[0];
  throw expected(listed, text);
}

/** NaN unless the text is a plain decimal number. */
function readNumber(text: string): number {
  const plain = text.replaceAll('−', '-').replace(/(?<=\d)_(?=\d)/gu, '');
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/iu.test(plain) ? Number(plain) : NaN;
}

function isWhole(value: number, lowest: number, highest: number): boolean {
  return Number.isInteger(value) && value >= lowest && value <= highest;
}

function splitList(text: string): string[] {
  return text
    .replace(/^[[(]\s*(.*?)\s*[\])]$/u, '$1')
    .replace(/\s*,$/u, '')
    .split(/\s*,\s*|\s+/u);
}

function expected(what: string, found: string): NoisefoldError {
  const shown = found === '' ? 'nothing' : `"${found}"`;
  return new NoisefoldError('bad-option', `Expected ${what}, but found ${shown}.`);
}
