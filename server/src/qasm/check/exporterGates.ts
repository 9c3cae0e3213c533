// Gates that exporters use without defining them. Each is the name of a gate in the table, or a
// definition in terms of those that is exact, phase included. Its comment is its description.
import { type GateName, GATES } from '../../circuit/gates';

export type ExporterGate = GateName | `// ${string}`;

export type ExporterGates = ReadonlyMap<string, ExporterGate>;

const YY = (angle: string) => `sdg a; sdg b; rxx(${angle}) a, b; s a; s b;`;
const IN_PLANE = (angle: string) => `u(${angle}, phi - pi/2, pi/2 - phi) a;`;

/** Every tool that has one of these names means the same by it. */
export const COMMON_GATES: ExporterGates = new Map([
  ...tableGates({ sxdg: 'sxdg', csx: 'csx', rxx: 'rxx', rzz: 'rzz' }),
  defined('ryy(theta) a, b', 'the rotation about Y⊗Y', YY('theta')),
  defined('rzx(theta) a, b', 'the rotation about Z⊗X', 'h b; rzz(theta) a, b; h b;'),
  defined('cs a, b', 'the controlled S', 'cp(pi/2) a, b;'),
  defined('csdg a, b', 'the controlled inverse of S', 'cp(-pi/2) a, b;'),
  defined('ecr a, b', 'the echoed cross-resonance gate', 'rz(pi/2) a; sx b; cx a, b; x a;'),
  defined('iswap a, b', 'the swap with the phase i', 's a; s b; cz a, b; swap a, b;'),
]);

/** Others give some of these names other meanings: IonQ's angles are in turns. */
export const BRAKET_GATES: ExporterGates = new Map([
  ...tableGates({ i: 'id', si: 'sdg', ti: 'tdg', v: 'sx', vi: 'sxdg', phaseshift: 'p' }),
  ...tableGates({ cnot: 'cx', ccnot: 'ccx', cv: 'csx', cphaseshift: 'cp', xx: 'rxx', zz: 'rzz' }),
  defined(
    'cphaseshift00(theta) a, b',
    'the phase shift of |00⟩',
    'x a; x b; cp(theta) a, b; x a; x b;',
  ),
  defined(
    'cphaseshift01(theta) a, b',
    'the phase shift where only b is 1',
    'p(theta) b; cp(-theta) a, b;',
  ),
  defined(
    'cphaseshift10(theta) a, b',
    'the phase shift where only a is 1',
    'p(theta) a; cp(-theta) a, b;',
  ),
  defined('yy(theta) a, b', 'the rotation about Y⊗Y', YY('theta')),
  defined('xy(theta) a, b', 'the partial iswap', `rxx(-theta/2) a, b; ${YY('-theta/2')}`),
  defined(
    'pswap(theta) a, b',
    'the swap with a phase',
    'p(theta) a; p(theta) b; cp(-2*theta) a, b; swap a, b;',
  ),
  defined('prx(theta, phi) a', 'the rotation about an axis in the XY plane', IN_PLANE('theta')),
  defined('gpi2(phi) a', 'the quarter turn about an axis in the XY plane', IN_PLANE('pi/2')),
  defined('gpi(phi) a', 'the bit flip with a phase', 'u(pi, phi, pi - phi) a;'),
  defined(
    'ms(phi0, phi1, theta) a, b',
    'the Mølmer–Sørensen gate',
    'rz(-phi0) a; rz(-phi1) b; rxx(theta) a, b; rz(phi0) a; rz(phi1) b;',
  ),
  opaque('measure_ff(key) a', "a measurement into a device's own memory"),
  opaque('cc_prx(theta, phi, key) a', "a rotation that depends on a device's own memory"),
]);

const ORDERINGS = ['order', 'group'].flatMap((name) =>
  Array.from({ length: 19 }, (_, index) => {
    const qubits = Array.from({ length: index + 2 }, (_, qubit) => `q${qubit}`);
    return opaque(
      `${name}${qubits.length} ${qubits.join(', ')}`,
      "an instruction to the device's scheduler",
    );
  }),
);

/** What pytket's `hqslib1.inc` and `hqslib1_dev.inc` have beyond `qelib1.inc`. */
export const QUANTINUUM_GATES: ExporterGates = new Map([
  ...tableGates({ Rz: 'rz', RZZ: 'rzz' }),
  defined('U1q(theta, phi) a', 'the rotation about an axis in the XY plane', IN_PLANE('theta')),
  defined('ZZ a, b', 'the quarter turn about Z⊗Z', 'rzz(pi/2) a, b;'),
  defined(
    'Rxxyyzz(alpha, beta, gamma) a, b',
    'the rotations about X⊗X, Y⊗Y and Z⊗Z',
    `rxx(alpha) a, b; ${YY('beta')} rzz(gamma) a, b;`,
  ),
  opaque('Rxxyyzz_zphase(alpha, beta, gamma, z0, z1) a, b', 'a gate of the device'),
  opaque('sleep(t) a', 'a pause'),
  ...ORDERINGS,
]);

/** PennyLane writes this statement of OpenQASM 3 in OpenQASM 2, where no control can show it. */
export const GLOBAL_PHASE: ExporterGates = new Map([
  defined('gphase(gamma) a', 'a global phase', ''),
]);

export function isDefinition(gate: ExporterGate): gate is `// ${string}` {
  return gate.startsWith('//');
}

/** What the gate is, as in "the controlled S". */
export function describeGate(gate: ExporterGate): string {
  if (isDefinition(gate)) return gate.slice('// This is '.length, gate.indexOf('.\n'));
  const { summary } = GATES[gate];
  return gate === 'sxdg'
    ? 'the inverse of sx'
    : `the ${summary[0].toLowerCase()}${summary.slice(1)}`;
}

type Entry = [name: string, gate: ExporterGate];

function tableGates(gates: Record<string, GateName>): Entry[] {
  return Object.entries(gates);
}

function defined(signature: string, summary: string, body: string): Entry {
  return entry(signature, summary, `gate ${signature} { ${body} }`);
}

function opaque(signature: string, summary: string): Entry {
  return entry(signature, summary, `opaque ${signature};`);
}

function entry(signature: string, summary: string, statement: string): Entry {
  return [signature.split(/\W/, 1)[0], `// This is ${summary}.\n${statement}`];
}
