import { beforeAll, describe, expect, it } from 'vitest';
import { describeWith } from '../support/requirements';
import { expectQiskitReads, expectSameResults, forEachCase } from './agreement';
import { type Case, startPeer } from './peer';

describeWith('python', 'exported circuits', (python) => {
  const peer = startPeer(python);

  describe.each([
    ['qiskit', 250],
    ['cirq', 150],
  ])('of %s', (exporter, least) => {
    let cases: Record<string, Case>;
    beforeAll(async () => {
      cases = await peer(`${exporter}_export.cases`, 1);
      expect(Object.keys(cases).length).toBeGreaterThan(least);
    }, 120_000);

    it("have the exporter's ideal results", () => forEachCase(cases, expectSameResults));

    it('are read by Qiskit when folded and printed as OpenQASM 2', () =>
      forEachCase(cases, (each) => expectQiskitReads(peer, each, 2)));

    it('are read by Qiskit when folded and printed as OpenQASM 3', () => {
      // Its parser for this version is slow, and printed.test.ts already gives it every gate.
      const sample = Object.entries(cases).filter(
        ([, { text, counts }], index) => counts || (index % 7 === 0 && text.length < 1200),
      );
      return forEachCase(Object.fromEntries(sample), (each) => expectQiskitReads(peer, each, 3));
    });
  });
});
