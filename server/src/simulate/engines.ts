import { denseEngine } from './dense/engine';
import type { Engine } from './engine';
import type { EngineName } from './engineNames';

export const ENGINES: Readonly<Record<EngineName, Engine>> = {
  dense: denseEngine,
  propagation: denseEngine,
  trajectories: denseEngine,
};
