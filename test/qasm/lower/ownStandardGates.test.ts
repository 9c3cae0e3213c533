import { describe, expect, it } from 'vitest';
import { unitaryOf } from '../../../server/src/circuit/synthesis/unitary';
import { distance, phaseBetween, withPhase } from '../../../server/src/numerics/complexMatrix';
import { analyse } from '../../../server/src/qasm/analyse';
import { check, circuitIn, listing, V3 } from '../sources';

const BARE = 'OPENQASM 3.0; qubit[3] q;\n';
const X = 'gate x a { U(pi, 0, pi) a; }';
const CX = 'gate cx a, b { ctrl @ U(pi, 0, pi) a, b; }';
const ON = 'q[0], q[1];';

function matrixOf(source: string) {
  const gates = circuitIn(source).operations.filter((operation) => operation.kind === 'gate');
  return unitaryOf(gates, [0, 1, 2]);
}

/** `meant` uses only the library. */
function expectMeaning(source: string, meant: string, codes: string[]) {
  const [ours, theirs] = [matrixOf(source), matrixOf(V3 + meant)];
  expect(distance(withPhase(ours, phaseBetween(ours, theirs)), theirs)).toBeLessThan(1e-9);
  expect(analyse(source).diagnostics.map(({ code }) => code)).toEqual(codes);
}

describe("a file's own standard gate", () => {
  it.each([
    [`${CX} cx ${ON} cx q[1], q[2];`, `cx ${ON} cx q[1], q[2];`],
    [`${X} gate cx a, b { ctrl @ x a, b; } cx ${ON}`, `cx ${ON}`],
    [`${X} negctrl @ x ${ON}`, `negctrl @ x ${ON}`],
    [`${X} pow(0.5) @ x q[0];`, 'sx q[0];'],
    [`${X} gate g a { inv @ x a; } ctrl @ g ${ON}`, `cx ${ON}`],
    [`${CX} gate ccx a, b, c { ctrl @ cx a, b, c; } ccx q[2], ${ON}`, `ccx q[2], ${ON}`],
    [`gate flip a { U(pi, 0, pi) a; } gate CNOT a, b { ctrl @ flip a, b; } CNOT ${ON}`, `cx ${ON}`],
    [`${CX.replace('cx', 'cx_0')} cx_0 ${ON}`, `cx ${ON}`],
    [`gate cx a, b { ctrl @ U(3.14159265, 0, 3.14159265) a, b; } cx ${ON}`, `cx ${ON}`],
    [`gate h a { U(pi/2, 0, pi) a; } ctrl @ h ${ON}`, `ch ${ON}`],
    [`gate ry(t) a { U(t, 0, 0) a; } ctrl @ ry(-5) ${ON}`, `cry(-5) ${ON}`],
    [
      `gate crx(t) a, b { ctrl @ U(t, -pi/2, pi/2) a, b; } crx(0) ${ON} crx(2) ${ON}`,
      `crx(2) ${ON}`,
    ],
    [
      `gate u3(t, f, l) a { U(t, f, l) a; } gate cu3(t, f, l) a, b { ctrl @ u3(t, f, l) a, b; } cu3(1, 2, 3) ${ON}`,
      `cu(1, 2, 3, 0) ${ON}`,
    ],
  ])('is read as Qiskit means it: %s', (source, meant) => {
    expectMeaning(BARE + source, meant, ['qiskit-phase']);
  });

  it.each([
    [`ctrl @ U(pi, 0, pi) ${ON}`, `cx ${ON} s q[0];`],
    [`gate g a, b { ctrl @ U(pi, 0, pi) a, b; } g ${ON}`, `cx ${ON} s q[0];`],
    [`gate x a { U(pi, 0, pi) a; gphase(-pi/2); } ctrl @ x ${ON}`, `cx ${ON}`],
    [`${X} gate cx a, b { ctrl @ x a, b; U(0, 0, -pi/2) a; } cx ${ON}`, `cx ${ON}`],
    [`${X} ${CX} x q[0]; inv @ pow(2) @ x q[1];`, 'x q[0];'],
    [`gate cx(t) a, b { ctrl @ U(t, 0, pi) a, b; } cx(pi) ${ON}`, `cx ${ON} s q[0];`],
    [`gate x a { U(0, 0, pi) a; } ctrl @ x ${ON}`, `cz ${ON}`],
  ])('follows the specification silently: %s', (source, meant) => {
    expectMeaning(BARE + source, meant, []);
  });

  it.each([
    [`gate rz(t) a { U(0, 0, t) a; } ctrl @ rz(1) ${ON}`, `cp(1) ${ON}`],
    [`gate u3(t, f, l) a { U(t, f, l) a; } ctrl @ u3(1, 2, 3) ${ON}`, `ctrl @ U(1, 2, 3) ${ON}`],
    [`gate ch a, b { ctrl @ U(pi/2, 0, 0) a, b; } ch ${ON}`, `ctrl @ U(pi/2, 0, 0) ${ON}`],
  ])('is read as written, with a warning, where its meaning is open: %s', (source, meant) => {
    expectMeaning(BARE + source, meant, ['ambiguous-phase']);
  });

  it('has one warning beside the library, at its name', () => {
    check(`${V3}${CX.replace('cx', '«cx»')} cx ${ON}`, 'qiskit-phase', 'read as the standard cx');
  });

  it("is told of in an included file, and is not taken for Braket's", () => {
    const readInclude = () => ({ path: 'own.inc', text: `\n${CX}` });
    const source = `${BARE}«include "own.inc";» cx ${ON}`;
    check(source, 'qiskit-phase', 'In own.inc, line 2: This', { readInclude });
    expect(listing(`${BARE}${CX} h q[0]; cx ${ON}`)).toBe('h 0; cx 0,1');
  });

  it('leaves nothing of its trial runs in the circuit', () => {
    const source = `${BARE}gate rx(t) a { U(sqrt(t), 0, 0) a; } rx(4) q[2];`;
    expect(listing(source)).toBe('U(2,0,0) 2');
  });
});
