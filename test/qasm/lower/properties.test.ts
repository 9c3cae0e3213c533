import { expect, it } from 'vitest';
import type { Operation } from '../../../server/src/circuit/circuit';
import { seededRandom } from '../../../server/src/numerics/random';
import { analyse } from '../../../server/src/qasm/analyse';
import { randomProgram, Shot } from './randomPrograms';

function replay(operations: readonly Operation[], shot: Shot, bits: number[]): void {
  for (const operation of operations) {
    if (operation.kind === 'gate') {
      shot.trace.push(`${operation.name}${operation.params} ${operation.qubits}`);
    } else if (operation.kind === 'measure' && operation.bit !== undefined) {
      bits[operation.bit] = shot.measure(operation.qubit);
    } else if (operation.kind === 'branch') {
      const { condition, whenTrue, whenFalse } = operation;
      const digits = condition.bits.map((bit) => bits[bit]).reverse();
      replay(condition.values.includes(digits.join('')) ? whenTrue : whenFalse, shot, bits);
    }
  }
}

it.each([false, true])('a circuit does what its program does, shot by shot (%s)', (assignsBits) => {
  const programs = 150;
  let runnable = 0;
  for (let seed = 0; seed < programs; seed++) {
    const random = seededRandom(seed);
    const [text, run] = randomProgram(random, assignsBits);
    const { circuit, diagnostics } = analyse(text);
    expect(
      diagnostics.filter(({ severity }) => severity === 'error'),
      text,
    ).toEqual([]);
    if (!circuit) continue;
    runnable++;
    const isRecorded = circuit.bitRegisters[0]?.name === 'c';
    for (let round = 0; round < 20; round++) {
      const outcomes = Array.from({ length: 101 }, () => Number(random() < 0.5));
      const [expected, actual] = [new Shot(outcomes), new Shot(outcomes)];
      const bits = new Array(circuit.bits).fill(0);
      run(expected);
      replay(circuit.operations, actual, bits);
      expect(actual.trace.join(), text).toBe(expected.trace.join());
      if (isRecorded) expect(bits.slice(0, 3), text).toEqual(expected.c);
    }
  }

  expect(runnable).toBeGreaterThan(programs / 2);
});
