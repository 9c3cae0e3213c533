import { describe, expect, it } from 'vitest';
import { analyse, type AnalyseOptions } from '../../server/src/qasm/analyse';
import { lensAnchor, subjectAt } from '../../server/src/qasm/subject';
import { check, circuitIn, listing, V2, V3 } from './sources';

describe('checks', () => {
  it.each([
    ['«hh» q;', 'unknown-gate', 'no gate hh'],
    ['«qerg» r[2]; h r; cx r[0], r[1];', 'unknown-gate', 'qerg'],
    ['gate f a { «g» a; } gate g a { f a; } g q;', 'unknown-gate', 'before it is used'],
    ['h «r»[0];', 'unknown-name', 'r is not declared'],
    ['rz(«theta») q;', 'unknown-name', 'theta'],
    ['gate g a { cx a, «q»; }', 'unknown-name', 'not visible'],
    ['creg «q»[1];', 'duplicate-name', 'q is already'],
    ['gate g(a) «a» {}', 'duplicate-name', 'a is already'],
    ['gate g a {} gate «g» a {}', 'duplicate-name', 'g is already'],
    ['gate «U» a {}', 'duplicate-name', 'built in'],
    ['h «c»[0];', 'type-mismatch', 'a qubit is needed'],
    ['measure q -> «q»;', 'type-mismatch', 'a bit is needed'],
    ['rz(«q») q;', 'type-mismatch', 'a value is needed'],
    ['«c» q;', 'type-mismatch', 'a gate is needed'],
    ['gate g a { h «a[0]»; }', 'type-mismatch', 'no index'],
    ['«cx q[0];»', 'qubit-count', 'cx takes 2 qubits, but 1 was given.'],
    ['«rz q[0];»', 'parameter-count', 'rz takes 1 parameter, but 0 were given.'],
    ['rz(«sin(1, 2)») q;', 'parameter-count', 'sin takes 1 argument'],
    ['cx q[1], «q[1]»;', 'repeated-qubit', 'q[1] twice'],
    ['ccx q[2], q[1], «q»;', 'repeated-qubit', 'q[1] twice'],
    ['gate g a { cx a, «a»; }', 'repeated-qubit', 'a twice'],
    ['h «q[3]»;', 'index-out-of-range', 'q has 3 qubits, so the last is q[2]'],
    ['measure q[0] -> «c[5]»;', 'index-out-of-range', 'c has 3 bits'],
    ['qreg r[1]; cx q, «r»;', 'size-mismatch', 'q has 3 qubits, but r has 1'],
    ['measure q -> «c[0]»;', 'size-mismatch', '3 qubits into 1 bit'],
    ['gate g a { «g» a; } g q;', 'recursive-gate', 'g calls itself'],
    ['gate g a { «measure a -> c[0];» }', 'misplaced-statement', 'only apply other gates'],
    ['gate g a { «qreg r[1];» h r; }', 'misplaced-statement', 'top level'],
    ['rz(«1/0») q;', 'not-finite', 'by zero'],
    ['rz(«sqrt(-1)») q;', 'not-finite', 'not a number'],
    ['rz(«1e999») q;', 'not-finite', 'infinite'],
    ['gate f(t) a { rz(1/t) a; } gate g a { f(0) a; } «g q;»', 'not-finite', 'Inside g'],
    ['qreg r[«0»];', 'empty-register', 'no qubits'],
    ['gate «h» a {}', 'redefined-gate', 'replaces it'],
  ])('%s is %s in both versions', (source, code, message) => {
    check(V2 + source, code, message);
    check(V3 + source, code, message);
  });

  it.each([
    ['«c3x» q[0], q[1], q[2], $0;', 'unknown-gate', 'not in stdgates.inc'],
    ['«rzz»(1) q[0], q[1];', 'nonstandard-gate', 'not in stdgates.inc'],
    ['«sxdg» q; sxdg q;', 'nonstandard-gate', 'inverse of sx'],
    ['«h»;', 'qubit-count', 'h takes 1 qubit'],
    ['«ctrl(2) @ x q[0], q[1];»', 'qubit-count', 'takes 3 qubits'],
    ['«gphase;»', 'parameter-count', 'gphase takes 1'],
    ['h q[«0.5»];', 'type-mismatch', 'must be an integer'],
    ['qubit r; h «r[0]»;', 'type-mismatch', 'more indices'],
    ['h «q[-4]»;', 'index-out-of-range', 'q[-4]'],
    ['rz(«pi ^ 2») q;', 'type-mismatch', "'**'"],
    ['const int n = 1; «n» = 2;', 'type-mismatch', 'a constant'],
    ['int n = 1; qubit[«n»] r;', 'type-mismatch', 'a constant is needed'],
    ['c[0] = «h» q[0];', 'type-mismatch', 'gives no result'],
    ['qubit[«-1»] r; h r;', 'invalid-size', '-1'],
    ['const «int[0]» n = 1;', 'invalid-size', 'width'],
    ['«break;»', 'misplaced-statement', 'loop'],
    ['«return;»', 'misplaced-statement', 'subroutine'],
    ['for int i in [0:1] { h q[i]; } h q[«i»];', 'unknown-name', 'i is not declared'],
    ['int n; def f() { «n» = 1; }', 'unknown-name', 'not visible'],
    ['while (true) { h q; } h «q[3]»;', 'index-out-of-range', 'q[3]'],
    ['rx(«1/2» * pi) q;', 'integer-division', 'Write 1.0/2'],
  ])('%s is %s in OpenQASM 3', (source, code, message) => check(V3 + source, code, message));

  it('asks for the library once', () => {
    check('OPENQASM 2.0; qreg q[2]; «h» q; sx q;', 'missing-include', 'qelib1.inc');
    check('qubit[2] q; «h» q; sx q;', 'missing-include', 'stdgates.inc');
  });

  it('reports every fault, in the order of the text', () => {
    const { diagnostics, circuit } = analyse(`${V2} h q[9]; nope q; h q[; cx q[0];`);
    const codes = ['index-out-of-range', 'unknown-gate', 'syntax-error', 'qubit-count'];
    expect([diagnostics.map(({ code }) => code), circuit]).toEqual([codes, undefined]);
  });

  it('checks only the grammar when asked to', () => {
    const analysis = analyse(`${V2} nope r;`, { syntaxOnly: true });
    expect(analysis).toMatchObject({ diagnostics: [], circuit: undefined });
  });
});

describe('includes', () => {
  const withFiles = (files: Record<string, string>): AnalyseOptions => ({
    path: '/main',
    readInclude: (name, from = '') => {
      const path = from.replace(/[^/]*$/, name);
      return path in files ? { path, text: files[path] } : { error: 'no such file' };
    },
  });

  it('are found from the including file, and lend their operations its line', () => {
    const options = withFiles({
      '/lib/a': 'include "b";\n\n\nflip q[0];',
      '/lib/b': 'gate flip a { x a; }',
    });
    const source = `${V2}include "lib/a";\nflip q[1];`;
    expect(listing(source, options)).toBe('x 0; x 1');
    expect(circuitIn(source, options).operations.map(({ line }) => line)).toEqual([2, 3]);
  });

  it.each([
    [{}, 'include-failed', 'Cannot include a: no such file'],
    [{ '/a': 'include "b";', '/b': '\ninclude "a";' }, 'include-cycle', 'In b, line 2: a ends'],
    [{ '/a': 'include "main";', '/main': '' }, 'include-cycle', 'In a, line 1'],
    [{ '/a': '\n\ngate g a { h a }' }, 'missing-semicolon', 'In a, line 3'],
    [{ '/a': 'gate g a {\n nope a; }' }, 'unknown-gate', 'In a, line 2'],
    [{ '/a': 'gate g a {}\nh q[8];' }, 'index-out-of-range', 'In a, line 2'],
  ])('%j gives %s on the include statement', (files, code, message) => {
    check(`${V2}«include "a";» g q;`, code, message, withFiles(files));
  });

  it('fail without a reader', () => check(`${V2}«include "a";»`, 'include-failed'));

  it('stop at a limit when every file includes two more', () => {
    const text = 'include "a"; include "b";';
    const readInclude = (name: string, from = '') => ({ path: from + name, text });
    expect(analyse(V2 + text, { readInclude }).diagnostics[0].code).toBe('limit-exceeded');
  });
});

describe('subjectAt', () => {
  const subject = (marked: string) => {
    const text = marked.replace('|', '');
    const found = subjectAt(analyse(text), marked.indexOf('|'));
    return found && `${found.kind} ${text.slice(found.start, found.end)}`;
  };

  it.each([
    ['OPEN|QASM 2.0;', 'header OPENQASM 2.0;'],
    [`${V2}qreg re|g[2];`, 'register reg'],
    [`${V3}bit |flag;`, 'register flag'],
    [`${V2}h q[0];|cx q[0], q[1];`, 'gate cx'],
    [`${V2}cx q[0], q|[1];`, 'register q'],
    [`${V2}if (|c == 1) x q;`, 'register c'],
    [`${V2}gate b|ell a { h a; }`, 'gate bell'],
    [`${V2}gate bell a { |h a; }`, 'gate h'],
    [`${V2}gate bell q { h |q; }`, undefined],
    [`${V2}rz(p|i) q;`, undefined],
    [`${V2}// |h q;`, undefined],
  ])('%j is %s', (marked, expected) => expect(subject(marked)).toBe(expected));
});

describe('lensAnchor', () => {
  it.each([
    ['// a\nOPENQASM 3;\nqubit q;', 5, 16],
    ['// a\nqubit q;', 5, 13],
    ['// a', 0, 0],
  ])('of %j', (text, start, end) => expect(lensAnchor(analyse(text))).toEqual({ start, end }));
});
