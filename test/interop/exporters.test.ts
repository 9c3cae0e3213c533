import { beforeAll, describe, expect, it } from 'vitest';
import { describeWith } from '../support/requirements';
import { expectQiskitReads, expectSameResults, forEachCase } from './agreement';
import { type Case, startPeer } from './peer';

describeWith('python', 'exported circuits', (python) => {
  const peer = startPeer(python);

  describe.each([
    ['qiskit', 380],
    ['cirq', 150],
  ])('of %s', (exporter, least) => {
    let cases: Record<string, Case>;
    beforeAll(async () => {
      cases = await peer(`${exporter}_export.cases`, 1);
      expect(Object.keys(cases).length).toBeGreaterThan(least);
    }, 120_000);

    it("have the exporter's ideal results", () => forEachCase(cases, expectSameResults));

    it('are read by Qiskit when folded and printed as OpenQASM 2', () =>
      forEachCase(toPrint(cases, 2), (each) => expectQiskitReads(peer, each, 2)));

    it('are read by Qiskit when folded and printed as OpenQASM 3', () =>
      forEachCase(toPrint(cases, 3), (each) => expectQiskitReads(peer, each, 3)));
  });
});

/** The forms of one circuit lower to nearly the same gates, so each is printed from one of them. */
function toPrint(cases: Record<string, Case>, version: 2 | 3): Record<string, Case> {
  const byCircuit = new Map<string, [string, Case][]>();
  for (const entry of Object.entries(cases)) {
    const circuit = entry[0].replace(/, (?:version|no include).*/, '');
    byCircuit.set(circuit, [...(byCircuit.get(circuit) ?? []), entry]);
  }
  const chosen = [...byCircuit.values()].map(
    (forms, index) => forms[(index + version) % forms.length],
  );
  // Qiskit's parser for version 3 is slow, and printed.test.ts already gives it every gate.
  const sample = chosen.filter(
    ([, { text, counts }], index) =>
      version === 2 || counts || (index % 7 === 0 && text.length < 1200),
  );
  return Object.fromEntries(sample);
}
