import { type Branch, type Condition, flatten, type Register } from '../../circuit/circuit';
import { NoisefoldError } from '../../circuit/errors';
import { printWire, registerOf } from './registers';

/** An OpenQASM 3 expression. */
export function printCondition(condition: Condition, registers: readonly Register[]): string {
  const { bits, values } = condition;
  if (bits.length === 0) return String(values.length > 0);
  const whole = wholeRegister(condition, registers);
  // A number too large for the register keeps the bits in a condition that never holds.
  if (values.length === 0 && whole) return `${whole.name} == ${1n << BigInt(whole.size)}`;
  if (values.length === 0) return 'false';
  const cases = values.map((value) => {
    if (whole) return `${whole.name} == ${BigInt(`0b${value}`)}`;
    const tests = bits.map(
      (bit, place) => (value.at(-1 - place) === '1' ? '' : '!') + printWire(registers, bit),
    );
    return tests.join(' && ');
  });
  return cases.join(' || ');
}

/**
 * OpenQASM 2 can only compare a whole register with a number, anew for each operation. This gives
 * the comparisons, of which at most one holds, under which each block of the branch runs.
 */
export function version2Guards(
  branch: Branch,
  registers: readonly Register[],
): { whenTrue: string[]; whenFalse: string[] } {
  const { condition, whenTrue, whenFalse, line } = branch;
  const { bits, values } = condition;
  const refuse = (reason: string) =>
    new NoisefoldError('cannot-print', `OpenQASM 2 cannot say ${reason}. Use OpenQASM 3.`, line);
  const register = registerOf(registers, bits[0]);
  const holds = (bit: number | undefined) =>
    bit !== undefined && registerOf(registers, bit) === register;
  if (bits.length === 0 || !bits.every(holds)) throw refuse('a condition on several registers');
  const inner = [...whenTrue, ...whenFalse];
  if (inner.some(({ kind }) => kind === 'branch')) throw refuse('a condition inside another');

  const guard = (value: bigint | number) => `if (${register.name} == ${value})`;
  const guards = { whenTrue: [] as string[], whenFalse: [] as string[] };
  if (wholeRegister(condition, registers) && whenFalse.length === 0) {
    const numbers = values.map((value) => BigInt(`0b${value}`));
    guards.whenTrue = (numbers.length > 0 ? numbers : [1n << BigInt(register.size)]).map(guard);
  } else if (register.size <= WIDEST_LISTED_REGISTER) {
    for (let value = 0; value < 2 ** register.size; value++) {
      const digits = bits.map((bit) => (value >> (bit - register.start)) & 1).reverse();
      guards[values.includes(digits.join('')) ? 'whenTrue' : 'whenFalse'].push(guard(value));
    }
  } else {
    throw refuse(`this condition on ${register.name}`);
  }

  // Only the very last comparison may be followed by a change to what it compares.
  const isSingle = guards.whenTrue.length === 1 && whenFalse.length === 0;
  const early = flatten(isSingle ? inner.slice(0, -1) : inner);
  if (early.some((operation) => operation.kind === 'measure' && holds(operation.bit))) {
    throw refuse('a block that measures into its own condition');
  }
  return guards;
}

/** Each value of the register costs a line for each operation. */
const WIDEST_LISTED_REGISTER = 8;

function wholeRegister({ bits }: Condition, registers: readonly Register[]): Register | undefined {
  const register = registerOf(registers, bits[0]);
  const isWhole =
    bits.length === register.size && bits.every((bit, place) => bit === register.start + place);
  return isWhole ? register : undefined;
}
