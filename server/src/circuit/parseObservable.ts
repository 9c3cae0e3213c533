import { NoisefoldError } from './errors';
import type { Factor, Observable, Product, Term } from './observable';

/** The circuit that an observable is read against. */
export interface ObservableScope {
  readonly qubits: number;
  /** In ascending order. A projector may list these alone. */
  readonly measured: readonly number[];
  /** For each declared bit, as `wiresOfBits` gives them. */
  readonly bits?: readonly (number | undefined)[];
}

/**
 * Reads sums and products of numbers, Paulis (`Z0`), labels (`ZZI`) and projectors (`P(0x1)`, or
 * `P(bits=0x1)` on the measured bits), with brackets. Like terms are merged.
 */
export function parseObservable(text: string, scope: ObservableScope): Observable {
  const tokens = tokenize(text);
  let next = 0;

  const accept = (symbol: string): boolean => {
    const found = tokens[next]?.text === symbol;
    if (found) next++;
    return found;
  };

  const sum = (depth: number): Term[] => {
    const terms = product(depth);
    while (tokens[next]?.text === '+' || tokens[next]?.text === '-') {
      for (const term of product(depth)) terms.push(term);
    }
    return terms;
  };

  const product = (depth: number): Term[] => {
    let terms = factor(depth);
    for (;;) {
      const token = tokens[next];
      if (accept('/')) terms = multiply(terms, reciprocal(factor(depth)));
      else if (accept('*') || token?.text === '(' || token?.kind === 'operator') {
        terms = multiply(terms, factor(depth));
      } else return terms;
    }
  };

  const factor = (depth: number): Term[] => {
    if (depth > MAX_DEPTH) throw badObservable(`it nests more than ${MAX_DEPTH} deep`);
    if (accept('+')) return factor(depth + 1);
    if (accept('-')) return multiply(scalar(-1), factor(depth + 1));
    if (accept('(')) {
      const terms = sum(depth + 1);
      if (!accept(')')) throw unexpected('")"', tokens[next]);
      return terms;
    }
    const token = tokens[next++];
    if (token?.kind === 'number') return scalar(Number(token.text));
    if (token?.kind === 'operator') {
      if (/^P\s*\(\s*bits\b/iu.test(token.text)) return bitProjector(token.text, scope);
      return [{ coefficient: 1, product: operatorFactors(token.text, scope) }];
    }
    throw unexpected('a number, a Pauli such as Z0, a label such as ZZI or P(01)', token);
  };

  const terms = sum(0);
  if (next < tokens.length) throw unexpected('+, - or *', tokens[next]);
  return mergeTerms(terms);
}

/** A product as `parseObservable` reads it: `X0 Z2`, `P(0x1)`, or both. A recorded bit is `bit1=0`. */
export function formatProduct(product: Product, qubits: number): string {
  const digits = new Array<string>(qubits).fill('x');
  const parts: string[] = [];
  for (const { qubit, operator } of product) {
    if (qubit >= qubits) parts.push(`bit${qubit - qubits}=${operator}`);
    else if (operator === '0' || operator === '1') digits[qubits - 1 - qubit] = operator;
    else parts.push(`${operator}${qubit}`);
  }
  if (parts.length < product.length) parts.push(`P(${digits.join('')})`);
  return parts.join(' ');
}

interface Token {
  readonly kind: 'number' | 'operator' | 'symbol';
  readonly text: string;
}

const MAX_DEPTH = 100;
const MAX_TERMS = 100_000;

const TOKEN =
  /(?<number>(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)|(?<operator>P\s*\([^()]*\)|[IXYZ]_?\d+|[IXYZ]+(?![\w]))|\w+|\S/giu;

function tokenize(text: string): Token[] {
  const plain = text.replace(/[−–]/gu, '-').replace(/[·×⊗]/gu, '*');
  return Array.from(plain.matchAll(TOKEN), ({ 0: text, groups }) => ({
    kind: groups?.number ? 'number' : groups?.operator ? 'operator' : 'symbol',
    text,
  }));
}

function operatorFactors(written: string, scope: ObservableScope): Factor[] {
  const text = written.toUpperCase().replace(/[\s_]/gu, '');
  if (text.startsWith('P')) return projectorFactors(written, text.slice(2, -1), scope);
  const indexed = /^(.)(\d+)$/u.exec(text);
  if (indexed) {
    const qubit = Number(indexed[2]);
    if (qubit >= scope.qubits) {
      throw missingQubit(
        `${written} acts on qubit ${indexed[2]}, but ${describeQubits(scope.qubits)}`,
      );
    }
    return factorsOn(indexed[1], [qubit]);
  }
  if (text === 'I') return [];
  if (text.length !== scope.qubits) {
    throw missingQubit(
      `the label ${written} needs one letter per qubit, with qubit 0 rightmost, but ` +
        describeQubits(scope.qubits),
    );
  }
  return factorsOn(text);
}

function projectorFactors(written: string, digits: string, scope: ObservableScope): Factor[] {
  if (!/^[01X]+$/u.test(digits)) {
    throw badObservable(`${written} must hold the digits 0 and 1, or x for either outcome`);
  }
  const outcomes = digits.replaceAll('X', 'I');
  if (digits.length === scope.qubits) return factorsOn(outcomes);
  if (digits.length === scope.measured.length) return factorsOn(outcomes, scope.measured);
  const measured =
    scope.measured.length < scope.qubits ? `, and measures ${scope.measured.length}` : '';
  throw missingQubit(
    `${written} needs one digit per qubit, with qubit 0 rightmost, but ` +
      `${describeQubits(scope.qubits)}${measured}`,
  );
}

/** No term at all for an outcome that cannot occur. */
function bitProjector(written: string, { bits = [] }: ObservableScope): Term[] {
  const digits = /=([01X]+)\)$/u.exec(written.toUpperCase().replace(/[\s_]/gu, ''))?.[1];
  if (!digits) throw badObservable(`${written} must be of the form P(bits=01x)`);
  if (digits.length !== bits.length) {
    throw missingQubit(
      `${written} needs one digit per bit, with bit 0 rightmost, but the circuit has ${bits.length}`,
    );
  }
  const wanted = new Map<number | undefined, '0' | '1'>([[undefined, '0']]);
  for (const [bit, digit] of [...digits].reverse().entries()) {
    if (digit !== '0' && digit !== '1') continue;
    if ((wanted.get(bits[bit]) ?? digit) !== digit) return [];
    wanted.set(bits[bit], digit);
  }
  const product = [...wanted].flatMap(([qubit, operator]) =>
    qubit === undefined ? [] : { qubit, operator },
  );
  return [{ coefficient: 1, product: product.sort((a, b) => a.qubit - b.qubit) }];
}

/** The rightmost letter goes on the first of `qubits`, or on qubit 0. */
function factorsOn(letters: string, qubits?: readonly number[]): Factor[] {
  return [...letters]
    .reverse()
    .flatMap((letter, index) =>
      letter === 'I' ? [] : { qubit: qubits?.[index] ?? index, operator: letter },
    ) as Factor[];
}

function scalar(value: number): Term[] {
  return [{ coefficient: value, product: [] }];
}

function reciprocal(terms: readonly Term[]): Term[] {
  const { constant, terms: operators } = mergeTerms(terms);
  if (operators.length > 0 || constant === 0) {
    throw badObservable('only a number other than 0 can follow "/"');
  }
  return scalar(1 / constant);
}

function multiply(left: readonly Term[], right: readonly Term[]): Term[] {
  if (left.length * right.length > MAX_TERMS) {
    throw badObservable(`it expands to more than ${MAX_TERMS} terms`);
  }
  return left.flatMap((a) =>
    right.map((b) => {
      const product = [...a.product, ...b.product].sort((x, y) => x.qubit - y.qubit);
      const twice = product.find((factor, index) => factor.qubit === product[index - 1]?.qubit);
      if (twice) {
        throw badObservable(
          `qubit ${twice.qubit} appears twice in one product; a + may be missing`,
        );
      }
      return { coefficient: a.coefficient * b.coefficient, product };
    }),
  );
}

function mergeTerms(terms: readonly Term[]): Observable {
  const merged = new Map<string, Term>();
  for (const { coefficient, product } of terms) {
    const key = product.map(({ qubit, operator }) => `${operator}:${qubit}`).join();
    const total = coefficient + (merged.get(key)?.coefficient ?? 0);
    // Variances square a coefficient, so it must stay far below the largest number.
    if (!(Math.abs(total) < 1e100)) throw badObservable('a coefficient is above 1e100');
    merged.set(key, { coefficient: total, product });
  }
  return {
    constant: merged.get('')?.coefficient ?? 0,
    terms: [...merged.values()].filter((term) => term.product.length > 0 && term.coefficient !== 0),
  };
}

function describeQubits(qubits: number): string {
  return qubits === 1
    ? 'the circuit has only qubit 0'
    : `the circuit has ${qubits} qubits (0 to ${qubits - 1})`;
}

function unexpected(expected: string, token: Token | undefined): NoisefoldError {
  return badObservable(`expected ${expected}, but ${token ? `found "${token.text}"` : 'it ends'}`);
}

function badObservable(reason: string): NoisefoldError {
  return new NoisefoldError('bad-observable', `The observable cannot be read: ${reason}.`);
}

function missingQubit(reason: string): NoisefoldError {
  return new NoisefoldError('observable-mismatch', `The observable does not fit: ${reason}.`);
}
