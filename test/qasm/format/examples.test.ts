import { describe, expect, it } from 'vitest';
import { formatQasm } from '../../../server/src/qasm/format/format';

function check(source: string, expected: string, indent?: string) {
  expect(formatQasm(source, indent).text).toBe(expected);
  expect(formatQasm(expected, indent).edits).toEqual([]);
}

describe('a statement', () => {
  it.each([
    ['OPENQASM   3.0 ;', 'OPENQASM 3.0;'],
    ['include"stdgates.inc";', 'include "stdgates.inc";'],
    ['qreg q [ 2 ] ;', 'qreg q[2];'],
    ['qubit [2*n]q;', 'qubit[2 * n] q;'],
    ['const complex [ float[64] ]z=1+2.5 im;', 'const complex[float[64]] z = 1 + 2.5 im;'],
    ['input  angle[20]θ;', 'input angle[20] θ;'],
    ['array[int,2,2]a={ {1,-2},{3,4,} };', 'array[int, 2, 2] a = {{1, -2}, {3, 4,}};'],
    ['let a=b++c[ { 0,1 } ]++d[1 : -1 : 0];', 'let a = b ++ c[{0, 1}] ++ d[1:-1:0];'],
    ['a[ : ,1: ]<<=b[ :n-1];', 'a[:, 1:] <<= b[:n - 1];'],
    ['u3 (pi/2,- pi,1e-3)q [0];', 'u3(pi / 2, -pi, 1e-3) q[0];'],
    ['ctrl (2)@inv@pow (-1)@x $0,$1,$2;', 'ctrl(2) @ inv @ pow(-1) @ x $0, $1, $2;'],
    ['gphase (-t);', 'gphase(-t);'],
    ['x [20 dt]q;', 'x[20 dt] q;'],
    ['delay [1 ns]s;', 'delay[1 ns] s;'],
    ['measure q->c;', 'measure q -> c;'],
    ['c[0]=measure  q[0];', 'c[0] = measure q[0];'],
    ['a=b- -c- - -d;', 'a = b - -c - - -d;'],
    ['a=(b)-c[0]-1**-2;', 'a = (b) - c[0] - 1 ** -2;'],
    ['a=! b&&~ c<-d||e!=(f);', 'a = !b && ~c < -d || e != (f);'],
    ['a=int [8] (b)+float (c)+f (d);', 'a = int[8](b) + float(c) + f(d);'],
    ['a=durationof ( { x $0;y $0; } )-1ns;', 'a = durationof({x $0; y $0;}) - 1ns;'],
    ['return-1;', 'return -1;'],
    ['return(1);', 'return (1);'],
    [
      'extern f (readonly array[int,#dim=1])->bit;',
      'extern f(readonly array[int, #dim = 1]) -> bit;',
    ],
    ['OPENQASM 2.0;opaque g (a)b,c;', 'OPENQASM 2.0;\nopaque g(a) b, c;'],
    ['OPENQASM 2.0;rz(2^-a)box; ;', 'OPENQASM 2.0;\nrz(2 ^ -a) box;;'],
    [
      'OPENQASM 2.0;include "hqslib1.inc";creg a[1];if(a!=0)a=~a^1;',
      'OPENQASM 2.0;\ninclude "hqslib1.inc";\ncreg a[1];\nif (a != 0) a = ~a ^ 1;',
    ],
    ['h\nq\n[0]\n;', 'h q[0];'],
  ])('%j', (source, expected) => check(source, `${expected}\n`));

  it.each([
    ['barrier a,\nb,\n      c;', 'barrier a,\n  b,\n  c;'],
    ['a=b\n+c+\nd;', 'a = b\n  + c +\n  d;'],
    ['array[int,1,1] a={\n{\n1\n},\n};', 'array[int, 1, 1] a = {\n  {\n    1\n  },\n};'],
    ['def f(\nint a,\nint b\n){end;}', 'def f(\n  int a,\n  int b\n) {\n  end;\n}'],
  ])('keeps the line breaks of %j', (source, expected) => check(source, `${expected}\n`));
});

describe('a compound statement', () => {
  it.each([
    ['gate g(t)a,b\n{h a;cx a,b;}', 'gate g(t) a, b {\n  h a;\n  cx a, b;\n}'],
    ['gate g a{\n\n}', 'gate g a { }'],
    ['OPENQASM 2.0;\ngate g a{h a;} ;', 'OPENQASM 2.0;\ngate g a {\n  h a;\n};'],
    ['if(c==1)x q;', 'if (c == 1) x q;'],
    ['if(c)\nx q;else y q;', 'if (c)\n  x q;\nelse y q;'],
    [
      'if(a){end;}\nelse\nif(b){}else{end;}',
      'if (a) {\n  end;\n} else if (b) { } else {\n  end;\n}',
    ],
    ['if(a)if(b)x q;else y q;', 'if (a)\n  if (b) x q;\n  else y q;'],
    [
      'for int i in[0:3]{while(a){break;}}',
      'for int i in [0:3] {\n  while (a) {\n    break;\n  }\n}',
    ],
    ['for int i in{1,2}-i;', 'for int i in {1, 2} -i;'],
    ['for int i in 1\u00a0s q;', 'for int i in 1\n  s q;'],
    [
      'switch(a){case-1,2{end;}default{}}',
      'switch (a) {\n  case -1, 2 {\n    end;\n  }\n  default { }\n}',
    ],
    ['box [1ns]{{end;}}', 'box[1ns] {\n  {\n    end;\n  }\n}'],
  ])('%j', (source, expected) => check(source, `${expected}\n`));
});

describe('what is kept as written', () => {
  it.each([
    ['  pragma  a+b ;{ \nh q;', 'pragma  a+b ;{ \nh q;'],
    ['{@a  b,c\n@d\nh q;}', '{\n  @a  b,c\n  @d\n  h q;\n}'],
    ['if(a)\n@b\nh q;', 'if (a)\n  @b\n  h q;'],
    ['cal\n{ a=b;{\n\n\n   } }h q;', 'cal { a=b;{\n\n\n   } }\nh q;'],
    ['defcal measure (int a)$0->bit{\n\tb(); }', 'defcal measure(int a) $0 -> bit {\n\tb(); }'],
  ])('%j', (source, expected) => check(source, `${expected}\n`));
});

describe('a comment', () => {
  it.each([
    ['  //noisefold.shots:  10\nh q;', '//noisefold.shots:  10\nh q;'],
    ['h q;x q;//a', 'h q;\nx q; //a'],
    ['{//a\n//b\nh q;\n\n//c\n\n}   //d', '{ //a\n  //b\n  h q;\n\n  //c\n} //d'],
    ['/*a*/h q;/*b*/x q;', '/*a*/ h q; /*b*/\nx q;'],
    ['rz(/*a*/1/*b*/)/*c*/q/*d*/;', 'rz(/*a*/ 1 /*b*/) /*c*/ q /*d*/;'],
    ['a=b/ /*c*/d;', 'a = b / /*c*/ d;'],
    ['cx a,//b\n//c\nd;', 'cx a, //b\n  //c\n  d;'],
    ['gate g a//b\n{/*c*/}', 'gate g a //b\n{ /*c*/ }'],
    ['if(a){}//b\nelse{}', 'if (a) { } //b\nelse { }'],
    ['{\n    /* a\n     * b\n     */h q;}', '{\n    /* a\n     * b\n     */\n  h q;\n}'],
    [
      'cx a,b;    // c\nh a;       // d\n           // e\nh b;  // f',
      'cx a, b; // c\nh a;     // d\n         // e\nh b; // f',
    ],
  ])('%j', (source, expected) => check(source, `${expected}\n`));
});

describe('a file', () => {
  it('keeps single blank lines between statements', () => {
    check('\n\nh q; \n \n\n\n{\n\nx q;\n\n}\n\n\n', 'h q;\n\n{\n  x q;\n}\n');
  });

  it.each(['\r\n', '\r'])('keeps the line ending %j', (end) => {
    check(`//a${end.repeat(3)}{h q;}`, ['//a', '', '{', '  h q;', '}', ''].join(end));
  });

  it('keeps mixed line endings', () => check('h q; \nx q; \r\n', 'h q;\nx q;\r\n'));
  it('keeps a byte-order mark', () => check('\ufeff h q;', '\ufeffh q;\n'));
  it('may be empty', () => check(' \n\n', ''));
  it('takes any indent', () => check('{{h q;}}', '{\n\t{\n\t\th q;\n\t}\n}\n', '\t'));
});

describe('a syntax error', () => {
  it.each([
    ['h  a;\n   cx  a,,/*c*/b ;\n   h  b;', 'h a;\n   cx  a,,/*c*/b ;\nh b;\n'],
    ['h  a;\n cx  a,b   // c\n h  b;', 'h a;\n cx  a,b   // c\nh b;\n'],
    ['gate g a{\nh  a;\nrz(  ;\nx  a;}', 'gate g a {\n  h a;\nrz(  ;\n  x a;\n}\n'],
    ['h  a;\nd=durationof({x  $0});', 'h a;\nd=durationof({x  $0});'],
    ['h  a;\ngate g a{\n    h  a;\nx  a;\n', 'h a;\ngate g a{\n    h  a;\nx  a;\n'],
    ['gate g a\n    h  a;\n}\nx  a;', 'gate g a\n    h  a;\n}\nx a;\n'],
    ['h  a;\ncal {  b', 'h a;\ncal {  b'],
    ['h  a; /* b  ', 'h a; /* b  '],
    ['h  a;\ninclude  "b; \nh  a;', 'h a;\ninclude  "b; \nh a;\n'],
  ])('leaves its statement in %j', (source, expected) => {
    check(source, expected);
    expect(formatQasm(source).errors).toHaveLength(1);
  });

  it('leaves the whole file when there are too many to report', () => {
    expect(formatQasm(`h  q;\n${'h  q\n'.repeat(600)}`).edits).toEqual([]);
  });

  it('is not the same as an unknown name', () => check('nope  q;', 'nope q;\n'));
});
