// Between the controlled gates of the table and plain gates with `controls`.
import { type Gate, invertGate } from './circuit';
import { type GateName, GATES } from './gates';

/**
 * The gate with more controls in front, as one gate: the table's own where it has one. The result
 * does not depend on whether controls are added together or one by one.
 */
export function controlGate(
  operation: Gate,
  qubits: readonly number[],
  states: readonly boolean[],
): Gate {
  const { controls = [], ...bare } = exposeControls(operation);
  const all = [...states, ...controls];
  if (all.length === 0) return operation;
  const target = { ...bare, qubits: [...qubits, ...bare.qubits] };
  const single = SINGLY_CONTROLLED[target.name]?.(target.params);
  if (single && all.length === 1 && all[0]) return { ...target, ...single };
  const plain = { ...target, ...(single && targetOf(single)) };
  const family = all.every(Boolean) ? FAMILIES[plain.name] : undefined;
  const name = family?.[all.length - 1];
  return name ? { ...plain, name } : { ...plain, controls: all };
}

/** The same gate with the controls that its name stands for among `controls`: `cx` gives `x`. */
export function exposeControls(operation: Gate): Gate {
  const target = targetOf(operation);
  if (!target) return operation;
  const { name, params } = target;
  const { inverted, ...upright } = operation;
  const own =
    operation.qubits.length - (operation.controls?.length ?? 0) - GATES[name].qubits.length;
  const controls = [...(operation.controls ?? []), ...new Array<boolean>(own).fill(true)];
  const exposed = { ...upright, name, params, controls };
  return inverted ? invertGate(exposed) : exposed;
}

type Named = Pick<Gate, 'name' | 'params'>;

const { PI } = Math;

/** For a gate, those that are it with 1, 2, … controls and the same parameters. */
const FAMILIES: Partial<Record<GateName, readonly (GateName | undefined)[]>> = {
  x: ['cx', 'ccx', 'c3x', 'c4x'],
  y: ['cy'],
  z: ['cz'],
  h: ['ch'],
  sx: ['csx', undefined, 'c3sqrtx'],
  p: ['cp'],
  rx: ['crx'],
  ry: ['cry'],
  rz: ['crz'],
  swap: ['cswap'],
};

const TARGETS = new Map<GateName | undefined, GateName>([
  ...Object.entries(FAMILIES).flatMap(([target, family]) =>
    family.map((name) => [name, target as GateName] as const),
  ),
  ['CX', 'x'],
  ['cphase', 'p'],
  ['cu1', 'p'],
  ['cu3', 'u'],
]);

/** The γ with which `cu` applies each of these. */
const EULER_PHASES = {
  U: ([theta]: readonly number[]) => theta / 2,
  u3: ([, phi, lambda]: readonly number[]) => -(phi + lambda) / 2,
  u: () => 0,
};

const EULER_NAMES = Object.keys(EULER_PHASES) as (keyof typeof EULER_PHASES)[];

/** Gates whose controlled form in the table has other parameters or is shared with others. */
const SINGLY_CONTROLLED: Partial<Record<GateName, (params: readonly number[]) => Named>> = {
  s: () => controlledPhase([PI / 2]),
  sdg: () => controlledPhase([-PI / 2]),
  t: () => controlledPhase([PI / 4]),
  tdg: () => controlledPhase([-PI / 4]),
  u1: controlledPhase,
  phase: controlledPhase,
  U: (params) => controlledEuler('U', params),
  u: (params) => controlledEuler('u', params),
  u3: (params) => controlledEuler('u3', params),
  u2: (params) => controlledEuler('u3', [PI / 2, ...params]),
};

function controlledPhase(params: readonly number[]): Named {
  return { name: 'cp', params };
}

function controlledEuler(name: keyof typeof EULER_PHASES, params: readonly number[]): Named {
  return { name: 'cu', params: [...params, EULER_PHASES[name](params)] };
}

/** The gate of the table that a controlled one applies, if there is one. */
function targetOf({ name, params }: Named): Named | undefined {
  if (name === 'cu') {
    const euler = EULER_NAMES.find((each) => EULER_PHASES[each](params) === params[3]);
    return euler && { name: euler, params: params.slice(0, 3) };
  }
  const target = TARGETS.get(name);
  return target && { name: target, params };
}
