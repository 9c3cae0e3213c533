// Any gate without a power, in the gates that both `stdgates.inc` and the first `qelib1.inc` have.
import type { Gate } from '../../circuit/circuit';
import { exposeControls } from '../../circuit/controls';
import type { GateName } from '../../circuit/gates';
import { type Body, flip, inXBasis, jointPhase, rotation } from './multiControlled';

/**
 * Exact, phase included. `angles` stand in for the gate's parameters, each as text that a minus
 * can precede and a division follow. `qubits` name its qubits, by their numbers.
 */
export function decompose(operation: Gate, angles: Body, qubits: readonly string[]): Body {
  // Unknown parameters keep a `cu` from being taken for one of its special cases.
  const unknown = operation.params.map(() => NaN);
  const { name, inverted, controls = [] } = exposeControls({ ...operation, params: unknown });
  const operands = operation.qubits.map((qubit) => qubits[qubit]);
  const recipe = RECIPES[name] as Recipe;
  const body = recipe(
    operands.slice(0, controls.length),
    operands.slice(controls.length),
    angles,
    inverted,
  );
  const negations = controls.flatMap((state, place) => (state ? [] : flip([], operands[place])));
  return [...negations, ...body, ...negations];
}

type Recipe = (
  controls: readonly string[],
  targets: readonly string[],
  angles: readonly string[],
  inverted?: boolean,
) => Body;

/** For every gate that is not another of the table with controls. */
const RECIPES: Partial<Record<GateName, Recipe>> = {
  id: idle,
  u0: idle,
  x: (controls, [target]) => flip(controls, target),
  y: (controls, [target]) => [`sdg ${target}`, ...flip(controls, target), `s ${target}`],
  z: (controls, [target]) => inXBasis(target, flip(controls, target)),
  h: (controls, [target]) => [
    `ry(pi/4) ${target}`,
    ...flip(controls, target),
    `ry(-pi/4) ${target}`,
  ],
  s: rootOfZ('s', 2),
  sdg: rootOfZ('sdg', -2),
  t: rootOfZ('t', 4),
  tdg: rootOfZ('tdg', -4),
  sx: (controls, [target]) => inXBasis(target, rootOfZ('s', 2)(controls, [target], [])),
  sxdg: (controls, [target]) => inXBasis(target, rootOfZ('sdg', -2)(controls, [target], [])),
  p: phaseShift,
  u1: phaseShift,
  phase: phaseShift,
  rx: (controls, [target], [theta]) => inXBasis(target, rotation('rz', theta, controls, target)),
  ry: (controls, [target], [theta]) => rotation('ry', theta, controls, target),
  rz: (controls, [target], [theta]) => rotation('rz', theta, controls, target),
  u: euler,
  u3: specialEuler,
  u2: (controls, targets, angles) => specialEuler(controls, targets, ['pi/2', ...angles]),
  U: (controls, targets, angles) => [
    ...halfPhase(angles[0], controls, targets[0]),
    ...euler(controls, targets, angles),
  ],
  cu: (controls, [control, target], angles) => [
    ...jointPhase(angles[3], [...controls, control]),
    ...euler([...controls, control], [target], angles),
  ],
  swap: (controls, targets) => {
    const [a, b] = controls.length > 0 ? targets : targets.toReversed();
    return [...flip([b], a), ...flip([...controls, a], b), ...flip([b], a)];
  },
  rzz: rotationZZ,
  rxx: (controls, [a, b], angles) => inXBasis(a, inXBasis(b, rotationZZ(controls, [a, b], angles))),
  // Y = iX·Z, so the blocks Z and Y are a Z on both and then iX on the second.
  rccx: (controls, [a, b, c]) => [
    ...(controls.length > 0 ? jointPhase('pi', [...controls, a, c]) : [`cz ${a}, ${c}`]),
    ...flip([...controls, a, b], c),
    ...jointPhase('pi', [...controls, a, b], 2),
  ],
  rc3x: (controls, [a, b, c, d], _, inverted) => {
    const divisor = inverted ? -2 : 2;
    const relativePhases = [
      ...jointPhase('pi', [...controls, a, b, d]),
      ...jointPhase('pi', [...controls, a, b], divisor),
      ...jointPhase('pi', [...controls, a, b, c], divisor),
    ];
    const plain = flip([...controls, a, b, c], d);
    return inverted ? [...plain, ...relativePhases] : [...relativePhases, ...plain];
  },
};

function idle(_: Body, [target]: Body): Body {
  return [`id ${target}`];
}

function rootOfZ(name: GateName, divisor: number): Recipe {
  return (controls, [target]) =>
    controls.length > 0 ? jointPhase('pi', [...controls, target], divisor) : [`${name} ${target}`];
}

function phaseShift(controls: Body, [target]: Body, [lambda]: Body): Body {
  return jointPhase(lambda, [...controls, target]);
}

/** Without controls it is a global phase, which is what `u1` and `rz` differ by. */
function halfPhase(angle: string, controls: Body, target: string): Body {
  if (controls.length > 0) return jointPhase(angle, controls, 2);
  return [...jointPhase(angle, [target]), ...rotation('rz', angle, [], target, -1)];
}

function euler(controls: Body, [target]: Body, [theta, phi, lambda]: Body): Body {
  return [
    ...jointPhase(lambda, [...controls, target]),
    ...rotation('ry', theta, controls, target),
    ...jointPhase(phi, [...controls, target]),
  ];
}

function specialEuler(controls: Body, [target]: Body, [theta, phi, lambda]: Body): Body {
  return [
    ...rotation('rz', lambda, controls, target),
    ...rotation('ry', theta, controls, target),
    ...rotation('rz', phi, controls, target),
  ];
}

function rotationZZ(controls: Body, [a, b]: Body, [theta]: Body): Body {
  return [...flip([a], b), ...rotation('rz', theta, controls, b), ...flip([a], b)];
}
