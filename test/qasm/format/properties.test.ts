import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type Circuit, gate } from '../../../server/src/circuit/circuit';
import { analyse } from '../../../server/src/qasm/analyse';
import { formatQasm } from '../../../server/src/qasm/format/format';
import { printCircuit } from '../../../server/src/qasm/print';
import { tokenize } from '../../../server/src/qasm/syntax/lexer';
import { versionOf } from '../../../server/src/qasm/syntax/version';
import { describeWith } from '../../support/requirements';
import { EVERY_GATE } from '../circuits';
import { circuitIn, V2, V3, WHOLE_LANGUAGE } from '../sources';

const RUNNABLE = `gate g(t) a, b { rz(-t/2 - -sin(pi)) a; cx a, b; } // one
  g(0.5) q[0], q[1]; h q;  // two
  measure q -> c;          // three
  if (c == 2) reset q[1];`;
const CLASSICAL = `for int i in [0:1] if (i == 0) x q[i]; else if (i > 1) { } else { ctrl @ z q[0], q[i]; }
  let r = q[0:0] ++ q[{2}]; delay[1 ns] r; rx(2 ** -1) r;`;
const SAMPLES = [WHOLE_LANGUAGE, `${V2}${RUNNABLE};`, V3 + RUNNABLE + CLASSICAL];

/** Tokens and comments in their order. */
function piecesOf(text: string): string[] {
  const { tokens, comments } = tokenize(text, versionOf(text));
  return [...tokens.map(({ startOffset: start, image: text }) => ({ start, text })), ...comments]
    .sort((a, b) => a.start - b.start)
    .map((piece) => piece.text);
}

const PLACES = new Set(['line', 'start', 'end']);

function withoutPlaces(value: unknown): string {
  return JSON.stringify(value, (key, field) =>
    PLACES.has(key) ? undefined : typeof field === 'bigint' ? String(field) : field,
  );
}

function meaningOf(text: string): string {
  const { version, program, circuit, diagnostics } = analyse(text);
  return withoutPlaces([version, program, circuit, diagnostics.map(({ code }) => code)]);
}

function expectFaithful(text: string, indent?: string) {
  const { text: formatted, errors } = formatQasm(text, indent);
  expect(formatted.replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
  expect(piecesOf(formatted).join('\0')).toBe(piecesOf(text).join('\0'));
  expect(meaningOf(formatted)).toBe(meaningOf(text));
  expect(formatQasm(formatted, indent).text).toBe(formatted);
  return { formatted, errors };
}

const SPACES = ['', ' ', '   ', '\t', '\n', '\r\n', '\r', ' \n\n\n  ', '\u00a0'];
const COMMENTS = [' /* a; */', ' /* b\n { */ ', ' // c }\n', '\n// d\n', '\n/**/', ' //\n //\n'];
const fillers = (choices: string[]) =>
  fc.array(fc.constantFrom(...choices), { minLength: 7, maxLength: 61, size: 'max' });

/** Puts the fillers, in turn, after the tokens that do not reach to the end of their line. */
function scatter(text: string, inserted: string[]): string {
  const { tokens } = tokenize(text, versionOf(text));
  const pieces = tokens.map(({ startOffset, image }, index) => {
    const gap = text.slice(startOffset + image.length, tokens[index + 1]?.startOffset);
    const takesLine = /^(?:@.|#?pragma)/.test(image);
    return image + (takesLine ? '' : inserted[index % inserted.length]) + gap;
  });
  return pieces.join('');
}

function expectFaithfulWhenScattered(samples: string[], numRuns: number) {
  let valid = 0;
  const property = fc.property(
    fc.constantFrom(...samples),
    fillers([...SPACES, ...SPACES, ...COMMENTS]),
    fc.constantFrom('  ', '    ', '\t'),
    (sample, inserted, indent) => {
      if (expectFaithful(scatter(sample, inserted), indent).errors.length === 0) valid++;
    },
  );
  fc.assert(property, { seed: 1, numRuns });
  // A line break in a few places is an error. Such files must not be all that is tried.
  expect(valid).toBeGreaterThan(numRuns / 2);
}

describe('formatting', () => {
  it('is faithful with space and comments between any tokens', () => {
    expectFaithfulWhenScattered(SAMPLES, 300);
  });

  it('gives one result however a line is spaced', () => {
    const plain = SAMPLES.map((sample) => sample.replace(/\/\/.*/g, ''));
    const property = fc.property(
      fc.constantFrom(...plain),
      fillers(['', ' ', '\t', '    ']),
      (sample, inserted) => {
        expect(formatQasm(scatter(sample, inserted)).text).toBe(formatQasm(sample).text);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  it('is faithful to a file that is cut off', () => {
    for (const sample of SAMPLES) {
      for (let end = 0; end <= sample.length; end += 3) expectFaithful(sample.slice(0, end));
    }
  });

  it('is faithful when words are dropped, swapped or added, and leaves broken statements', () => {
    const split = (text: string) => text.match(/\w+|\s+|./gu) ?? [];
    const word = fc.oneof(
      fc.constantFrom('', ...new Set(SAMPLES.flatMap(split))),
      fc.constantFrom('{', '}', ';', '"', '/*', ...SPACES, ...COMMENTS),
      fc.string({ unit: 'binary', maxLength: 2 }),
    );
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(1), word), { minLength: 1, maxLength: 4 });
    const brokenIn = (text: string) =>
      analyse(text, { syntaxOnly: true })
        .program.statements.filter(({ kind }) => kind === 'broken')
        .map(({ start, end }) => text.slice(start, end));
    const property = fc.property(fc.constantFrom(...SAMPLES), edits, (sample, changes) => {
      const words: string[] = split(sample);
      for (const [place, drop, added] of changes) words.splice(place % words.length, drop, added);
      const text = words.join('');
      expect(brokenIn(expectFaithful(text).formatted)).toEqual(brokenIn(text));
    });
    fc.assert(property, { seed: 1, numRuns: 600 });
  });

  it.each([2, 3] as const)('keeps the gates of a circuit printed as OpenQASM %i', (version) => {
    const operations = [
      ...EVERY_GATE,
      { ...gate('x', [0]), power: 0.25 },
      { ...gate('ry', [0, 1, 2, 3, 4], [-0.3]), controls: [true, false, true, true] },
    ];
    const circuit: Circuit = { ...circuitIn(`${V3} qubit[2] r;`), operations };
    const printed = printCircuit(circuit, version);
    for (const indent of ['  ', '\t']) {
      const { formatted } = expectFaithful(printed, indent);
      expect(circuitIn(formatted).operations).toHaveLength(operations.length);
    }
  });
});

describeWith('corpus', 'formatting public files', (corpus) => {
  const files = ['openqasm/valid', 'openqasm/invalid', 'openqasm/examples', 'qasmbench'].flatMap(
    (folder) =>
      readdirSync(join(corpus, folder))
        .filter((name) => name.endsWith('.qasm'))
        .map((name) => [`${folder}/${name}`, readFileSync(join(corpus, folder, name), 'utf8')]),
  );

  it.each(files)('is faithful to %s', (name, text) => {
    expect(expectFaithful(text).errors.length > 0).toBe(name.includes('invalid'));
  });

  it('is faithful with space and comments between any tokens', () => {
    const small = files.filter(([name, text]) => text.length < 3000 && !name.includes('invalid'));
    expectFaithfulWhenScattered(
      small.map(([, text]) => text),
      300,
    );
  });
});
