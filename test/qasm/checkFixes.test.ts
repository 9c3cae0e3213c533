import { describe, expect, it } from 'vitest';
import { analyse } from '../../server/src/qasm/analyse';
import { closestName } from '../../server/src/qasm/spelling';
import { fixed, V2, V3 } from './sources';
import { KINDS_OF_SLIP, NEW_STYLE, OLD_STYLE, typosIn } from './typos';

describe('closestName', () => {
  it.each([
    ['thetta', ['phi', 'theta'], 'theta'],
    ['tehta', ['theta'], 'theta'],
    ['H', ['x', 'h'], 'h'],
    ['cxx', ['rxx', 'ccx'], 'ccx'],
    ['r', ['q'], undefined],
    ['alpha', ['gamma', 'alpha'], undefined],
  ])('of %s among %j is %s', (name, names, meant) => expect(closestName(name, names)).toBe(meant));
});

describe('a quick fix', () => {
  /** `‹wrong|right›` marks what the fix changes. */
  const expectMended = (marked: string) => {
    const [wrong, right] = ['$1', '$2'].map((side) => marked.replace(/‹([^|]*)\|([^›]*)›/g, side));
    expect(analyse(wrong).diagnostics).toHaveLength(1);
    expect(fixed(wrong)).toBe(right);
    expect(analyse(right).diagnostics).toEqual([]);
  };

  it.each([
    '‹hh|h› q;',
    '‹H|h› q;',
    '‹cnot|cx› q[0], q[1];',
    '‹Toffoli|ccx› q[0], q[1], q[2];',
    '‹rrz|rz›(1) q[0];',
    'gate bell a, b { cx a, b; } ‹bel|bell› q[0], q[1];',
    'h ‹r|q›[0];',
    'qreg data[1]; h ‹dat|data›;',
    'gate g(theta) a { rz(‹thta|theta›) a; }',
    'rz(‹PI|pi›) q;',
    'rz(‹sqr|sqrt›(2)) q;',
    '‹qerg|qreg› r[2]; h r;',
    '‹barier|barrier› q;',
    '‹mesure|measure› q -> c;',
    '‹gat|gate› g a, b { cx a, b; }',
    'h q[0]‹|;›\nx q;',
    'h q[0]‹:|;›\nx q;',
    'cx q[0]‹|,› q[1];',
    'h q[0‹|]›;',
    'h q[0‹)|]›;',
    'rz(pi/2‹|)› q;',
    'rz(‹−|-›1) q;',
    'gate g a {\n  h a;‹|\n}›\ng q;',
    'gate g a‹| {›\n  h a;\n}\ng q;',
    'gate g a {\n  h a;\n‹]|}›\ng q;',
    'gate g a {\n  h a;\n}\n‹}|›',
  ])('mends %j in both versions', (marked) => {
    expectMended(V2 + marked);
    expectMended(V3 + marked);
  });

  it.each([
    `${V3}rx(‹1|1.0›/2 * pi) q;`,
    `${V3}const int n = 1; rx(‹n|float(n)›/2) q;`,
    `${V3}rz(pi ‹^|**› 2) q;`,
    `${V2}rz(pi ‹**|^› 2) q;`,
    `${V3}‹qubit r[2]|qubit[2] r›; h r;`,
    `${V3}rz(‹ln|log›(2)) q;`,
    `${V3}‹qbit|qubit›[2] r; h r;`,
    `${V3}‹flaot|float› t = 1; rz(t) q;`,
    `${V3}‹whlie|while› (false) { h q; }`,
    `${V3}‹crx(1, q[0], q[1])|crx(1) q[0], q[1]›;`,
    `${V3}def f(int n, qubit a) {} ‹f(1) q[0]|f(1, q[0])›;`,
    `${V3}const int n = ‹pi|int(pi)›;`,
    `${V3}switch (‹c|uint(c)›) { case 0 {} }`,
    `${V3}for ‹|int ›i in [0:1] { h q[i]; }`,
    'OPENQASM 3.0;‹|\r\ninclude "stdgates.inc";›\r\nqubit q; h q; x q;',
    'OPENQASM 2.0;‹|\ninclude "qelib1.inc";›\nqreg q[1]; h q;',
    '// first\n‹|include "stdgates.inc";\n›qubit q; h q;',
    '// first\n‹|OPENQASM 2.0;\n›include "qelib1.inc"; qreg q[1]; h q;',
    'OPENQASM 2.0; include "‹qelib.inc|qelib1.inc›"; qreg q[1]; h q;',
    'OPENQASM 3.0; include "‹stdgates|stdgates.inc›"; qubit q; h q;',
    '‹OPENQASM 4;|OPENQASM 3.0;› qubit q;',
  ])('mends %j', expectMended);

  it.each(['frobnicate q;', 'csdg2x(1) q;', 'rz(omega) q;'])('is not guessed for %s', (source) => {
    expect(analyse(V3 + source).diagnostics.map(({ fixes }) => fixes)).toEqual([undefined]);
  });
});

describe.each([
  ['OpenQASM 2', OLD_STYLE],
  ['OpenQASM 3', NEW_STYLE],
])('one typo in %s', (_, source) => {
  it('is the only fault of the file', () => expect(analyse(source).diagnostics).toEqual([]));

  it.each(KINDS_OF_SLIP)(
    'gives one diagnostic at most, and hides no other: any token %s',
    (kind) => {
      const typos = typosIn(source, kind);
      const cascades = typos.filter(({ text }) => {
        const { diagnostics } = analyse(`${text}qreg last[1];\nh last[9];\n`);
        return diagnostics.length > 2 || !diagnostics.at(-1)?.message.includes('last[9]');
      });
      expect(typos.length).toBeGreaterThan(30);
      expect(cascades.map(({ line }) => line)).toEqual([]);
    },
  );

  it.each(KINDS_OF_SLIP.filter((kind) => /stray|misspelt/.test(kind)))(
    'is never missed: any token %s',
    (kind) => {
      const missed = typosIn(source, kind).filter(
        ({ text }) => analyse(text).diagnostics.length === 0,
      );
      expect(missed.map(({ line }) => line)).toEqual([]);
    },
  );
});
