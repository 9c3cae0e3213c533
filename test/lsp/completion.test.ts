import { describe, expect, it } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { OPTION_NAMES, OPTIONS } from '../../server/src/jobs/options';
import { analyse } from '../../server/src/qasm/analyse';
import { identifiersIn } from '../../server/src/qasm/query/names';
import { WHOLE_LANGUAGE } from '../qasm/sources';
import { body, check, type Setting, V2, V3 } from './check';

async function labels(marked: string, setting?: Setting, trigger?: string) {
  const context = trigger && { triggerKind: 2, triggerCharacter: trigger };
  const { items } = await (await check(marked, setting)).ask('completion', { context });
  return items.toSorted((a, b) => a.sortText.localeCompare(b.sortText)).map(({ label }) => label);
}

/** The text once the item is accepted. */
async function complete(marked: string, label: string, setting?: Setting) {
  const { ask, apply } = await check(marked, setting);
  const item = (await ask('completion')).items.find((each) => each.label === label);
  expect(item, `${label} is offered`).toBeDefined();
  return body(apply([item.textEdit, ...(item.additionalTextEdits ?? [])]));
}

describe('accepting a completion', () => {
  it.each([
    [`${V2}c‸`, 'cx', 'cx ${1:control}, ${2:target};'],
    [`${V2}‸ // turn`, 'rx', 'rx(${1:θ}) ${2:qubit}; // turn'],
    [`${V2}c‸x q[0], q[1];`, 'cz', 'cz q[0], q[1];'],
    [`${V2}if (c == 1) ‸`, 'x', 'if (c == 1) x ${1:qubit};'],
    [`${V2}gate g(t) a { }\ng‸`, 'g', 'gate g(t) a { }\ng(${1:t}) ${2:a};'],
    [`${V2}gate g a { ‸ }`, 'h', 'gate g a { h ${1:qubit}; }'],
    [`${V3}ctrl @ ‸`, 'cx', 'ctrl @ cx ${1:control1}, ${2:control2}, ${3:target};'],
    [`${V3}inv @ negctrl @ ‸`, 'x', 'inv @ negctrl @ x ${1:negcontrol}, ${2:target};'],
    [`${V2}cx q[0], ‸`, 'q[1]', 'cx q[0], q[1]'],
    [`${V2}rx(s‸) q;`, 'sqrt', 'rx(sqrt(${1:x})) q;'],
    [`${V2}rx(s‸(2)) q;`, 'sqrt', 'rx(sqrt(2)) q;'],
    [`${V2}mea‸`, 'measure', 'measure ${1:qubit} -> ${2:bit};'],
    [`${V3}const fl‸`, 'float', 'const float'],
    [`${V3}def f(int n) { }\n‸`, 'f', 'def f(int n) { }\nf(${1:int n})'],
    [`${V3}float 𝜃 = 1; rx(𝜃‸) q;`, '𝜃', 'float 𝜃 = 1; rx(𝜃) q;'],
    ['‸', 'OPENQASM 2.0', 'OPENQASM 2.0;\ninclude "qelib1.inc";\n'],
  ])('%j with %s', async (marked, label, expected) => {
    expect(await complete(marked, label)).toBe(expected);
  });

  it.each([
    ['OPENQASM 2.0;\nqreg q[1];\n‸', 'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[1];\n'],
    ['OPENQASM 3; // a\r\nh‸', 'OPENQASM 3; // a\r\ninclude "stdgates.inc";\r\n'],
    ['// a\nqubit q;\nh‸', '// a\ninclude "stdgates.inc";\nqubit q;\n'],
    ['h‸', 'include "stdgates.inc";\n'],
  ])('adds the include to %j', async (marked, expected) => {
    expect(await complete(marked, 'h')).toBe(`${expected}h \${1:qubit};`);
  });

  it("adds no include to a file of Braket's, whose gates it would hide", async () => {
    const start = 'OPENQASM 3;\nqubit q;\nv q;\n';
    expect(await complete(`${start}‸`, 'h')).toBe(`${start}h \${1:qubit};`);
    expect(await complete(`${start}‸`, 'v')).toBe(`${start}v \${1:qubit};`);
  });

  it('gives plain text to an editor without snippets', async () => {
    const setting = { capabilities: {} };
    expect(await complete(`${V2}‸`, 'crz', setting)).toBe('crz(θ) control, target;');
    expect(await complete(`${V3}‸`, 'defcal', setting)).toBe('defcal name $0 {\n\t\n}');
  });

  it.each([
    [2, V2],
    [3, V3],
  ])('offers only gates that the checker takes in version %i', async (_, start) => {
    const { items } = await (await check(`${start}‸`)).ask('completion');
    const calls = items.filter(({ kind }) => kind === 3).map(({ textEdit }) => textEdit.newText);
    const filled = calls.map((call) => {
      let qubit = 0;
      return call
        .replace(/\(.*\)/, (angles) => angles.replace(/\$\{.*?\}/g, '1'))
        .replace(/\$\{.*?\}/g, () => `r[${qubit++}]`);
    });
    expect(filled.length).toBeGreaterThan(30);
    expect(analyse(`${start}qreg r[5];\n${filled.join('\n')}`).diagnostics).toEqual([]);
  });
});

describe('the whole list', () => {
  const QUBITS = ['q', 'q[0]', 'q[1]'];
  it.each([
    [`${V2}h ‸`, QUBITS],
    [`${V2}h ‸\nx q[0];`, QUBITS],
    [`${V2}x q[0]\nrx(pi / 2) ‸`, QUBITS],
    [`${V2}x q[0\nh ‸`, QUBITS],
    [`${V2}cx q[0],\n  ‸`, ['q[1]']],
    [`${V2}h ‸q[0];`, QUBITS],
    [`${V2}h q‸[0];`, ['q']],
    [`${V2}h ‸;\nqreg later[1];`, QUBITS],
    [`${V2}measure q[0] -> ‸`, ['c', 'c[0]', 'c[1]']],
    [`${V2}if (‸`, ['c']],
    [`${V2}if (c == 1) reset ‸`, QUBITS],
    [`${V2}gate g(t) a, b { cx a, ‸ }`, ['b']],
    [`${V2}gate g(t) a, b {\n  h ‸`, ['a', 'b']],
    [`${V3}gate g a, b, { h ‸ }`, ['a', 'b']],
    [`${V3}c = measure ‸`, QUBITS],
    [`${V3}delay[10ns] ‸`, QUBITS],
    [`${V3}for int i in {0, 1} h ‸`, QUBITS],
    [`${V3}if (c[0]) { x q; } else h ‸`, QUBITS],
    [`${V3}qubit one; let both = q; ctrl @ x one, ‸`, [...QUBITS, 'both', 'both[0]', 'both[1]']],
    [`${V3}def f(qubit[2] a, int n) { h ‸ }`, ['a', 'a[0]', 'a[1]']],
    [`${V3}for int i ‸`, ['in']],
    [`${V3}switch (1) { ‸ }`, ['case', 'default']],
    ['OPENQASM ‸', ['3.0', '2.0']],
  ])('of %j', async (marked, expected) => expect(await labels(marked)).toEqual(expected));

  it.each([
    `${V2}qreg ‸`,
    `${V2}gate g(‸`,
    `${V2}gate g a, ‸`,
    `${V2}h q[0] ‸`,
    `${V2}rx(1‸`,
    `${V2}rx(1.‸`,
    `${V2}// see ‸`,
    `${V2}// h‸`,
    `${V2}// noisefold.shots: 3000‸`,
    `${V2}/* h q;\n‸ */`,
    `${V3}int ‸`,
    `${V3}qubit[2] ‸`,
    `${V3}def f(int ‸`,
    `${V3}pragma any ‸`,
    `${V3}@note ‸`,
    `${V3}cal { ‸ }`,
    `${V3}c = "0‸";`,
  ])('is empty in %j', async (marked) => expect(await labels(marked)).toEqual([]));

  it.each([
    [`${V2}h ‸`, ' '],
    [`${V2}rx(pi/‸`, '/'],
    [`${V2}// ‸`, ' '],
    [`${V2}// The end.‸`, '.'],
  ])('is not opened in %j by %j', async (marked, trigger) => {
    expect(await labels(marked, {}, trigger)).toEqual([]);
  });
});

it('closes the list of qubits once an index is begun', async () => {
  const { ask } = await check(`${V2}h q[‸]`);
  expect(await ask('completion', { context: { triggerKind: 3 } })).toEqual({
    isIncomplete: true,
    items: [],
  });
});

describe('version and scope', () => {
  it.each([
    [`${V2}‸`, 'qreg opaque rzz sxdg U', 'qubit for ctrl cphase q pi'],
    [`${V3}‸`, 'qubit for ctrl cphase c', 'opaque rzz q pi break return else case'],
    [`${V2}h q[0]\n‸`, 'h qreg', 'q'],
    [`${V2}/* a */‸`, 'h', 'q'],
    [`${V2}// a\n‸`, 'h', 'q'],
    [`${V2}gate f a { }\ngate g a { ‸ }\ngate k a { }`, 'f barrier', 'g k measure qreg gate'],
    [`${V2}gate g(t) a { rx(‸) a; }`, 't pi ln', 'a c q h tau log'],
    [`${V3}const int n = 1; int m; gate g(t) a { rx(2 * ‸) a; }`, 't n tau', 'm c ln'],
    [`${V3}int m; def f(int n) { int k; ‸ }`, 'n k f return', 'm def qubit'],
    [`${V3}for int i in [0:1] { h q[‸`, 'i', 'q h'],
    [`${V3}for int i in [0:1] {\n  ‸\n}`, 'break i', 'gate'],
    [`${V3}for int i in [0:1] { int k; }\nh q[‸]`, 'pi', 'i k'],
    [`${V3}if (true) { int k; }‸`, 'else gate', 'k'],
    [`${V3}int n = ‸`, 'measure c true', 'n h'],
    [`${V3}def f(qubit a, qubit b) { } f(q[0], ‸`, 'q[1] c', 'q[0] h'],
    [`${V3}float t = sin(‸`, 'pi', 'q'],
    [`${V3}defcal ‸`, 'x rz', 'q for'],
    [`${V3}input ‸`, 'float angle', 'qubit h'],
    [`${V3}def f(int a, ‸`, 'qubit readonly', 'a'],
    [`${V3}def f() -> ‸`, 'bit', 'c'],
    [`${V3}inv @ ‸`, 'h ctrl gphase', 'for c'],
    ['OPENQASM 3;\n‸\ninclude "stdgates.inc";', 'U', 'h'],
  ])('in %j', async (marked, present, absent) => {
    const found = await labels(marked);
    expect(found).toEqual(expect.arrayContaining(present.split(' ')));
    expect(found.filter((label) => absent.split(' ').includes(label))).toEqual([]);
  });

  it('offers each name of a valid program at the place where it is used', async () => {
    // Calibrations have names of their own, and a built-in function is no use as a statement.
    const source = WHOLE_LANGUAGE.replace(/^(?:.*peek|sizeof).*\n/gm, '');
    const { ask } = await check(source);
    const { program, symbols } = analyse(source);
    const text = TextDocument.create('', '', 0, source);
    const uses = identifiersIn(program.statements).filter(
      (name) => symbols[name.symbol]?.declaration !== name,
    );
    const missed = [];
    for (const { name, start } of uses) {
      const { items } = await ask('completion', { position: text.positionAt(start + 1) });
      if (!items.some(({ label }) => label === name)) missed.push(source.slice(start, start + 20));
    }
    expect(uses.length).toBeGreaterThan(30);
    expect(missed).toEqual([]);
  });

  it('knows what an included file declares, from its include on', async () => {
    const setting = { saved: { 'my.inc': 'gate bell a, b { h a; cx a, b; }' } };
    expect(await labels(`${V2}include "my.inc";\n‸`, setting)).toContain('bell');
    expect(await labels(`${V2}‸\ninclude "my.inc";`, setting)).not.toContain('bell');
  });
});

describe('the path of an include', () => {
  const saved = { 'a.inc': '', 'main.qasm': '', 'notes.txt': '', 'lib/b.qasm': '' };
  it.each([
    ['OPENQASM 2.0;\ninclude "‸"', ['qelib1.inc', 'a.inc', 'lib/']],
    ['OPENQASM 3.0;\ninclude "lib/‸', ['b.qasm']],
    ['OPENQASM 3.0;\ninclude "none/‸', []],
  ])('in %j', async (marked, expected) => {
    expect(await labels(marked, { saved }, '"')).toEqual(expected);
  });

  it('closes the statement only if it is open', async () => {
    expect(await complete('include "lib/‸', 'b.qasm', { saved })).toBe('include "lib/b.qasm";');
    expect(await complete('include "s‸t.inc";', 'stdgates.inc')).toBe('include "stdgates.inc";');
  });
});

describe('directives', () => {
  const INPUTS = 'input float theta; input float phi;';
  it.each([
    [`${V2}noise‸`, 'noisefold.fit', '// noisefold.fit: '],
    [`${V2}//noi‸`, 'noisefold.fit', '// noisefold.fit: '],
    [`${V2}// noisefold.‸`, 'shots', '// noisefold.shots: '],
    [`${V2}// noisefold.s‸e: 5`, 'shots', '// noisefold.shots: 5'],
    [`${V2}// noisefold.fit:‸`, 'exp', '// noisefold.fit: exp'],
    [`${V2}// noisefold.fit: ‸\r\nh q;`, 'exp', '// noisefold.fit: exp\r\nh q;'],
    [`${V2}// noisefold.fit: po‸ly:3`, 'poly:2', '// noisefold.fit: poly:2'],
    [`${V3}${INPUTS}// noisefold.input: p‸`, 'phi', `${INPUTS}// noisefold.input: phi=`],
  ])('%j with %s', async (marked, label, expected) => {
    expect(await complete(marked, label)).toBe(expected);
  });

  it('offers each option of the table that is not set, and its examples', async () => {
    const unset = OPTION_NAMES.filter((name) => name !== 'seed');
    expect(await labels('// noisefold.seed: 1\n// noisefold.‸', {}, '.')).toEqual(unset);
    for (const name of OPTION_NAMES.filter((each) => each !== 'input')) {
      expect(await labels(`// noisefold.${name}: ‸`, {}, ' ')).toEqual(OPTIONS[name].examples);
    }
  });

  it('offers the inputs that have no value', async () => {
    expect(await labels(`${V3}${INPUTS}// noisefold.input: theta=1, ‸`)).toEqual(['phi']);
    expect(await labels(`${V3}${INPUTS}// noisefold.input: theta=‸`)).toEqual([]);
  });
});
