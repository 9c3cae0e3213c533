import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { collectPlan } from '../../server/src/jobs/collect';
import { SCALING_METHODS, SCALINGS } from '../../server/src/mitigation/scaling/scale';
import { DISCARDING, KNOWN, planned } from '../support/plans';
import { describeWith } from '../support/requirements';
import { startPeer } from './peer';

const GATES = 'h q[0]; cx q[0],q[1]; ry(0.4) q[1]; cx q[1],q[2]; rx(0.3) q[2]; cx q[2],q[0];';
const SOURCES = {
  2: `OPENQASM 2.0; include "qelib1.inc"; qreg q[3]; ${GATES}`,
  3: `OPENQASM 3.0; include "stdgates.inc"; qubit[3] q; ${GATES}`,
};

describeWith('python', 'a plan in Qiskit', (python) => {
  const ask = startPeer(python);

  it.each([...KNOWN, DISCARDING])(
    'runs $name as its note says',
    async ({ text, observable, ideal }) => {
      const plan = await planned(text, { observable, shots: [8000, 100, 100] });
      await ask('qiskit_plan.follow_note', plan.folder);
      const { value, stderr } = collectPlan(plan).unmitigated;
      // The note sets no seed, so the bound is one that chance does not pass.
      expect(Math.abs(value - ideal())).toBeLessThan(6 * stderr);
      expect(stderr).toBeLessThan(0.04);
    },
  );

  it("wins back what Aer's noise takes", async () => {
    const text = 'OPENQASM 2.0; include "qelib1.inc"; qreg q[2]; h q[0]; cx q[0],q[1];';
    const plan = await planned(text, { observable: 'XX - YY + ZZ', shots: 300000 });
    await ask('qiskit_plan.run_noisily', plan.folder);
    const { points, mitigated } = collectPlan(plan);
    for (const { scale, value, stderr } of points) {
      expect(Math.abs(value - 3 * 0.97 ** scale)).toBeLessThan(4 * stderr);
    }
    expect(Math.abs(mitigated.value - 3)).toBeLessThan(0.01);
  });

  const foldings = SCALINGS.filter((scaling) => SCALING_METHODS[scaling].isFolding);
  const cases = foldings.flatMap((scaling) => [2, 3].map((version) => [scaling, version]));
  it.each(cases)('keeps its %s folds at level 3, in OpenQASM %i', async (scaling, version) => {
    const options = { scaling, observable: 'X0 Z2', scaleFactors: [1, 2.4, 3, 5], repeats: 1 };
    const { folder, circuits } = await planned(SOURCES[version], options);
    const texts = circuits.map(({ file }) => readFileSync(join(folder, file), 'utf8'));
    const bare = texts[3].replace(/^barrier.*$/gmu, '');
    const partial = texts[1].match(/^cx /gmu).length;
    expect(partial).toBeGreaterThan(3);
    const left = await ask('qiskit_plan.compiled_cx', [...texts, bare]);
    expect(left).toEqual([3, partial, 9, 15, 3]);
  });
});
