// Lets what works on known values work on values that measurements choose.
import { cannotRun, Fault } from '../reporter';
import { partsOf } from './diagrams';
import type { Machine } from './machine';
import { type Bit, type Choice, type Dependent, isKind, isKnown } from './values';

/** A fault counts only if it arises for outcomes with which the current statement is reached. */
export function lift<Leaves extends readonly unknown[], Result>(
  machine: Machine,
  operands: { readonly [Place in keyof Leaves]: Dependent<Leaves[Place]> },
  apply: (leaves: Leaves) => Result,
): Dependent<Result> {
  if (operands.every(isKnown)) return apply(operands as unknown as Leaves);
  let hasFailed = false;
  const result = machine.diagrams.map<Leaves, Result | Fault>(operands, (leaves) => {
    try {
      return apply(leaves);
    } catch (fault) {
      if (!(fault instanceof Fault)) throw fault;
      hasFailed = true;
      return fault;
    }
  });
  if (!hasFailed || isKind(result, 'unknown')) return result as Dependent<Result>;
  const leaves = possibleLeaves(machine, result as Choice<Result | Fault>);
  const fault = leaves.find((leaf) => leaf instanceof Fault);
  const sound = leaves.find((leaf) => !(leaf instanceof Fault)) as Result | undefined;
  if (sound === undefined) throw fault;
  if (fault) throw forSomeOutcomes(fault);
  return machine.diagrams.map<[Result | Fault], Result>([result], ([leaf]) =>
    leaf instanceof Fault ? sound : leaf,
  );
}

/** True or false where the way to the current statement settles the bit. */
export function decide({ diagrams, context }: Machine, bit: Bit): Bit {
  if (!isKind(bit, 'choice') || context.path === true) return bit;
  if (diagrams.and(bit, context.path) === false) return false;
  return diagrams.choose<boolean>(bit, false, context.path) === false ? true : bit;
}

/** The distinct values that the choice can have where the current statement is reached. */
export function possibleLeaves<Leaf>(machine: Machine, choice: Choice<Leaf>): Leaf[] {
  const { diagrams, context } = machine;
  const reachable = diagrams.choose<Leaf | typeof UNREACHED>(context.path, choice, UNREACHED);
  const parts = partsOf<unknown>(isKind(reachable, 'unknown') ? choice : reachable);
  machine.steps += parts.size;
  const leaves = [...parts].filter((part) => isKnown(part) && part !== UNREACHED);
  return [...new Map(leaves.map((leaf) => [diagrams.keyOf(leaf), leaf as Leaf])).values()];
}

/** No error, since the circuit may never give those outcomes. */
export function forSomeOutcomes({ message, span }: Fault): Fault {
  return cannotRun('This', span, `It fails for some outcomes of the measurements. ${message}`);
}

const UNREACHED = 'unreached';
