import type { Version } from '../syntax/tree';
import { isKeyword, isTypeName } from './keywords';
import { partialCall } from './partialCall';
import { isWord, openBrackets, type Piece } from './pieces';

/** What may be written next. `result` is a value or a measurement, and `wires` qubits or bits. */
export type Expectation =
  | ('statement' | 'gate' | 'gateName' | 'qubit' | 'bit' | 'wires' | 'value' | 'result')
  | ('type' | 'parameter' | 'in' | 'version' | 'nothing');

/** `nothing` stands for punctuation and for names that the user has to invent. */
export function expectationAfter(statement: readonly Piece[], version: Version): Expectation {
  const last = statement.at(-1);
  if (!last) return 'statement';
  if (last.isOpen) return expectationInBrackets(statement, version);
  const first = statement[0].text;
  const keyword = isKeyword(last.text, version) ? last.text : undefined;
  const afterKeyword = keyword && AFTER_KEYWORD.get(keyword);
  if (afterKeyword) return afterKeyword;
  if (last.text === '->') return DEFINITIONS.has(first) ? 'type' : 'bit';
  if (isKeyword(first, version) && DEFINITIONS.has(first)) return 'nothing';
  if (version === 3) {
    if (first === 'for') return isLoopVariable(statement) ? 'in' : 'nothing';
    if (first === 'let') return ['=', '++'].includes(last.text) ? 'wires' : 'nothing';
    if (first === 'delay' && statement.length === 2) return 'qubit';
    if (last.text === '=') return first === 'const' ? 'value' : 'result';
    if (first === 'case' && last.text === ',') return 'value';
  }
  if (last.text === ',') return 'qubit';
  const call = partialCall(statement);
  if (call && !call.name) return 'gate';
  const isCalled = call?.name && (!isKeyword(call.name.text, version) || call.controls.length > 0);
  if (isCalled && call.operands.length === 0) return 'qubit';
  return OPERATOR.test(last.text) ? 'value' : 'nothing';
}

const AFTER_KEYWORD: ReadonlyMap<string, Expectation> = new Map([
  ...['measure', 'reset', 'barrier', 'nop'].map((word) => [word, 'qubit'] as const),
  ...['const', 'input', 'output', 'for'].map((word) => [word, 'type'] as const),
  ...['in', 'case'].map((word) => [word, 'value'] as const),
  ['defcal', 'gateName'],
  ['return', 'result'],
  ['OPENQASM', 'version'],
]);

const DEFINITIONS = new Set(['gate', 'opaque', 'def', 'extern', 'defcal']);

const OPERATOR = /^[-+*/%^&|<>=!~:,]+$/u;

function expectationInBrackets(statement: readonly Piece[], version: Version): Expectation {
  const brackets = openBrackets(statement);
  const { bracket, before } = brackets[brackets.length - 1];
  const last = bracket.inner.at(-1)?.text;
  const first = statement[0].text;
  if (brackets.length === 1 && isKeyword(first, version) && DEFINITIONS.has(first)) {
    if (first === 'gate' || first === 'opaque') return 'nothing';
    const startsParameter = last === undefined || [',', 'readonly', 'mutable'].includes(last);
    if (bracket.text === '(') return startsParameter ? 'parameter' : 'nothing';
  }
  if (last !== undefined) return OPERATOR.test(last) ? 'value' : 'nothing';
  if (version === 2) return before?.text === 'if' ? 'bit' : 'value';
  const holdsType = bracket.text === '[' && ['array', 'complex'].includes(before?.text ?? '');
  return holdsType ? 'type' : 'value';
}

function isLoopVariable(statement: readonly Piece[]): boolean {
  const { text } = statement[statement.length - 1];
  return isWord(text) && !isTypeName(text) && statement.every((each) => each.text !== 'in');
}
