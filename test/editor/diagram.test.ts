import { expect, it } from 'vitest';
import { describeEditor } from './support/describeEditor';

const LAYER = 'h q[0];\ncx q[0], q[2];\nrz(0.25) q[1];\nswap q[1], q[2];\n';
const HEAD =
  'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[3];\n// noisefold.noise: depolarizing:0.0001\n';

describeEditor(
  'the circuit diagram',
  { files: { 'long.qasm': HEAD + LAYER.repeat(500) } },
  (workbench) => {
    it('draws a part of 6,000 gates, marks the folds, and leads to the source', async () => {
      const { page, panel } = workbench();
      const place = panel.locator('.diagram-place');
      const cursor = () => page.locator('.statusbar').innerText();
      await workbench().openOnly('long.qasm');
      await workbench().clickLens('Mitigate');
      await panel.locator('summary', { hasText: 'Circuit diagram' }).click();
      const marks = panel.locator('.diagram .mark');
      await marks.first().waitFor();
      expect(await marks.count()).toBeLessThan(100);
      expect(await panel.locator('.diagram .inserted').count()).toBe(0);

      await panel.locator('.diagram .scroller').press('End');
      await expect
        .poll(() => place.innerText())
        .toBe('swap on q[1] q[2], inserted, from line 2004');
      await panel.locator('.diagram .inserted.current').waitFor();
      await panel.locator('.diagram .scroller').press('Enter');
      await expect.poll(cursor).toContain('Ln 2004');

      await panel.locator('.diagram .scroller').press('Home');
      await panel.locator('.diagram .mark', { hasText: 'rz(0.25) on q[1], from line 7' }).click();
      await expect.poll(cursor).toContain('Ln 7,');
    });
  },
);
