// The inputs that a sweep or an optimizer can vary.
import { NoisefoldError } from '../circuit/errors';
import { analyse } from '../qasm/analyse';
import type { ValueType } from '../qasm/check/types';
import { asText, type Configuration } from './configuration';
import { type CircuitDocument, requireCircuit } from './document';
import { inputValues } from './inputs';

export interface NumericInput {
  /** Such as `theta`, or `theta[0]` for an element of an array. */
  readonly name: string;
  /** The name that is declared. */
  readonly declared: string;
  /** An `int` or a `uint`, which can be swept but not optimized. */
  readonly isWhole: boolean;
  /** The most that its type holds. */
  readonly largest: number;
  /** Undefined where none is given. */
  readonly value: number | undefined;
}

/** In the order of declaration. */
export function numericInputs(
  { analysis, directives }: CircuitDocument,
  configuration: Configuration = {},
): NumericInput[] {
  const texts = inputValues(directives, configuration);
  return analysis.inputs.flatMap(({ name: declared }) => {
    const type = typeOf(analysis, declared);
    if (!type) return [];
    const { name: kind, size } = type.name === 'array' ? type.element : type;
    const isWhole = kind === 'int' || kind === 'uint';
    const [length, ...deeper] = type.name === 'array' ? type.dimensions : [];
    if ((!isWhole && kind !== 'float' && kind !== 'angle') || deeper.length > 0) return [];
    const largest = isWhole && size ? 2 ** (kind === 'int' ? size - 1 : size) - 1 : Infinity;
    const isArray = length !== undefined;
    const values = evaluate(
      texts.get(declared) ?? '',
      isArray ? `array[float, ${length}]` : 'float',
    );
    return Array.from({ length: length ?? 1 }, (_, index) => {
      const name = isArray ? `${declared}[${index}]` : declared;
      return { name, declared, isWhole, largest, value: values?.[index] };
    });
  });
}

/** Those with one of the names, or all if there is no name. The name of an array stands for its elements. */
export function chooseInputs(
  document: CircuitDocument,
  candidates: readonly NumericInput[],
  names: readonly string[],
  verb: 'sweep' | 'optimize',
): NumericInput[] {
  const { diagnostics, inputs } = document.analysis;
  // A file with errors may well have inputs that could not be read.
  if (diagnostics.some(({ severity }) => severity === 'error')) requireCircuit(document);
  const types = verb === 'sweep' ? 'float, angle, int or uint' : 'float or angle';
  if (candidates.length === 0) {
    throw new NoisefoldError(
      'no-inputs',
      `The file has no input of type ${types} to ${verb}. ` +
        "Declare one in OpenQASM 3, as in 'input float theta;', and use it in a gate.",
    );
  }
  const isCalled = (input: NumericInput, name: string): boolean =>
    input.name === name || input.declared === name;
  const unknown = names.find((name) => !candidates.some((input) => isCalled(input, name)));
  if (unknown === undefined) {
    return candidates.filter(
      (input) => names.length === 0 || names.some((name) => isCalled(input, name)),
    );
  }
  const fault = inputs.some(({ name }) => name === unknown)
    ? `The input ${unknown} is not of type ${types}.`
    : `The file declares no input ${unknown}.`;
  const known = candidates.map(({ name }) => name).join(', ');
  throw new NoisefoldError('unknown-input', `${fault} You can ${verb} over ${known}.`);
}

/** The `input` option with some values replaced. An array needs a value for each element. */
export function inputOption(
  { overrides }: Configuration,
  inputs: readonly NumericInput[],
  values: Readonly<Record<string, number>>,
): string {
  const isVaried = ({ name }: NumericInput): boolean => Object.hasOwn(values, name);
  const changed = new Set(inputs.filter(isVaried).map(({ declared }) => declared));
  const assignments = [...changed].flatMap((declared) => {
    const parts = inputs.filter((input) => input.declared === declared);
    const numbers = parts.map((part) => (isVaried(part) ? values[part.name] : part.value));
    if (numbers.includes(undefined)) return [];
    return `${declared}=${parts[0].name === declared ? numbers[0] : `{${numbers.join(', ')}}`}`;
  });
  return [asText(overrides?.input), ...assignments].filter(Boolean).join(', ');
}

/** The value of a constant expression, such as `pi/2`. */
export function readExpression(text: string): number {
  const [value] = evaluate(text.replaceAll('−', '-'), 'float') ?? [];
  if (Number.isFinite(value)) return value;
  throw new NoisefoldError(
    'bad-option',
    `Expected a number or an expression such as pi/2, but found "${text}".`,
  );
}

/** As the value of an input of this type would be read. */
function evaluate(text: string, type: string): number[] | undefined {
  const { symbols, constantValue } = analyse(`OPENQASM 3.0; input ${type} value;`, {
    inputs: () => new Map([['value', text]]),
  });
  const printed = constantValue(symbols.findIndex(({ name }) => name === 'value'));
  return printed?.replace(/[{}]/gu, '').split(',').map(Number);
}

/** Other scopes may use the name too, but only an input is declared at one of the inputs' places. */
function typeOf(
  { symbols, inputs }: CircuitDocument['analysis'],
  input: string,
): ValueType | undefined {
  const symbol = symbols.find(
    ({ name, declaration, file, kind }) =>
      name === input &&
      (file ? kind === 'variable' : inputs.some(({ start }) => start === declaration?.start)),
  );
  return symbol && 'valueType' in symbol ? symbol.valueType : undefined;
}
