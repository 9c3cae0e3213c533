// Finds what a name stands for, or says what it was probably meant to be.
import { FUNCTIONS } from '../builtins';
import { didYouMean } from '../fixes';
import { closestName } from '../spelling';
import { keywordsOf } from '../syntax/tokens';
import type { Identifier } from '../syntax/tree';
import { type CheckContext, fail, isNews, warn } from './context';
import type { QasmSymbol } from './symbols';

/** What the place of a name asks for. It only guides suggestions. */
export type Wanted = 'qubit' | 'bit' | 'value' | 'function';

/**
 * The symbol that a name stands for. A name that has none is reported at its first use only,
 * since the slip may be in its declaration.
 */
export function resolve(
  context: CheckContext,
  name: Identifier,
  wanted: Wanted,
): QasmSymbol | undefined {
  const { scopes } = context;
  const symbol = scopes.resolve(name) ?? (wanted === 'function' && admitFunction(context, name));
  if (symbol) return symbol;
  // One slip in a gate's signature, as in `ab` for `a, b`, can lose several names.
  if (context.gate && context.doubtfulGates.has(context.gate)) context.hasFailed = true;
  if (context.gate) context.doubtfulGates.add(context.gate);
  if (!isNews(context, name)) return undefined;
  const gate = scopes.resolveGate(name);
  if (gate) return gate;
  if (scopes.isDeclaredGlobally(name.name)) {
    const message = `${name.name} is not visible inside a gate or subroutine. Pass it as an argument.`;
    fail(context, 'unknown-name', message, name);
    return undefined;
  }
  const meant = canSuggest(context) ? meantName(context, name.name, wanted) : undefined;
  const { advice, fixes } = didYouMean(meant, name, 'Declare it before it is used.');
  fail(context, 'unknown-name', `${name.name} is not declared. ${advice}`, name, fixes);
  return undefined;
}

/** A suggestion compares a name with all others, which is too slow to do without end. */
export function canSuggest({ reporter, scopes }: CheckContext): boolean {
  return reporter.errors * scopes.symbols.length < MOST_COMPARISONS;
}

const MOST_COMPARISONS = 100_000;

/** The names that other languages, and the other version, have for built-in functions. */
const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ['ln', 'log'],
  ['log', 'ln'],
  ['ceil', 'ceiling'],
  ['arcsin', 'asin'],
  ['arccos', 'acos'],
  ['arctan', 'atan'],
  ['len', 'sizeof'],
  ['π', 'pi'],
]);

function meantName(context: CheckContext, name: string, wanted: Wanted): string | undefined {
  const candidates = [...context.scopes.visible()]
    .filter((symbol) => suits(symbol, wanted))
    .map((symbol) => symbol.name);
  const synonym = SYNONYMS.get(name);
  if (synonym && candidates.includes(synonym)) return synonym;
  if (wanted === 'qubit' || wanted === 'bit') {
    // Names as short as `q` are too near each other for spelling to tell.
    const isOnly = candidates.length === 1 && Math.min(name.length, candidates[0].length) <= 2;
    return isOnly ? candidates[0] : closestName(name, candidates);
  }
  return closestName(
    name,
    [...candidates, ...keywordsOf(context.version).keys()].filter(
      (each, index) => index < candidates.length || KEYWORDS_LIKE[wanted].test(each),
    ),
  );
}

/** The keywords that can stand where such a name does. */
const KEYWORDS_LIKE = {
  value: /^(?:true|false|break|continue|end|return|barrier)$/,
  function: /^(?:if|while|gphase|durationof|bit|bool|u?int|float|angle)$/,
};

function suits(symbol: QasmSymbol, wanted: Wanted): boolean {
  if (symbol.kind === 'gate') return false;
  if (symbol.kind === 'function') return wanted === 'function';
  return wanted === 'value' || symbol.valueType?.name === wanted;
}

function admitFunction(context: CheckContext, name: Identifier): QasmSymbol | undefined {
  const builtin = FUNCTIONS[context.version].get(name.name);
  if (!builtin) return undefined;
  const message = `${name.name} is not a function of OpenQASM 3, so other tools may refuse it. It is read as Qiskit means it.`;
  warn(context, 'nonstandard-construct', message, name);
  context.scopes.addFunction(name.name, builtin.arities);
  return context.scopes.resolve(name);
}
