import { denseEngine } from './dense/engine';
import type { Engine } from './engine';
import type { EngineName } from './engineNames';
import { propagationEngine } from './propagation/engine';
import { trajectoryEngine } from './vector/engine';

export const ENGINES: Readonly<Record<EngineName, Engine>> = {
  dense: denseEngine,
  propagation: propagationEngine,
  trajectories: trajectoryEngine,
};
