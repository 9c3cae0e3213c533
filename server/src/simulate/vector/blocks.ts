// Gathers the steps of a circuit into blocks: runs of gates and noise on one or two qubits.
import type { Gate } from '../../circuit/circuit';
import type { Guard, Step, Wire } from '../steps/steps';
import type { Action } from './effects';
import { PAULIS } from './factors';

export type Block = Gates | Collapse | Logic;

interface Common {
  readonly qubits: readonly Wire[];
  /** The records that it depends on. */
  readonly reads: readonly Wire[];
  readonly guard?: Guard;
  readonly line?: number;
}

/** On more than two qubits it holds one action. */
interface Gates extends Common {
  readonly kind: 'gates';
  readonly actions: Action[];
}

/** Measures a qubit along Z. */
interface Collapse extends Common {
  readonly kind: 'collapse';
  readonly record?: Wire;
  /** A qubit that is freed is left in |0⟩ too, and gives up its place in the state. */
  fate: 'kept' | 'reset' | 'freed';
}

interface Logic extends Common {
  readonly kind: 'logic';
  readonly record: Wire;
  /** The record's value. Bit i of an index is the value of `reads[i]`. */
  readonly table: Uint8Array;
}

export function blocksOf(
  steps: readonly Step[],
  actionsOf: (gate: Gate) => readonly Action[],
  onWork: () => void,
): Block[] {
  // In order of insertion, and a block that is taken into a later one leaves.
  const blocks = new Set<Block>();
  const lastOn = new Map<Wire, Block>();
  const lastStart = lastStartIn(steps);

  function add(block: Block): void {
    blocks.add(block);
    for (const qubit of block.qubits) lastOn.set(qubit, block);
  }

  function openOn(qubit: Wire, guard: Guard | undefined): Gates | undefined {
    const last = lastOn.get(qubit);
    if (last?.kind !== 'gates' || last.qubits.length > 2) return undefined;
    const isAlike = last.guard?.record === guard?.record && last.guard?.value === guard?.value;
    return isAlike ? last : undefined;
  }

  function addAction(action: Action, common: Common): void {
    const { qubits } = action;
    if (qubits.length === 0) return;
    const open = qubits.length > 2 ? [] : qubits.map((qubit) => openOn(qubit, common.guard));
    if (open[0] && open[0] === open.at(-1)) return void open[0].actions.push(action);
    let actions: Action[] = [];
    for (const block of open) {
      if (block?.qubits.length !== 1) continue;
      blocks.delete(block);
      actions = actions.concat(block.actions);
    }
    actions.push(action);
    const { reads, guard, line } = common;
    add({ kind: 'gates', qubits, reads, guard, line, actions });
  }

  function discard(common: Common, index: number): void {
    const last = lastOn.get(common.qubits[0]);
    if (last?.kind === 'collapse' && !last.guard) last.fate = 'freed';
    // A collapse costs a random outcome, so a qubit stays if no other wants its place.
    else if (last && index < lastStart) add({ ...common, kind: 'collapse', fate: 'freed' });
    lastOn.delete(common.qubits[0]);
  }

  steps.forEach((step, index) => {
    if (index % 64 === 0) onWork();
    const { wires, reads, when, line } = step;
    const guard = when === undefined ? undefined : { record: reads[0], value: when };
    const qubits = [wires[0]];
    const common = { qubits, reads, guard, line };
    if (step.kind === 'gate') for (const action of actionsOf(step.gate)) addAction(action, common);
    else if (step.kind === 'flip') addAction({ qubits, entries: PAULIS[1] }, common);
    else if (step.kind === 'discard') discard(common, index);
    else if (step.kind === 'reset') add({ ...common, kind: 'collapse', fate: 'reset' });
    else if (step.kind === 'logic') {
      const table = new Uint8Array(2 ** reads.length).map((_, all) => Number(step.holds(all)));
      add({ ...common, kind: 'logic', qubits: [], record: wires[0], table });
      onWork();
    } else add({ ...common, kind: 'collapse', record: wires[1], fate: 'kept' });
  });
  return [...blocks];
}

/** The last step that takes a qubit into use. */
function lastStartIn(steps: readonly Step[]): number {
  const inUse = new Set<Wire>();
  let last = 0;
  steps.forEach(({ kind, wires }, index) => {
    if (kind === 'discard') inUse.delete(wires[0]);
    if (kind !== 'gate' && kind !== 'flip') return;
    const before = inUse.size;
    for (const wire of wires) inUse.add(wire);
    if (inUse.size > before) last = index;
  });
  return last;
}
