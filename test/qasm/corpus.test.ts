import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { analyse } from '../../server/src/qasm/analyse';
import { LineIndex } from '../../server/src/qasm/lines';
import { printCircuit } from '../../server/src/qasm/print';
import { describeWith } from '../support/requirements';
import { withoutLines } from './circuits';
import { circuitIn, findings } from './sources';

/** Lines and codes, model-labelled from the specification's text. The other examples have none. */
const VERDICTS = {
  // It declares first_dimension twice.
  'arrays.qasm': ['76 duplicate-name'],
  // A fragment: it has neither the library nor its qubits.
  'cphase.qasm': ['4 missing-include', '9 unknown-name'],
  // stdgates.inc has no u.
  'dd.qasm': ['25 unknown-gate'],
  // scratch has 3 qubits, success is never declared, and subroutines are called like gates.
  'msd.qasm': [
    ...['48 index-out-of-range', '80 unknown-name'],
    ...[115, 156, 161, 164].map((line) => `${line} type-mismatch`),
  ],
  // arccos(3 / 5) is arccos(0).
  'rus.qasm': ['37 integer-division'],
  // Subroutines are called like gates.
  'scqec.qasm': ['53 type-mismatch', '76 type-mismatch'],
  'varteleport.qasm': ['31 type-mismatch'],
  // A gate indexes its one qubit, and a subroutine is called like a gate.
  'vqe.qasm': ['25 type-mismatch', '65 type-mismatch'],
};

const RUNNABLE = 'adder alignment inverseqft1 inverseqft2 qec qft qpt rb teleport'.split(' ');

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

  it.each(filesIn('openqasm/examples'))(
    '%s has the faults that the specification gives it',
    (name, text) => {
      const lines = new LineIndex(text);
      const found = findings(text).diagnostics.map(
        ({ code, start }) => `${lines.line(start)} ${code}`,
      );
      expect(found).toEqual(VERDICTS[name] ?? []);
    },
  );

  it.each(RUNNABLE)('the example %s runs', (name) => {
    const text = readFileSync(join(corpus, 'openqasm/examples', `${name}.qasm`), 'utf8');
    expect(circuitIn(text).operations.length).toBeGreaterThan(0);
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
