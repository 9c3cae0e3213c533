// What has been measured, and the conditions of branches on it.
import type { Condition } from '../../circuit/circuit';
import { QASM_LIMITS } from '../limits';
import type { Span } from '../syntax/tree';
import { supportOf } from './diagrams';
import { type Machine, spend } from './machine';
import type { Variable } from './state';
import type { Bit, Choice } from './values';

export function newVariable(machine: Machine, fields: Omit<Variable, 'id'>): Variable {
  const { sources, home, path } = fields;
  const variable = { id: machine.variables.length, sources, home, path };
  machine.variables.push(variable);
  return variable;
}

/** True for what a bit holds before anything is measured into it. */
export function isBlank({ sources, path }: Variable): boolean {
  return path === undefined && sources.length === 0;
}

export function valueOf(machine: Machine, variable: Variable): Bit {
  return isBlank(variable) ? false : machine.diagrams.bit(variable.id);
}

/**
 * Lists the values of the variables for which the bit is `holdsFor`: true, unless false makes a
 * much shorter list. `blanks` are named as well, each as 0. Undefined if both lists are too long.
 */
export function conditionOf(
  machine: Machine,
  bit: Choice<boolean>,
  blanks: readonly Variable[],
  span: Span,
): { condition: Condition; holdsFor: boolean } | undefined {
  const support = supportOf(bit);
  const [falses, trues] = sharesOf(bit, new Map()).map((share) => share * 2 ** support.length);
  const holdsFor = trues <= Math.max(falses, SHORT_LIST);
  const count = holdsFor ? trues : falses;
  if (!(count <= QASM_LIMITS.conditionValues)) return undefined;
  spend(machine, count * (support.length + blanks.length), span);

  const values: string[] = [];
  const list = (node: boolean | Choice<boolean>, level: number, digits: string): void => {
    if (node === !holdsFor) return;
    if (level === support.length) return void values.push(digits);
    const isTested = typeof node === 'object' && node.variable === support[level];
    list(isTested ? node.zero : node, level + 1, `0${digits}`);
    list(isTested ? node.one : node, level + 1, `1${digits}`);
  };
  list(bit, 0, '');
  const bits = [...support, ...blanks.map(({ id }) => id)];
  for (const id of bits) noteReading(machine, machine.variables[id]);
  const zeros = '0'.repeat(blanks.length);
  return { condition: { bits, values: values.map((digits) => zeros + digits) }, holdsFor };
}

/** Up to this length, a condition is kept the way round that the program has it. */
const SHORT_LIST = 16;

function noteReading(machine: Machine, variable: Variable): void {
  machine.read.add(variable);
  if (variable.home && variable.home.held !== variable) machine.overwritten.add(variable.home);
}

/** Of all assignments, the shares that give false and true. Either can be far below 2^−53. */
function sharesOf(node: boolean | Choice<boolean>, memo: Map<unknown, number[]>): number[] {
  if (typeof node === 'boolean') return node ? [0, 1] : [1, 0];
  const known = memo.get(node);
  if (known) return known;
  const [zero, one] = [sharesOf(node.zero, memo), sharesOf(node.one, memo)];
  const shares = [(zero[0] + one[0]) / 2, (zero[1] + one[1]) / 2];
  memo.set(node, shares);
  return shares;
}
