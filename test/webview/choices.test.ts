import { expect, it } from 'vitest';
import { MODEL_CHOICES, SCALING_CHOICES } from '../../client/webview/choices';
import { OPTIONS } from '../../server/src/jobs/options';

it('the page offers the scalings and the fits of the option table', () => {
  expect(SCALING_CHOICES).toEqual(OPTIONS.scaling.examples);
  expect(['auto', ...MODEL_CHOICES, 'adaptive-exp']).toEqual(OPTIONS.fit.examples);
});
