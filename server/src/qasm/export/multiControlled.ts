// Phases, flips and rotations under any number of controls, as statements in the gates that both
// `stdgates.inc` and the first `qelib1.inc` have. They are exact, and borrow no further qubit.
import { printReal } from './angles';

/** Statements without their semicolons. */
export type Body = readonly string[];

/** X on the target where all the controls are 1. */
export function flip(controls: readonly string[], target: string): Body {
  const name = FLIPS[controls.length];
  if (name) return [`${name} ${[...controls, target].join(', ')}`];
  return inXBasis(target, jointPhase('pi', [...controls, target]));
}

/**
 * The phase `angle / divisor` on the state in which all the qubits are 1. The number of statements
 * grows with the square of theirs.
 */
export function jointPhase(angle: string, qubits: readonly string[], divisor = 1): Body {
  // A phase shift is a Z rotation and half of the phase, which falls on the controls.
  const rotations: Body[] = [];
  let controls = qubits;
  let share = divisor;
  while (controls.length > WIDEST_BY_PARITIES) {
    const target = controls[controls.length - 1];
    controls = controls.slice(0, -1);
    rotations.push(rotation('rz', angle, controls, target, share));
    share *= 2;
  }
  return [...rotations.flat(), ...phaseByParities(angle, controls, share)];
}

/**
 * A rotation by `angle / divisor` where all the controls are 1. A flip reverses the sense of these
 * rotations, so parts of opposite sign cancel unless the flips between them happen.
 */
export function rotation(
  name: 'ry' | 'rz',
  angle: string,
  controls: readonly string[],
  target: string,
  divisor = 1,
): Body {
  const turn = (parts: number) => `${name}(${fraction(angle, parts * divisor)})`;
  if (controls.length === 0) return [`${turn(1)} ${target}`];
  if (controls.length === 1 && name === 'rz') return [`c${turn(1)} ${controls[0]}, ${target}`];
  const around = (parts: number, first: Body, second: Body) => [
    `${turn(parts)} ${target}`,
    ...first,
    `${turn(-parts)} ${target}`,
    ...second,
  ];
  if (controls.length < FLIPS.length)
    return around(2, flip(controls, target), flip(controls, target));
  const middle = Math.ceil(controls.length / 2);
  const [low, high] = [controls.slice(0, middle), controls.slice(middle)];
  const half = around(4, flipBorrowing(low, target, high), flipBorrowing(high, target, low));
  return [...half, ...half];
}

export function inXBasis(qubit: string, body: Body): Body {
  return [`h ${qubit}`, ...body, `h ${qubit}`];
}

const FLIPS = ['x', 'cx', 'ccx'];

/** Up to here, the exponential construction takes fewer two-qubit gates. */
const WIDEST_BY_PARITIES = 7;

/**
 * A product of n bits is 2^(1−n) times the sum of the parities of their subsets, with a minus for
 * those of even size. Each qubit in turn gathers the parities that end with it, in Gray code order.
 */
function phaseByParities(angle: string, qubits: readonly string[], divisor: number): Body {
  const share = divisor * 2 ** (qubits.length - 1);
  return qubits.flatMap((target, earlier) =>
    Array.from({ length: 2 ** earlier }, (_, step) => {
      const phase = `u1(${fraction(angle, step % 2 === 1 ? -share : share)}) ${target}`;
      const flipped = Math.min(Math.log2((step + 1) & -(step + 1)), earlier - 1);
      return earlier === 0 ? [phase] : [phase, ...flip([qubits[flipped]], target)];
    }).flat(),
  );
}

/**
 * A flip with n controls as 4(n − 2) Toffoli gates. It borrows n − 2 qubits in any state, and leaves
 * them as they were (Barenco et al., arXiv:quant-ph/9503016, lemma 7.2).
 */
function flipBorrowing(controls: readonly string[], target: string, idle: readonly string[]): Body {
  if (controls.length < FLIPS.length) return flip(controls, target);
  const chain = [controls[0], ...idle.slice(0, controls.length - 2), target];
  const links = controls
    .slice(1)
    .flatMap((control, at) => flip([control, chain[at]], chain[at + 1]));
  const downAndUp = (some: Body) => [...some.slice(1).reverse(), ...some];
  return [...downAndUp(links), ...downAndUp(links.slice(0, -1))];
}

function fraction(angle: string, divisor: number): string {
  const sign = divisor < 0 ? '-' : '';
  const size = Math.abs(divisor);
  if (size === 1) return sign + angle;
  return `${sign}${angle}/${size < 2 ** 31 ? size : printReal(size)}`;
}
