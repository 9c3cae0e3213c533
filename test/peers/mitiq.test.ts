// Against the real Mitiq. docs/mitiq.md lists the differences that are pinned here.
import { describe } from 'vitest';
import { describeWith } from '../support/requirements';
import { compareFits } from './fits';
import { askMitiq } from './mitiq';
import { compareScalings } from './scalings';

describeWith('python', 'Mitiq', (python) => {
  const ask = askMitiq(python);
  describe('scaling', () => compareScalings(ask));
  describe('fitting', () => compareFits(ask));
});
