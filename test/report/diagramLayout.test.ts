import { expect, it } from 'vitest';
import { circuitOf, flatten, gate, qubitsOf } from '../../server/src/circuit/circuit';
import { diagramOf } from '../../server/src/jobs/diagram';
import { runMitigation } from '../../server/src/jobs/mitigate';
import { rowsOf } from '../../server/src/report/diagram';
import { layOut } from '../../server/src/report/diagramLayout';
import { randomCircuit } from '../support/randomCircuits';
import { BELL } from '../support/sources';

it.each([1, 2, 3, 4])('draws each gate once, in order and without overlap (seed %d)', (seed) => {
  const plain = randomCircuit(seed, 6, 80);
  const operations = plain.operations.map((operation, line) => ({ ...operation, line }));
  const { marks } = layOut({ ...plain, operations });
  const cells = marks.flatMap((mark) => {
    const [first, last] = rowsOf(mark);
    return Array.from({ length: last - first + 1 }, (_, row) => `${mark.column} ${first + row}`);
  });
  expect(new Set(cells).size).toBe(cells.length);
  for (let qubit = 0; qubit < 6; qubit++) {
    const drawn = marks.filter(({ parts }) => parts.some(({ row }) => row === qubit));
    const written = flatten(operations).filter((step) => qubitsOf(step).includes(qubit));
    expect(drawn.map(({ line }) => line)).toEqual(written.map(({ line }) => line));
  }
});

it.each([
  [gate('x', [0]), 'x', ['box']],
  [gate('ccx', [0, 1, 2]), 'x', ['control', 'control', 'plus']],
  [gate('cswap', [0, 1, 2]), 'swap', ['control', 'cross', 'cross']],
  [gate('crz', [0, 1], [0.5]), 'rz', ['control', 'box']],
  [gate('rccx', [0, 1, 2]), 'rccx', ['control', 'control', 'box']],
  [{ ...gate('x', [0, 1]), controls: [false] }, 'x', ['open', 'plus']],
  [{ ...gate('cx', [0, 1]), power: 0.3 }, 'x', ['control', 'box']],
])('gives %j its usual symbols', (operation, label, shapes) => {
  const [mark] = layOut(circuitOf(3, [operation])).marks;
  expect([mark.label, mark.parts.map(({ shape }) => shape)]).toEqual([label, shapes]);
});

it('puts a conditioned gate after its measurement, and leaves idle wires out', () => {
  const condition = { bits: [0], values: ['1'] };
  const branch = { kind: 'branch', condition, whenTrue: [gate('x', [4])], whenFalse: [] } as const;
  const { wires, marks } = layOut(circuitOf(5, [{ kind: 'measure', qubit: 1, bit: 0 }, branch], 1));
  expect(wires).toEqual(['q[1]', 'q[4]']);
  expect(marks[1]).toMatchObject({ column: 1, description: 'x on q[4], depending on c[0]' });
});

it('says how much of a long circuit it leaves out', () => {
  expect(layOut(randomCircuit(1, 3, 50), 20)).toMatchObject({ omitted: 30, marks: { length: 20 } });
});

it("marks the folds of a report's point, each with the line of its gate", async () => {
  const report = await runMitigation({ source: { text: BELL } });
  const gates = diagramOf({ report, index: 1 }).marks.filter(({ label }) => label !== '');
  expect(gates.map(({ line, isInserted }) => `${line}${isInserted ? '+' : ''}`).join(' ')).toBe(
    '4 5 5+ 4+ 4+ 5+',
  );
});
