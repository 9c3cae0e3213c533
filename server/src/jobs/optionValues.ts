// Readers for the values of options. Each throws a `bad-option` error that says what it expects.
import { NoisefoldError } from '../circuit/errors';
import { type Fit, MAX_DEGREE } from '../mitigation/fitting/models';
import type { Shots } from '../mitigation/measure';
import type { Asymptote } from '../mitigation/zne';

const MAX_SCALE_FACTOR = 1000;
const MAX_SCALE_FACTORS = MAX_DEGREE + 1;
const MAX_SHOTS = 1e9;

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
  const polynomial = /^poly\s*:\s*(\d+)$/iu.exec(text);
  if (!polynomial) return readChoice(text, ['auto', 'linear', 'richardson', 'exp'], 'poly:N');
  const degree = Number(polynomial[1]);
  if (degree <= MAX_DEGREE) return `poly:${degree}`;
  throw expected(`a degree of at most ${MAX_DEGREE}`, text);
}

export function readAsymptote(text: string): Asymptote {
  const value = readNumber(text);
  return Math.abs(value) < 1e100 ? value : readChoice(text, ['auto', 'none'], 'a number');
}

export function readShots(text: string): Shots {
  const shots = readNumber(text);
  if (Number.isInteger(shots) && shots >= 1 && shots <= MAX_SHOTS) return shots;
  return readChoice(text, ['exact'], `a whole number from 1 to ${MAX_SHOTS}`);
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
  otherwise?: string,
): T {
  const choice = choices.find((candidate) => candidate === text.toLowerCase());
  if (choice) return choice;
  const all = otherwise ? [...choices, otherwise] : choices;
  const listed = all.length > 1 ? `${all.slice(0, -1).join(', ')} or ${all.at(-1)}` : all[0];
  throw expected(listed, text);
}

/** NaN unless the text is a plain decimal number. */
function readNumber(text: string): number {
  const plain = text.replaceAll('−', '-').replace(/(?<=\d)_(?=\d)/gu, '');
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/iu.test(plain) ? Number(plain) : NaN;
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
