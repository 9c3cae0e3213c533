// Mitigation under over-rotation and angle jitter.
import { describe, expect, it } from 'vitest';
import { circuitOf, type Gate, gate } from '../../server/src/circuit/circuit';
import { parseObservable } from '../../server/src/circuit/parseObservable';
import { runZne, type ZneSettings } from '../../server/src/mitigation/zne';
import { maxDecayRate } from '../../server/src/noise/decay';
import { parseNoise } from '../../server/src/noise/parse';
import { coherentAngle } from '../../server/src/noise/traits';
import { createDenseExecutor } from '../../server/src/simulate/denseExecutor';
import { casesOf, DEFAULTS, NOISES } from '../bench/accuracy/cases';
import { runTrials, score } from '../bench/accuracy/score';

/** Z after the gates, on one qubit. */
async function mitigate(gates: readonly Gate[], text: string, settings: Partial<ZneSettings> = {}) {
  const noise = parseNoise(text);
  const observable = parseObservable('Z0', { qubits: 1, measured: [0] });
  const result = await runZne(
    { circuit: circuitOf(1, gates), observable, noise },
    { ...DEFAULTS, shots: 'exact', ...settings },
    createDenseExecutor(noise),
  );
  return { ...result, codes: result.warnings.map(({ code }) => code) };
}

function expectHolds([low, high]: readonly number[], value: number) {
  expect(low).toBeLessThanOrEqual(value);
  expect(high).toBeGreaterThanOrEqual(value);
}

const rotations = (count: number, angle: number) =>
  Array.from({ length: count }, () => gate('rx', [0], [angle]));

describe('over-rotation', () => {
  it.each<[Gate, number]>([
    [gate('rz', [0], [-7]), 7],
    [gate('t', [0]), Math.PI / 4],
    [gate('cx', [0, 1]), Math.PI],
    [gate('id', [0]), 0],
    [gate('u3', [0], [0, 2, 1]), 3],
    [{ ...gate('x', [0, 1]), power: 0.5, controls: [false] }, Math.PI / 2],
  ])('turns the state by a share of the angle of $name', (one, angle) => {
    const noise = parseNoise('over-rotation:-0.02');
    expect(coherentAngle(noise, one)).toBeCloseTo(0.02 * angle, 12);
    expect(maxDecayRate(circuitOf(2, [one]), noise)).toBe(0);
  });

  it.each([1, 5, 25])('of %i like rotations stays, and the interval holds it', async (count) => {
    const gates = rotations(count, Math.PI / 2);
    const { estimate, codes } = await mitigate(gates, 'over-rotation:0.02');
    const error = Math.sin(0.02 * count * (Math.PI / 2));
    expect(estimate.value).toBeCloseTo(-error, 8);
    expectHolds(estimate.interval, 0);
    expect(estimate.interval[1]).toBeLessThan(0.2 * error);
    expect(codes).toContain('coherent-noise');
  });

  it.each(['over-rotation:0.02', `${NOISES.depolarizing} + over-rotation:0.02`])(
    'leaves the ideal value in the interval under %s',
    async (noise) => {
      const trials = await runTrials(await casesOf('tuning', 15), parseNoise(noise), 1);
      const { coverage, width, mitigated } = score(trials);
      expect(coverage).toBeGreaterThanOrEqual(0.92);
      expect(width).toBeLessThan(12 * mitigated);
    },
  );
});

describe('angle jitter', () => {
  const gates = rotations(4, 0.05);
  const ideal = Math.cos(0.2);
  const parameter = { scaling: 'parameter', parameterVariance: 0.04, repeats: 1000 } as const;

  it('is undone by folding', async () => {
    const { estimate, unmitigated } = await mitigate(gates, 'angle-jitter:0.04');
    expect(unmitigated.value).toBeCloseTo(ideal * Math.exp(-0.08), 12);
    expect(estimate.value).toBeCloseTo(ideal, 8);
  });

  it('is undone by the parameter scaling of the same variance', async () => {
    const { estimate, unmitigated, codes } = await mitigate(gates, 'angle-jitter:0.04', parameter);
    expect(Math.abs(estimate.value - ideal)).toBeLessThan(3 * estimate.statisticalError);
    expect(estimate.statisticalError).toBeLessThan((ideal - unmitigated.value) / 8);
    expectHolds(estimate.interval, ideal);
    expect(codes).not.toContain('unscaled-noise');
  });

  it.each(['angle-jitter:0.08', 'angle-jitter:0.01', 'angle-jitter:0.04 + depolarizing:0.01'])(
    'is not all that the parameter scaling faces under %s',
    async (noise) => {
      const { estimate, codes } = await mitigate(gates, noise, parameter);
      expect(codes).toContain('unscaled-noise');
      expectHolds(estimate.interval, ideal);
    },
  );
});
