import { expect, it } from 'vitest';
import { checkSource } from '../../server/src/jobs/check';
import { listFolds, viewFolded } from '../../server/src/jobs/foldedView';
import { BELL, ENDLESS } from '../support/sources';

const settings = { scaling: 'global', scaleFactors: [1, 2.4, 2.4, 5] };
const bell = { source: { text: BELL }, settings };

it('offers each configured factor once, with what it achieves', () => {
  expect(listFolds(bell)).toEqual([
    { requested: 1, description: '2 gates, depth 2' },
    { requested: 2.4, description: 'achieves 2, 4 gates, depth 4' },
    { requested: 5, description: '10 gates, depth 10' },
  ]);
});

it('still offers the factors of a circuit that is too long to preview', () => {
  const job = { source: { text: ENDLESS }, settings: { scaleFactors: [1, 99] } };
  expect(listFolds(job)).toEqual([{ requested: 1 }, { requested: 99 }]);
});

it('gives OpenQASM that has the size its first comment states', () => {
  const { text } = viewFolded({ ...bell, scale: '4.2' });
  expect(text.split('\n')[0]).toBe(
    '// Scale factor 4 (asked 4.2), 8 gates, depth 8 (global scaling)',
  );
  expect(checkSource({ text })).toMatchObject({ gates: 8, depth: 8, diagnostics: [] });
});

it.each(['0.5', 'three', '', '1e9'])('refuses the factor "%s"', (scale) => {
  expect(() => viewFolded({ ...bell, scale })).toThrow(/Expected a scale factor from 1 to 1000/);
});

it('points to the command line for a fold that is too long to show', () => {
  expect(() => viewFolded({ source: { text: ENDLESS }, scale: '30' })).toThrow(
    'noisefold fold FILE --scale 30',
  );
});
