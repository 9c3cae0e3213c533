import { describe, expect, it } from 'vitest';
import { analyse } from '../../server/src/qasm/analyse';
import { formatQasm } from '../../server/src/qasm/format/format';
import { expectFault, lowered, valueOf, withInputs } from './lower/support';
import { check, fixed, listing, V2, V3 } from './sources';

const unmarked = (marked: string) => marked.replace(/[«»]/g, '');

describe("Qiskit's invalid exports", () => {
  const frozen = (angle: string) =>
    `(param0) q0,q1 { h q1; cx q0,q1; rz(${angle}) q1; cx q0,q1; h q1; }`;
  const rzx = (angle: number) => `h 1; cx 0,1; rz(${angle}) 1; cx 0,1; h 1`;

  it.each([
    [`${V2}gate g(param0) a { y a; } g(«XY») q[0]; g(IZ) q[1];`, 'ignored', 'y 0; y 1'],
    [`${V3}gate g(_gate_p_0, _gate_p_1) a { y a; } g(«-», l) q[0];`, 'ignored', 'y 0'],
    [`${V2}gate g(param0,param1) a { y a; } g(«+»,r) q[0];`, 'ignored', 'y 0'],
    [`${V2}gate g(s,t,u) a { y a; } g(1.0,«1e-05-0.8j»,-1e-05j) q[0];`, 'ignored', 'y 0'],
    [`${V3}gate g(s) a { y a; } g(«(0.6+0.8j)») q[0];`, 'ignored', 'y 0'],
    [
      `${V2}gate g a, b { «reset a;» reset b; h a; } g q[2], q[0];`,
      'each call',
      'reset 2; reset 0; h 2',
    ],
    [
      `${V2}gate «rzx»${frozen('-1')} gate rzx${frozen('1')}
       gate ecr q0,q1 { rzx(1) q0,q1; x q0; rzx(-1) q0,q1; } ecr q[0],q[1];`,
      'angle of each call',
      `${rzx(1)}; x 0; ${rzx(-1)}`,
    ],
    [
      `${V2}gate «g»(param0) a { rz(1) a; } g(1) q[0]; g(2) q[1];`,
      'does the same',
      'rz(1) 0; rz(1) 1',
    ],
  ])('%j runs, with one warning, also once formatted', (marked, message, operations) => {
    check(marked.replace('g(IZ)', 'g(XY)'), 'nonstandard-construct', message);
    const { text, errors } = formatQasm(unmarked(marked));
    expect([listing(unmarked(marked)), listing(text)]).toEqual([operations, operations]);
    expect([errors, formatQasm(text).text]).toEqual([[], text]);
  });

  it.each([
    [`${V2}gate g(param0) a { rz(param0) a; } g(«1.0j») q[0];`, 'syntax-error', 'transpile'],
    [`${V3}complex z = 1 + «2e-3j»;`, 'syntax-error', "'2e-3im'"],
    [`${V2}gate g(param0) a { rz(param0) a; } g(«XY») q[0];`, 'unknown-name', 'XY'],
    [`${V2}gate g(t) a { x a; } g(«r») q[0];`, 'unknown-name', 'r is not declared'],
  ])('%j is an error', (marked, code, message) => check(marked, code, message));

  it.each(['inv @ g', 'pow(2) @ g', 'ctrl @ g q[1],'])('%s cannot be run if g resets', (call) => {
    expectFault(`${V3}gate g a { reset a; } «${call} q[0];»`, 'cannot-run', 'not unitary');
  });
});

describe("the QDK's library", () => {
  it('measures and resets', () => {
    const source = 'include "qdk.inc"; include "qdk.inc"; if (mresetz_checked(q[1]) == 1) x q[0];';
    expect(lowered(source)).toBe('M 1>3; reset 1; if 3=1 {x 0}');
  });
});

describe('an input angle', () => {
  it.each([
    ['angle', '-0.5', '-0.5 becomes 5.783'],
    ['angle', '2*pi', '6.283 becomes 0'],
    ['angle[3]', '6.2', '6.2 becomes 0'],
    ['array[angle, 2]', '{1, 7}', '7 becomes 0.7168'],
  ])('of type %s wraps %s, with a warning', (type, th, message) => {
    check(`${V3}input ${type} «th»;`, 'wrapped-input', message, withInputs({ th }));
  });

  it('is kept by the fix', () => {
    const options = withInputs({ th: '-0.5' });
    const [{ fixes }] = analyse('input angle[20] th;', options).diagnostics;
    expect(fixes?.[0].edits).toEqual([{ start: 6, end: 15, text: 'float' }]);
    expect(valueOf('th', 'input float th;', options)).toBe(-0.5);
  });

  it.each(['0', '6.28', 'pi'])('%s needs no warning', (th) => {
    expect(analyse('input angle th;', withInputs({ th })).diagnostics).toEqual([]);
  });
});

describe('habits of other languages', () => {
  it.each([
    [V3, 'if (c[0] «=» 1) x q[0];', "'=='", 'if (c[0] == 1) x q[0];'],
    [V2, 'if (c «=» 1) x q[0];', "'=='", 'if (c == 1) x q[0];'],
    [V3, 'while (false && (c «=» 1)) {}', "'=='", 'while (false && (c == 1)) {}'],
    [V3, 'rx(«+»1) q;', 'as a sign', 'rx(1) q;'],
    [V2, 'u2(1, 2 * «+»pi) q;', 'as a sign', 'u2(1, 2 * pi) q;'],
    [V3, 'for i in «range(3)» { x q[i]; }', 'no range()', 'for i in [0:2] { x q[i]; }'],
    [V3, 'for int i in «range(1, 3)» x q[i];', 'no range()', 'for int i in [1:2] x q[i];'],
  ])('%#: %s%s', (header, marked, message, mended) => {
    check(header + marked, 'syntax-error', message);
    expect(fixed(header + unmarked(marked))).toBe(header + mended);
  });

  it("a parameter's name is not taken for a comparison", () => {
    const [{ message }] = analyse(`${V3}if (c[0]) rx(theta = 1) q;`).diagnostics;
    expect(message).toContain("Expected ')'");
  });

  it.each(['ctrl @ x q[0], q[1];', 'inv @ s q;', 'pow(2) @ s q;'])(
    '%s asks once for version 3',
    (line) => {
      const [{ message }] = analyse(V2 + line).diagnostics;
      expect(message.match(/OPENQASM 3\.0;/g)).toHaveLength(1);
    },
  );

  it.each(['ccz', 'CCZ', 'mcx', 'c3z', 'dcx', 'ct', 'cv', 'sy', 'crzz', 'iswapdg', 'r'])(
    '%s is not mended into another gate',
    (name) => {
      const [diagnostic] = analyse(`${V3}${name} q[0], q[1], q[2];`).diagnostics;
      expect(diagnostic).toMatchObject({ code: 'unknown-gate' });
      expect(diagnostic.fixes).toBeUndefined();
    },
  );
});
