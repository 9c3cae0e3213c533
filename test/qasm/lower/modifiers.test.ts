import { describe, expect, it } from 'vitest';
import type { Gate } from '../../../server/src/circuit/circuit';
import { unitaryOf } from '../../../server/src/circuit/synthesis/unitary';
import { distance } from '../../../server/src/numerics/complexMatrix';
import { circuitIn, V3 } from '../sources';
import { expectFault, lowered } from './support';

describe('modifiers', () => {
  it.each([
    ['ctrl @ x q[2], q[0];', 'cx 2,0'],
    ['const int n = 2; ctrl(n) @ x q[0], q[1], q[2];', 'ccx 0,1,2'],
    ['negctrl @ ctrl @ y q[0], q[1], q[2];', '[01]y 0,1,2'],
    ['ctrl @ z q[0:1], q[2];', 'cz 0,2; cz 1,2'],
    ['gate g a, b { s a; cx a, b; } inv @ g q[0], q[1];', 'cx 0,1; sdg 0'],
    ['pow(-2) @ t q[0]; pow(0) @ x q[0];', 'tdg 0; tdg 0'],
    ['for int i in [1:2] pow(i) @ x q[i];', 'x 1; x 2; x 2'],
    ['pow(0.5) @ z q[0];', 's 0'],
    ['ctrl @ gphase(0.5) q[1]; gphase(1);', 'p(0.5) 1'],
    [
      'gate g a { gphase(0.5); } gate k a { g a; inv @ gphase(0.25); } ctrl @ k q[0], q[1];',
      'p(0.25) 0',
    ],
    ['gate g a { x a; } gphase(1); ctrl @ g q[0], q[1];', 'cx 0,1'],
    ['c[0] = measure q[0]; pow(int(c[0])) @ x q[1];', 'M 0>0; if 0=1 {x 1}'],
  ])('%s', (source, operations) => expect(lowered(source)).toBe(operations));

  const matrixOf = (source: string) => {
    const definition = 'gate g a, b { gphase(0.4); h a; ctrl @ ry(0.7) a, b; inv @ t b; }';
    return unitaryOf(circuitIn(V3 + definition + source).operations as Gate[], [0, 1, 2]);
  };

  it.each([
    // The specification's U is exp(iθ/2) times the matrix that cu applies.
    ['ctrl @ U(1, 2, 3) q[0], q[1];', 'cu(1, 2, 3, 0.5) q[0], q[1];'],
    ['gate k a { U(pi, 0, pi) a; gphase(-pi/2); } ctrl @ k q[0], q[1];', 'cx q[0], q[1];'],
    ['ctrl @ pow(3) @ pow(1.0/3) @ g q[0], q[1], q[2];', 'ctrl @ g q[0], q[1], q[2];'],
    ['ctrl @ pow(-0.5) @ g q[0], q[1], q[2];', 'inv @ pow(0.5) @ ctrl @ g q[0], q[1], q[2];'],
    ['ctrl @ pow(0.5) @ pow(2) @ x q[0], q[1];', ''],
    ['ctrl @ pow(2) @ pow(0.5) @ x q[0], q[1];', 'cx q[0], q[1];'],
  ])('%s is %s', (source, equal) => {
    expect(distance(matrixOf(source), matrixOf(equal))).toBeLessThan(1e-10);
  });

  it('give every gate the line of the call', () => {
    const { operations } = circuitIn(`${V3}\nctrl @ gphase(1) q[0];\npow(0.3) @ swap q[0], q[1];`);
    expect([...new Set(operations.map(({ line }) => line))]).toEqual([3, 4]);
  });

  it('cannot take a root of too wide a gate', () => {
    const wide = 'qubit[4] r; gate g a, b, d, e, f, i, j { cx a, b; cx d, e; ccx f, i, j; }';
    const call = '«pow(0.5) @» g q[0], q[1], q[2], r[0], r[1], r[2], r[3];';
    expectFault(V3 + wide + call, 'cannot-run', 'spans 7');
  });
});
