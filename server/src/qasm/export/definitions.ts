// Definitions for the gates of the table that a version's library lacks. They use only gates that
// both `stdgates.inc` and the first `qelib1.inc` have, and they are exact, phase included.
import { type GateName, GATES, isGateName } from '../../circuit/gates';
import type { StandardGate } from '../check/symbols';
import type { Version } from '../syntax/tree';

/** The name that a gate is printed with. */
export function printedName({ name, inverted }: StandardGate): string {
  return inverted ? `${name}dg` : name;
}

/** The `gate` statement that a reader of this version needs, if any. */
export function definitionFor(gate: StandardGate, version: Version): string | undefined {
  const known = version === 2 ? ['qasm2', 'qelib1'] : ['qasm3', 'stdgates'];
  const isKnown = GATES[gate.name].libraries.some((library) => known.includes(library));
  return isKnown && !gate.inverted ? undefined : definitionOf(gate);
}

/**
 * The gate of the table that a definition stands for, if it is one that the printer wrote. That
 * is told by its whole text, comment included, so a user's own or edited definition is expanded.
 */
export function recogniseDefinition(name: string, text: string): StandardGate | undefined {
  if (!text.includes(MARK)) return undefined;
  const stem = name.replace(/dg$/, '');
  const plain: StandardGate | undefined = isGateName(name) ? { name } : undefined;
  const gate = plain ?? (isGateName(stem) ? { name: stem, inverted: true } : undefined);
  const words = (source: string | undefined) => source?.match(/\w+|\S/g)?.join(' ');
  return gate && words(definitionOf(gate)) === words(text) ? gate : undefined;
}

const MARK = '// Noisefold counts this as one gate.';

type Body = readonly string[];

const [A, B, C, D, E] = ['q0', 'q1', 'q2', 'q3', 'q4'];

const BODIES: Readonly<Record<string, () => Body>> = {
  u: () => [`u1(p2) ${A}`, `ry(p0) ${A}`, `u1(p1) ${A}`],
  u0: () => [`id ${A}`],
  p: () => [`u1(p0) ${A}`],
  phase: () => [`u1(p0) ${A}`],
  sx: () => inXBasis(A, [`s ${A}`]),
  sxdg: () => inXBasis(A, [`sdg ${A}`]),
  cp: () => jointPhase('p0', [A, B]),
  cphase: () => jointPhase('p0', [A, B]),
  cu1: () => jointPhase('p0', [A, B]),
  crx: () => inXBasis(B, [`crz(p0) ${A}, ${B}`]),
  cry: controlledY,
  cu3: controlledEuler,
  cu: () => [`u1(p3) ${A}`, ...controlledEuler()],
  csx: () => inXBasis(B, jointPhase('pi', [A, B], 2)),
  csxdg: () => inXBasis(B, jointPhase('pi', [A, B], -2)),
  swap: () => [cx(A, B), cx(B, A), cx(A, B)],
  rzz: rotationZZ,
  rxx: () => inXBasis(A, inXBasis(B, rotationZZ())),
  cswap: () => [cx(C, B), `ccx ${A}, ${B}, ${C}`, cx(C, B)],
  // Y = iX·Z, so the blocks Z and Y are a Z on both and then iX on the second.
  rccx: () => [`cz ${A}, ${C}`, `ccx ${A}, ${B}, ${C}`, ...jointPhase('pi', [A, B], 2)],
  rc3x: () => [...relativePhases(2), ...tripleControlledX()],
  rc3xdg: () => [...tripleControlledX(), ...relativePhases(-2)],
  c3x: tripleControlledX,
  c3sqrtx: () => inXBasis(D, jointPhase('pi', [A, B, C, D], 2)),
  c3sqrtxdg: () => inXBasis(D, jointPhase('pi', [A, B, C, D], -2)),
  c4x: () => inXBasis(E, jointPhase('pi', [A, B, C, D, E])),
} satisfies Partial<Record<GateName | `${GateName}dg`, () => Body>>;

function definitionOf(gate: StandardGate): string | undefined {
  const name = printedName(gate);
  if (!Object.hasOwn(BODIES, name)) return undefined;
  const formals = (letter: string, { length }: readonly string[]) =>
    Array.from({ length }, (_, index) => letter + index).join(', ');
  const { params, qubits } = GATES[gate.name];
  const angles = params.length > 0 ? `(${formals('p', params)})` : '';
  const body = BODIES[name]().map((statement) => `  ${statement};`);
  return [`gate ${name}${angles} ${formals('q', qubits)} {`, `  ${MARK}`, ...body, '}'].join('\n');
}

function cx(control: string, target: string): string {
  return `cx ${control}, ${target}`;
}

function inXBasis(qubit: string, body: Body): Body {
  return [`h ${qubit}`, ...body, `h ${qubit}`];
}

function rotationZZ(): Body {
  return [cx(A, B), `rz(p0) ${B}`, cx(A, B)];
}

function controlledY(): Body {
  return [`ry(p0/2) ${B}`, cx(A, B), `ry(-p0/2) ${B}`, cx(A, B)];
}

function controlledEuler(): Body {
  return [...jointPhase('p2', [A, B]), ...controlledY(), ...jointPhase('p1', [A, B])];
}

function tripleControlledX(): Body {
  return inXBasis(D, jointPhase('pi', [A, B, C, D]));
}

/** The diagonal by which `rc3x` differs from `c3x`. */
function relativePhases(divisor: number): Body {
  return [
    ...jointPhase('pi', [A, B, D]),
    ...jointPhase('pi', [A, B], divisor),
    ...jointPhase('pi', [A, B, C], divisor),
  ];
}

/**
 * The phase `angle / divisor` on the state in which all the qubits are 1. A product of n bits is
 * 2^(1−n) times the sum of the parities of their subsets, with a minus for those of even size.
 * Each qubit in turn gathers the parities that end with it, in Gray code order.
 */
function jointPhase(angle: string, qubits: readonly string[], divisor = 1): Body {
  const share = Math.abs(divisor) * 2 ** (qubits.length - 1);
  return qubits.flatMap((target, earlier) =>
    Array.from({ length: 2 ** earlier }, (_, step) => {
      const isNegative = (step % 2 === 1) !== divisor < 0;
      const phase = `u1(${isNegative ? '-' : ''}${angle}/${share}) ${target}`;
      const flipped = Math.min(Math.log2((step + 1) & -(step + 1)), earlier - 1);
      return earlier === 0 ? [phase] : [phase, cx(qubits[flipped], target)];
    }).flat(),
  );
}
