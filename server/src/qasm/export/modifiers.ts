import type { GateForm } from '../../circuit/circuit';

/** OpenQASM 3's modifiers for the gate, the outermost first: `negctrl`, `ctrl(2)`, `pow(0.5)`. */
export function modifiersOf({ controls = [], inverted, power }: GateForm): string[] {
  const runs = controls.map(Number).join('').match(/0+|1+/g) ?? [];
  return [
    ...runs.map((run) => {
      const name = run[0] === '1' ? 'ctrl' : 'negctrl';
      return run.length > 1 ? `${name}(${run.length})` : name;
    }),
    ...(inverted ? ['inv'] : []),
    ...(power === undefined ? [] : [`pow(${power})`]),
  ];
}
