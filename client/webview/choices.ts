// What the page's lists offer. It may not import the option table, so a test holds them to it.

export const SCALING_CHOICES = [
  'global',
  'left',
  'right',
  'random',
  'all',
  'layer',
  'identity',
  'parameter',
];

/** `adaptive-exp` chooses its own scale factors, so it cannot be put to points that exist. */
export const MODEL_CHOICES = ['linear', 'poly:2', 'richardson', 'fake-nodes', 'exp', 'polyexp:2'];
