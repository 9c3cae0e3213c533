import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import oniguruma from 'vscode-oniguruma';
import textmate, { type IGrammar } from 'vscode-textmate';
import { beforeAll, describe, expect, it } from 'vitest';
import { KEYWORDS, VERSION_2_KEYWORDS } from '../../server/src/qasm/syntax/tokens';

const read = (name: string) =>
  readFileSync(new URL(`../../syntaxes/${name}`, import.meta.url), 'utf8');

let grammar: IGrammar;

beforeAll(async () => {
  const wasm = createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm');
  await oniguruma.loadWASM(readFileSync(wasm));
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => textmate.parseRawGrammar(read('openqasm.tmLanguage.json'), 'g.json'),
  });
  grammar = (await registry.loadGrammar('source.openqasm'))!;
});

/** The innermost scope of the one token that covers what stands between « and ». */
function scopeOf(marked: string): string {
  let state = textmate.INITIAL;
  for (const line of marked.split('\n')) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line.replace(/[«»]/g, ''), state);
    state = ruleStack;
    if (!line.includes('«')) continue;
    const [start, end] = [line.indexOf('«'), line.indexOf('»') - 1];
    const token = tokens.find(({ startIndex, endIndex }) => startIndex <= start && end <= endIndex);
    return token?.scopes.at(-1)?.replace(/\.openqasm$/, '') ?? 'several tokens';
  }
  throw new Error('The source has no marker');
}

describe('the TextMate grammar', () => {
  it.each([
    ['«OPENQASM» 3.0;', 'keyword.control.directive'],
    ['OPENQASM «2.0»;', 'constant.numeric'],
    ['include «"a//b.inc"»;', 'string.quoted.double'],
    ['«cx» q[0], q[1];', 'entity.name.function'],
    ['cx «q»[0], q[1];', 'source'],
    ['cx a, «b»;', 'source'],
    ['if (c == 1) «x» $0;', 'entity.name.function'],
    ['x «$0»;', 'variable.language.physical-qubit'],
    ['ctrl @«x» a, b;', 'entity.name.function'],
    ['«ctrl» @ x a, b;', 'storage.modifier.gate'],
    ['gate «gate_layer»(θ) a {}', 'entity.name.function'],
    ['rz(«pi2») q;', 'source'],
    ['rz(«π»/2) q;', 'constant.language'],
    ['rz(«1.5e-3») q;', 'constant.numeric'],
    ['rz(«sin»(1)) q;', 'support.function'],
    ['bit «measured»;', 'source'],
    ['for int «i» in [0:3] {}', 'source'],
    ['delay[10«ns»] q;', 'keyword.other.unit'],
    ['int x = «0xFa_1F»;', 'constant.numeric'],
    ['measure q «->» c;', 'keyword.operator'],
    ['«@bind.name» [2:3]', 'storage.type.annotation'],
    ['#pragma« if x»', 'string.unquoted.pragma'],
    ['/* a\n«gate b »*/', 'comment.block'],
    ['//« noisefold is no directive»', 'comment.line.double-slash'],
    ['// «noisefold.scaleFactors»: 1, 3', 'keyword.other.directive.noisefold'],
    ['OPENQASM 2.0;\n// noisefold.fit: «poly:2»', 'string.unquoted.directive.noisefold'],
    ['defcal x «$0» { a }', 'variable.language.physical-qubit'],
    ['defcal x $0 {\n{ a }« "if »}', 'meta.calibration'],
    ['cal { " { } }\n«reset» q;', 'keyword.other.operation'],
    ['OPENQASM 2.0;\nqreg «input»[2];', 'source'],
    ['OPENQASM 2.0;\n\n«delay»(2) q;', 'entity.name.function'],
    ['OPENQASM 2.0;\nrz(«ln»(2)) q;', 'support.function'],
  ])('%j is %s', (marked, scope) => {
    expect(scopeOf(marked)).toBe(scope);
  });

  it('colours every keyword of the lexer', () => {
    const isPlain = (marked: string) => scopeOf(marked).match(/^(source|entity|several)/);
    const words = [...KEYWORDS.keys()].filter((word) => word !== 'im');
    expect(words.filter((word) => isPlain(`«${word}»(`))).toEqual([]);
    const oldWords = [...VERSION_2_KEYWORDS.keys()];
    expect(oldWords.filter((word) => isPlain(`OPENQASM 2.0;\n«${word}»(`))).toEqual([]);
  });
});

describe('the language configuration', () => {
  const { wordPattern, indentationRules } = JSON.parse(read('language-configuration.json'));

  it('takes Unicode names, physical qubits and numbers as whole words', () => {
    const words = 'rz(θ_1*1.5e-3) $12;'.match(new RegExp(wordPattern.pattern, wordPattern.flags));
    expect(words).toEqual(['rz', 'θ_1', '1.5e-3', '$12']);
  });

  it('indents after an open brace, but not after one in a comment', () => {
    const opens = new RegExp(indentationRules.increaseIndentPattern);
    const lines = ['gate g a {', 'gate g a { h a; }', 'h a; // {'];
    expect(lines.map((line) => opens.test(line))).toEqual([true, false, false]);
  });
});
