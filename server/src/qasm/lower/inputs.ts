// The values of `input` declarations, which come as text.
import { insertLine, replaceWith } from '../fixes';
import { Fault, Reporter } from '../reporter';
import { parse } from '../syntax/parse';
import type { Declaration, Node, Span, Value as ValueNode } from '../syntax/tree';
import { childrenOf } from '../syntax/walk';
import { fits } from './arithmetic';
import { valueIn } from './assignments';
import { bitWidth, read, write } from './cells';
import { type ClassicalType, convertScalar } from './convert';
import { type Machine, within } from './machine';
import type { Bits, Stored } from './state';
import { asInteger, isKind, isScalar, isSized, type Scalar, toFloat, type Value } from './values';

export function bindInput(machine: Machine, declaration: Declaration, place: Bits | Stored): void {
  const { name } = declaration;
  const text = machine.inputTexts.get(name.name)?.trim();
  const type = typeOf(place);
  if (text === undefined) {
    const example = `${name.name}=${placeholder(type, place.kind === 'stored' ? place.shape : [])}`;
    const message = `The input ${name.name} has no value. Write '// noisefold.input: ${name.name}=VALUE' in the file, or pass --input ${name.name}=VALUE.`;
    const diagnostic = machine.reporter.describe('missing-input', message, name);
    const statement = machine.reporter.locate(declaration);
    machine.missingInputs.push({ diagnostic, example, statement });
    return write(machine, place, { kind: 'unknown', reason: diagnostic }, name);
  }
  try {
    const node = parseValue(machine, type.name === 'bit' ? quoteBits(text) : text, name);
    const value = within(machine, { dividesExactly: true }, name, () => valueIn(machine, node));
    requireExact(value, type, name);
    write(machine, place, value, name);
    if (type.name === 'angle') warnOfWrapping(machine, declaration, value, type);
  } catch (fault) {
    if (!(fault instanceof Fault)) throw fault;
    const message = `The input ${name.name} cannot be ${shorten(text)}. ${fault.message}`;
    throw new Fault('bad-input', message, name);
  }
  machine.constants.set(name.symbol, read(machine, place, name.name, name));
}

/** All share one fix, so this waits until every input has been seen. */
export function reportMissingInputs({ missingInputs, reporter }: Machine, text: string): void {
  if (missingInputs.length === 0) return;
  const line = `// noisefold.input: ${missingInputs.map(({ example }) => example).join(', ')}`;
  const title = missingInputs.length > 1 ? 'Give the inputs values' : 'Give the input a value';
  const fixes = [{ ...insertLine(line, text, missingInputs[0].statement, 'before'), title }];
  for (const { diagnostic } of missingInputs) reporter.add(Object.assign(diagnostic, { fixes }));
}

const LONGEST_QUOTE = 40;

function typeOf(place: Bits | Stored): ClassicalType {
  if (place.kind === 'stored') return place.type;
  return { name: 'bit', width: place.isSingle ? undefined : place.cells.length };
}

function placeholder(type: ClassicalType, shape: readonly number[]): string {
  if (shape.length > 0)
    return `{${Array(shape[0])
      .fill(placeholder(type, shape.slice(1)))
      .join(', ')}}`;
  if (type.name === 'bit') return `"${'0'.repeat(bitWidth(type))}"`;
  if (type.name === 'duration' || type.name === 'stretch') return '0ns';
  return type.name === 'bool' ? 'false' : '0';
}

/** A shell takes the quotes off `"0101"`. */
function quoteBits(text: string): string {
  return text.replace(/(?<=^|[\s{,])[01][01_]*(?=$|[\s},])/g, '"$&"');
}

/** Only the built-in constants and functions are in sight. */
function parseValue(machine: Machine, text: string, span: Span): ValueNode {
  const reporter = new Reporter();
  const { statements } = parse(`array[int, 1] value = ${text};`, 3, reporter);
  const [statement] = statements;
  const isWhole = reporter.errors === 0 && statements.length === 1;
  const value = isWhole && statement.kind === 'declaration' ? statement.value : undefined;
  const refuse = (message: string) => new Fault('bad-input', message, span);
  if (!value) throw refuse('Write a constant expression, such as 0.5, pi/2, true or {1, 2}.');
  const pending: Node[] = [value];
  for (const node of pending) {
    if (NOT_CONSTANT.has(node.kind)) throw refuse('Write a constant expression.');
    for (const child of childrenOf(node)) pending.push(child);
    if (node.kind !== 'identifier') continue;
    node.symbol = machine.symbols.findIndex(
      ({ name, kind, declaration }) => name === node.name && kind !== 'gate' && !declaration,
    );
    const isCalled = pending.some((each) => each.kind === 'call' && each.name === node);
    if (machine.symbols[node.symbol]?.kind !== (isCalled ? 'function' : 'constant')) {
      throw refuse(`${node.name} is not a built-in ${isCalled ? 'function' : 'constant'}.`);
    }
  }
  return value;
}

const NOT_CONSTANT = new Set(['measurement', 'gateCall', 'physicalQubit', 'durationof']);

/** An assignment would wrap or cut such a value silently, but here it is surely a slip. */
function requireExact(value: Value, type: ClassicalType, span: Span): void {
  if (isKind(value, 'array'))
    return value.elements.forEach((each) => requireExact(each, type, span));
  if (!isScalar(value)) return;
  const refuse = (message: string) => new Fault('bad-input', message, span);
  const { name } = type;
  const parts = isKind(value, 'complex') ? [value.re, value.im] : [value];
  if (parts.some((part) => typeof part === 'number' && !Number.isFinite(part))) {
    throw refuse('It must be a finite number.');
  }
  if (name !== 'int' && name !== 'uint' && name !== 'bit' && name !== 'bool') return;
  if (name !== 'bool' && isSized(value) && value.kind === 'bit' && value.width === bitWidth(type))
    return;
  const integer = Number.isInteger(value) ? BigInt(value as number) : asInteger(value);
  const [kind, width] = name === 'bool' ? (['bit', 1] as const) : [name, bitWidth(type)];
  if (integer !== undefined && fits(integer, kind, width)) return;
  if (name === 'bool') throw refuse('Write true or false.');
  if (name === 'bit') throw refuse(`Write a string of 0 and 1, of length ${width}.`);
  const low = name === 'int' ? -(2n ** BigInt(width - 1)) : 0n;
  throw refuse(`Write a whole number from ${low} to ${low + 2n ** BigInt(width) - 1n}.`);
}

/** A gate's parameter has the period 4π, so `crz(θ)` and `rx(θ/2)` show a turn that is lost. */
function warnOfWrapping(
  { reporter }: Machine,
  { name, type: written }: Declaration,
  value: Value,
  type: ClassicalType,
): void {
  for (const each of scalarsIn(value)) {
    if (isSized(each) && (each.kind === 'bit' || each.kind === 'angle')) continue;
    const given = toFloat(each, name);
    const stored = toFloat(convertScalar(each, type, name), name);
    if (Math.abs(stored - given) <= Math.PI) continue;
    const [from, to] = [given, stored].map((number) => Number(number.toPrecision(4)));
    const message = `An angle lies in [0, 2π), so ${from} becomes ${to} in ${name.name}. That can change gates such as crz(${name.name}) and rx(${name.name}/2). Declare it as a float to keep the value, as Qiskit does.`;
    const fix = replaceWith('float', written.kind === 'arrayType' ? written.element : written);
    return reporter.report('wrapped-input', message, name, [fix]);
  }
}

function scalarsIn(value: Value): Scalar[] {
  if (isKind(value, 'array')) return value.elements.flatMap(scalarsIn);
  return isScalar(value) ? [value] : [];
}

function shorten(text: string): string {
  return `'${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}'`;
}
