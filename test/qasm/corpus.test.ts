import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { analyse } from '../../server/src/qasm/analyse';
import { printCircuit } from '../../server/src/qasm/print';
import { describeWith } from '../support/requirements';
import { withoutLines } from './circuits';
import { circuitIn } from './sources';

describeWith('corpus', 'public OpenQASM files', (corpus) => {
  const filesIn = (folder: string) =>
    readdirSync(join(corpus, folder))
      .filter((name) => name.endsWith('.qasm'))
      .map((name) => [name, readFileSync(join(corpus, folder, name), 'utf8')] as const);
  const syntaxErrors = (text: string) =>
    analyse(text, { syntaxOnly: true }).diagnostics.filter(({ severity }) => severity === 'error');

  it.each([...filesIn('openqasm/valid'), ...filesIn('openqasm/examples')])(
    '%s parses',
    (_, text) => {
      expect(syntaxErrors(text)).toEqual([]);
    },
  );

  it.each(filesIn('openqasm/invalid'))('no line of %s parses', (_, text) => {
    const lines = text.split('\n').filter((line) => line.trim() && !line.startsWith('//'));
    expect(lines.filter((line) => syntaxErrors(line).length === 0)).toEqual([]);
  });

  const benchmarks = filesIn('qasmbench');
  const isFaulty = ([name]: readonly string[]) => name.startsWith('vqe_uccsd');

  it.each(benchmarks.filter((file) => !isFaulty(file)))('%s lowers and prints', (_, text) => {
    const circuit = circuitIn(text);
    for (const version of [2, 3] as const) {
      const { operations } = circuitIn(printCircuit(circuit, version));
      expect(withoutLines({ ...circuit, operations })).toEqual(withoutLines(circuit));
    }
  });

  it.each(benchmarks.filter(isFaulty))('%s has an error at its first measurement', (_, text) => {
    const start = text.indexOf('measure q[') + 'measure '.length;
    expect(analyse(text).diagnostics[0]).toMatchObject({ code: 'unknown-name', start });
  });
});
