/** In the order in which `auto` asks them. */
export const ENGINE_NAMES = ['dense', 'propagation', 'trajectories'] as const;

export type EngineName = (typeof ENGINE_NAMES)[number];
