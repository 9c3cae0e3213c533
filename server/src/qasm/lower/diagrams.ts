// Ordered decision diagrams with any kind of leaf (Bryant, IEEE Trans. Computers C-35, 1986).
// Equal functions of the measured variables are one and the same object. The latest variable is
// at the top, so that one more measurement adds to a diagram instead of rebuilding it.
import { QASM_LIMITS } from '../limits';
import {
  type Bit,
  type Choice,
  type Dependent,
  isKind,
  isSized,
  UNKNOWN,
  type Unknown,
} from './values';

type Diagram<Leaf> = Leaf | Choice<Leaf>;

/** Gives the result for these operands, or undefined to have them split on their top variable. */
type Resolver = (operands: readonly unknown[]) => unknown;

/** A result that would pass a limit is unknown. */
export class Diagrams {
  private readonly nodes = new Map<string, Choice<unknown>>();
  private readonly choices = new Map<string, unknown>();
  private readonly identities = new WeakMap<object, number>();
  private identityCount = 0;
  /** Splits that the current operation may still make. */
  private allowance = 0;

  /** `budget` is the number of splits that all operations together may make. */
  constructor(private budget: number) {}

  bit(variable: number): Bit {
    return this.node(variable, false, true) as Bit;
  }

  choose<Leaf>(condition: Bit, one: Dependent<Leaf>, zero: Dependent<Leaf>): Dependent<Leaf> {
    if (typeof condition === 'boolean') return condition ? one : zero;
    if (this.isSame(one, zero)) return one;
    if (isAbove(condition, one) && isAbove(condition, zero)) {
      const { variable, one: isPositive } = condition;
      const [low, high] = isPositive ? [zero, one] : [one, zero];
      return this.node(variable, low, high) as Dependent<Leaf>;
    }
    const resolve: Resolver = ([test, first, second]) => {
      if (typeof test === 'boolean') return test ? first : second;
      if (first === true && second === false) return test;
      return first === second ? first : undefined;
    };
    return this.start([condition, one, zero], resolve, this.choices) as Dependent<Leaf>;
  }

  and(left: Bit, right: Bit): Bit {
    return this.choose<boolean>(left, right, false);
  }

  not(bit: Bit): Bit {
    return this.choose<boolean>(bit, false, true);
  }

  /** True where every term is. The order in which they are joined keeps the work linear. */
  all(terms: readonly Bit[]): Bit {
    return terms
      .toSorted((a, b) => topVariable(a) - topVariable(b))
      .reduce((rest, term) => this.and(term, rest), true);
  }

  /** Applies a function to the leaves that the operands can have together. */
  map<Leaves extends readonly unknown[], Result>(
    operands: { readonly [Place in keyof Leaves]: Dependent<Leaves[Place]> },
    apply: (leaves: Leaves) => Result,
  ): Dependent<Result> {
    const resolve: Resolver = (parts) =>
      parts.some(isChoice) ? undefined : apply(parts as Leaves);
    return this.start(operands, resolve, new Map()) as Dependent<Result>;
  }

  isSame(left: unknown, right: unknown): boolean {
    if (left === right) return true;
    return isSized(left) && isSized(right) && this.keyOf(left) === this.keyOf(right);
  }

  /** Equal for equal values, where they are of a kind that is compared by value. */
  keyOf(value: unknown): string {
    if (typeof value === 'bigint') return `${value.toString(16)}n`;
    if (typeof value === 'string') return `'${value}`;
    if (typeof value !== 'object' || value === null) return String(value);
    if (isChoice(value)) return `#${value.id}`;
    if (isSized(value)) return `${value.kind}${value.width}:${value.value.toString(16)}`;
    if (!this.identities.has(value)) this.identities.set(value, this.identityCount++);
    return `@${this.identities.get(value)}`;
  }

  private start(operands: readonly unknown[], resolve: Resolver, memo: Map<string, unknown>) {
    const unknown = operands.find((operand) => isKind(operand as Unknown, 'unknown'));
    if (unknown) return unknown;
    this.allowance = QASM_LIMITS.diagramSplits;
    return this.descend(operands, resolve, memo);
  }

  private descend(
    operands: readonly unknown[],
    resolve: Resolver,
    memo: Map<string, unknown>,
  ): unknown {
    const resolved = resolve(operands);
    if (resolved !== undefined) return resolved;
    const key = operands.map((operand) => this.keyOf(operand)).join();
    if (memo.has(key)) return memo.get(key);
    if (--this.allowance < 0 || --this.budget < 0) return UNKNOWN;
    const variable = operands.reduce((top: number, each) => Math.max(top, topVariable(each)), -1);
    const zero = this.descend(sideOf(operands, variable, 'zero'), resolve, memo);
    if (zero === UNKNOWN) return zero;
    const one = this.descend(sideOf(operands, variable, 'one'), resolve, memo);
    const result = one === UNKNOWN ? one : this.node(variable, zero, one);
    if (result !== UNKNOWN) memo.set(key, result);
    return result;
  }

  private node(variable: number, zero: unknown, one: unknown): unknown {
    const [zeroKey, oneKey] = [this.keyOf(zero), this.keyOf(one)];
    if (zeroKey === oneKey) return zero;
    const key = `${variable},${zeroKey},${oneKey}`;
    const known = this.nodes.get(key);
    if (known) return known;
    const [low, high] = [zero, one].map((side) => (isChoice(side) ? side : LEAF_SIZE));
    const height = 1 + Math.max(low.height, high.height);
    if (height > QASM_LIMITS.diagramHeight) return UNKNOWN;
    const ways = low.ways + high.ways;
    const node = {
      kind: 'choice',
      id: this.nodes.size,
      variable,
      zero,
      one,
      height,
      ways,
    } as const;
    this.nodes.set(key, node);
    return node;
  }
}

/** Every node and leaf of the diagram, once each. */
export function partsOf<Leaf>(diagram: Diagram<Leaf>): Set<Diagram<Leaf>> {
  const parts = new Set([diagram]);
  for (const part of parts) {
    if (isChoice(part)) parts.add(part.zero as Diagram<Leaf>).add(part.one as Diagram<Leaf>);
  }
  return parts;
}

/** The variables that the diagram depends on, from the latest. */
export function supportOf(diagram: Choice<unknown>): number[] {
  const nodes = [...partsOf<unknown>(diagram)].filter(isChoice);
  return [...new Set(nodes.map(({ variable }) => variable))].sort((a, b) => b - a);
}

const LEAF_SIZE = { height: 0, ways: 1 };

function sideOf(operands: readonly unknown[], variable: number, side: 'zero' | 'one'): unknown[] {
  return operands.map((each) => (isChoice(each) && each.variable === variable ? each[side] : each));
}

/** Whether the bit is one variable, later than all that the value depends on. */
function isAbove(bit: Bit, value: unknown): bit is Choice<boolean> {
  if (!isKind(bit, 'choice') || isKind(value as Unknown, 'unknown')) return false;
  return bit.height === 1 && bit.variable > topVariable(value);
}

function topVariable(value: unknown): number {
  return isChoice(value) ? value.variable : -1;
}

function isChoice(value: unknown): value is Choice<unknown> {
  return isKind(value as Choice<unknown>, 'choice');
}
