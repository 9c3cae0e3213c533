import { describe, expect, it } from 'vitest';
import { analyse } from '../../server/src/qasm/analyse';
import { LineIndex } from '../../server/src/qasm/lines';
import { QasmParser } from '../../server/src/qasm/syntax/statementRules';
import type { Node } from '../../server/src/qasm/syntax/tree';
import { childrenOf } from '../../server/src/qasm/syntax/walk';
import { check, listing, V2, V3, WHOLE_LANGUAGE } from './sources';

const statementsOf = (text: string) => analyse(text, { syntaxOnly: true }).program.statements;

describe('the grammar', () => {
  it('has no ambiguity that Chevrotain can find', () => {
    expect(() => new QasmParser(true)).not.toThrow();
  });

  it('takes the whole language', () => {
    const { diagnostics, program } = analyse(WHOLE_LANGUAGE);
    expect(diagnostics.map(({ code }) => code)).toEqual(['missing-input']);
    expect(program.comments.map(({ text }) => text)).toEqual(['// the header', '/* types */']);
  });

  it('nests the spans of nodes, and gives each name its own', () => {
    const visit = (node: Node) => {
      const text = WHOLE_LANGUAGE.slice(node.start, node.end);
      expect(text).toMatch(/^\S(.*\S)?$/s);
      if (node.kind === 'identifier') expect(text).toBe(node.name);
      if (node.kind === 'text') expect(text.slice(1, -1)).toBe(node.text);
      for (const child of childrenOf(node)) {
        expect([child.start >= node.start, child.end <= node.end], text).toEqual([true, true]);
        visit(child);
      }
    };
    statementsOf(WHOLE_LANGUAGE).forEach(visit);
  });

  it.each([
    ['a - b - c * d', '((a - b) - (c * d))'],
    ['-a ** b ** -c', '(-(a ** (b ** (-c))))'],
    ['a || b && c | d ^ e & f', '(a || (b && (c | (d ^ (e & f)))))'],
    ['a & b == c < d << e + f', '(a & (b == (c < (d << (e + f)))))'],
    ['a * b + c >> d != e', '((((a * b) + c) >> d) != e)'],
  ])('groups %s as %s', (source, grouped) => {
    const show = (node: Node): string => {
      if (node.kind === 'binary')
        return `(${show(node.left)} ${node.operator} ${show(node.right)})`;
      if (node.kind === 'unary') return `(${node.operator}${show(node.operand)})`;
      return node.kind === 'identifier' ? node.name : childrenOf(node).map(show).join();
    };
    expect(show(statementsOf(`${source};`)[0])).toBe(grouped);
  });

  it.each([
    ['f(1);', 'expression'],
    ['f(1) q;', 'gateCall'],
    ['f[1] q;', 'gateCall'],
    ['f[1] = q;', 'assignment'],
    ['f(durationof({ x $0; }));', 'expression'],
    ['int[8](x);', 'expression'],
    ['int[8] x;', 'declaration'],
    ['ctrl @x a, b;', 'gateCall'],
    ['pragmatic q;', 'gateCall'],
  ])('reads %s as %s', (source, kind) => {
    expect(statementsOf(source).map((statement) => statement.kind)).toEqual([kind]);
  });

  it('gives plain gate calls the tree that the full rules give', () => {
    const angles = ['-3*pi/4', 'pi*-0.5, -t', '-2**2', 'a*b+c', 'a/f(1)', '1*2*3*4*5*6', '--1'];
    for (const call of [
      ...angles.map((angle) => `r(${angle}) q[0];`),
      'h q[0];',
      'cu(1, 2.5,3 , 4e1) q[0] , r[12];',
    ]) {
      const [conditional] = statementsOf(`if (c) ${call}`);
      const [plain] = statementsOf(`       ${call}`);
      expect(conditional).toMatchObject({ whenTrue: plain });
    }
  });
});

describe('versions', () => {
  it('leaves the keywords of OpenQASM 3 free in OpenQASM 2', () => {
    const source = `${V2} qreg input[1]; creg bit[1];
      gate box(angle) in, ctrl { crz(angle^2) ctrl, in; } gate gphase cal { x cal; }
      box(3) input[0], q[0]; gphase input; measure input -> bit;`;
    expect(listing(source)).toBe('crz(9) 0,3; x 3; measure 3>3');
  });

  it('takes names that start with a keyword, and Unicode names', () => {
    const source = `${V3} gate gate_layer(θ, pi2) measured { rz(θ + pi2) measured; } gate_layer(1, 2) q[0];`;
    expect(listing(source)).toBe('rz(3) 0');
  });

  it.each([
    ['include "qelib1.inc"; qreg in[1]; h in;', 2, ['missing-header']],
    ['qreg q[1]; U(1/2, 2^3, 0) q;', 2, ['missing-header']],
    ['include "stdgates.inc"; qreg q[1]; h q;', 3, []],
    ['include "qelib1.inc"; qubit q; h q;', 3, []],
    ['qreg q[1]; creg c[1]; c = measure q;', 3, []],
    ['// OPENQASM 2.0;\nqubit q;', 3, []],
    ['\ufeff/* first */ OPENQASM 2.0;;', 2, []],
    ['', 3, []],
  ])('reads %j as version %i', (source, version, codes) => {
    const analysis = analyse(source);
    expect([analysis.version, analysis.diagnostics.map(({ code }) => code)]).toEqual([
      version,
      codes,
    ]);
  });

  it.each([
    ['qubit[«2»] r;', 'OpenQASM 3'],
    ['for int «i» in [0:3] { h q[i]; }', 'OpenQASM 3'],
    ['c «=» measure q;', 'OpenQASM 3'],
    ['rz(2 «**» 2) q;', "'^'"],
    ['«measure q;»', 'needs a target'],
    ['h q[«-1»];', 'plain integer'],
    ['qreg «r»; h r;', 'needs a size'],
    ['if («c») x q;', 'register == integer'],
    ['if (c == 1) «{ x q; }»', 'no braces'],
  ])('refuses %s in OpenQASM 2', (source, message) => check(V2 + source, 'syntax-error', message));

  it('refuses a header that is unknown or late', () => {
    check('«OPENQASM 4.0;»', 'unknown-version');
    check('qubit q; «OPENQASM 3.0;»', 'misplaced-statement');
  });
});

describe('one slip gives one diagnostic', () => {
  it.each([
    'h q[0]«»\ncx q[0], q[1];',
    'h q[0]«» // comment\n\nmeasure q -> c;',
    'h q[0]«» cx q[0], q[1];',
    'barrier«»\nh q;',
    'qreg r[2]«»\nh r;',
    'gate g a { h a«» }\ng q;',
    'h q«»',
  ])('a missing semicolon in %j', (source) => {
    check(V2 + source, 'missing-semicolon');
    check(V3 + source, 'missing-semicolon');
  });

  it.each([
    ['cx q[0] «q»[1];', "Expected ',' or ';', but found 'q'"],
    ['cx q[0], q[1«;»', "Expected ']'"],
    ['cx q[0], q[1«»\n', "Expected ']'"],
    ['rz(pi/2 «q»[0];', "Expected ')'"],
    ['rz(pi/«)» q[0];', 'Expected an expression'],
    ['rz(«1.2.3») q[0];', 'not a number'],
    ['rz(«−1») q[0];', 'U+2212'],
    ['h q[0]«?»;', "'?'"],
    ['qreg r2«]»;\nh r;', "Expected ';'"],
    ['qreg r[2«;»\nh r;', "Expected ']'"],
    ['include «"more.inc;»\nmore q;', 'no closing "'],
    ['gate g a «{»\n  h a;\ng q;', "no closing '}'"],
    ['gate g a «{» h a;\ng q;', "no closing '}'"],
    ['gate g a«»\n  h a;\n}\ng q;', "Expected '{'"],
    ['gate g(t «a» {\n  rz(t) a;\n}\ng(1) q;', "Expected ')'"],
    ['gate g a {\n  rz(«;»\n  h a;\n}\ng q;', 'Expected'],
    ['«gat» g a, b {\n  cx a, b;\n}\ng q[0], q[1];', "Did you mean 'gate'?"],
    ['«}»', 'Expected a statement'],
  ])('%j, and what follows is still checked', (source, message) => {
    for (const header of [V2, V3]) {
      check(`${header}${source}\nh q;`, 'syntax-error', message);
      const { diagnostics } = analyse(`${header}${source.replace(/[«»]/g, '')}\nh q[7];`);
      expect(diagnostics.map(({ code }) => code)).toEqual(['syntax-error', 'index-out-of-range']);
    }
  });

  it.each([
    'if (c == «)» { x q; } else { y q; }',
    'for int i in [0:2 «{»\n  x q[i];\n}',
    'array[int, 2] a = {1 «2»};\na[0] = 1;',
    'switch (1) { case 1,«,» { x q; } default { y q; } }',
    'def f(int a «b»,\n  int d) {\n  return;\n}',
    'h «bit»;',
    'cal «{» play;',
    'h q; «/*» h q;',
  ])('%j', (source) => check(V3 + source, 'syntax-error'));

  it('keeps a statement that only lacks its semicolon, and invents nothing', () => {
    expect(statementsOf('h q\nx q[;\ny q;')).toMatchObject([
      { kind: 'gateCall', start: 0, end: 3 },
      { kind: 'broken', start: 4, end: 9, names: ['x', 'q'] },
      { kind: 'gateCall', start: 10, end: 14 },
    ]);
  });
});

describe('LineIndex', () => {
  it('ends a line at \\n, \\r\\n and \\r', () => {
    const lines = new LineIndex('a\nb\r\nc\rde');
    const places = [0, 1, 2, 4, 5, 7, 9].map((offset) => Object.values(lines.position(offset)));
    expect(places.join(' ')).toBe('1,1 1,2 2,1 2,3 3,1 4,1 4,3');
  });
});
