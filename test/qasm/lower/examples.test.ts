import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import type { Circuit } from '../../../server/src/circuit/circuit';
import { splitFinalMeasurements } from '../../../server/src/circuit/measurements';
import { wiresOfBits } from '../../../server/src/circuit/outcomes';
import { analyse } from '../../../server/src/qasm/analyse';
import { idealProbabilities } from '../../../server/src/simulate/ideal';
import { describeWith } from '../../support/requirements';
import { circuitIn } from '../sources';

/** The chance that each declared bit ends as 1. */
async function chancesOfOne(circuit: Circuit): Promise<number[]> {
  const split = splitFinalMeasurements(circuit);
  const declared = circuit.bitRegisters.filter(({ isHidden }) => !isHidden);
  const count = declared.reduce((sum, { size }) => sum + size, 0);
  const chances = [];
  for (const wire of wiresOfBits(split).slice(0, count)) {
    chances.push(wire === undefined ? 0 : (await idealProbabilities(split.body, [wire]))[1]);
  }
  return chances;
}

const closeTo = (values: number[]) => values.map((value) => expect.closeTo(value, 10));

describeWith('corpus', "the specification's examples", (corpus) => {
  const textOf = (name: string) =>
    readFileSync(join(corpus, `openqasm/examples/${name}.qasm`), 'utf8');

  it.each([
    // 1 + 15, lowest bit first.
    ['adder', [0, 0, 0, 0, 1]],
    ['inverseqft1', [0, 0, 0, 0]],
    ['inverseqft2', [0, 0, 0, 0]],
    ['teleport', [0.5, 0.5, Math.sin(0.15) ** 2]],
    // The data is mended, and the syndrome points to its first qubit.
    ['qec', [0, 0, 0, 1, 0]],
    ['qft', [0.5, 0.5, 0.5, 0.5]],
    ['qpt', [0.5]],
    ['rb', [0, 0]],
    ['alignment', []],
  ])('%s gives %j', async (name, chances) => {
    expect(await chancesOfOne(circuitIn(textOf(name)))).toEqual(closeTo(chances));
  });

  it.each([
    ['rus', 'A loop on a measurement'],
    ['gateteleport', 'extern vote'],
  ])('%s cannot be run', (name, why) => {
    expect(analyse(textOf(name)).unsupported?.message).toContain(why);
  });
});

it('iterative phase estimation reads off an exact phase', async () => {
  const source = `include "stdgates.inc"; qubit q; qubit r; bit[4] digits; angle[4] known = 0;
    x r;
    for int i in [0:3] {
      reset q;
      h q;
      ctrl @ pow(2 ** (3 - i)) @ p(tau * 11 / 16) q, r;
      known >>= 1;
      inv @ p(known) q;
      h q;
      digits[i] = measure q;
      known[3] = digits[i];
    }`;
  expect(await chancesOfOne(circuitIn(source))).toEqual(closeTo([1, 1, 0, 1]));
});
