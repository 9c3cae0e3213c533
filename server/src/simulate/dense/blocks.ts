// Fuses steps into blocks. Planning needs only their shapes, so a matrix is built when its block
// is about to run, and a long circuit never holds them all.
import { sparseFromRows, type SparseMatrix } from '../../numerics/sparseMatrix';
import { isRecord, NO_WIRES, type Step, usedWires, widthOf, type Wire } from '../steps/steps';
import { type Bit, bitsOf } from './layout';
import { transferQubits } from './transfer';

/** A run of steps on one wire or one pair, or a single wider step. */
export interface Block {
  /** The wires that it may change, and after them the records that it only reads. */
  readonly wires: readonly Wire[];
  readonly reads: readonly Wire[];
  readonly steps: readonly Step[];
  /** The wires that join the state here, holding 0. */
  readonly joining: readonly Wire[];
  /** For each wire, its readout matrix if it leaves the circuit here. */
  readonly exits: readonly (SparseMatrix | undefined)[];
  /** The index bits of the matrix's columns and of its rows, least significant first. */
  readonly inputs: readonly Bit[];
  readonly outputs: readonly Bit[];
}

interface Run {
  /** Only those that it may change. */
  readonly wires: readonly Wire[];
  readonly reads: readonly Wire[];
  readonly steps: Step[];
  readonly joining: readonly Wire[];
  exits?: Map<Wire, SparseMatrix>;
}

const TRACE = sparseFromRows([[1, 0, 0, 0]]);

/**
 * `live` are the wires in the state beforehand. `exitOf` gives the readout matrix of a wire that
 * is finished with after these steps.
 */
export function fuse(
  steps: readonly Step[],
  live: ReadonlySet<Wire>,
  exitOf: (wire: Wire) => SparseMatrix | undefined,
  onStep: () => void,
): Block[] {
  const fuser = new Fuser(live);
  const used = new Set<Wire>();
  for (const step of steps) for (const wire of step.wires) used.add(wire);
  // What no step needs leaves before anything else is done.
  for (const wire of live) if (!used.has(wire)) fuser.idle(wire);
  for (const step of steps) {
    onStep();
    if (step.kind === 'discard') fuser.finish(step.wires[0], TRACE);
    else if (isSweep(step)) fuser.addSweep(step);
    else fuser.add(step);
  }
  for (const wire of [...fuser.latest.keys()]) fuser.finish(wire, exitOf(wire));
  return [...fuser.runs]
    .filter((run) => run.steps.length > 0 || run.joining.length > 0 || run.exits)
    .map((run) => {
      onStep();
      return blockOf(run);
    });
}

/** Whether the step is too wide for a matrix, and goes over the whole state by itself. */
export function isSweep(step: Step | undefined): boolean {
  return step?.kind === 'unitary' || step?.kind === 'depolarize';
}

class Fuser {
  readonly runs = new Set<Run>();
  /** The last run that uses each wire. */
  readonly latest = new Map<Wire, Run>();

  constructor(private readonly live: ReadonlySet<Wire>) {}

  add(step: Step): void {
    const { latest } = this;
    const [guard] = step.reads;
    const open = latest.get(step.wires[0]);
    const admits =
      open && open.wires.length <= 2 && (guard === undefined || open.reads[0] === guard);
    if (admits && step.wires.every((wire) => latest.get(wire) === open)) {
      open.steps.push(step);
      return;
    }
    const wires = step.kind === 'gate' ? transferQubits(step.gate) : step.wires;
    const absorbed: Run[] = [];
    let joining = NO_WIRES;
    for (const wire of wires) {
      const previous = latest.get(wire);
      if (this.isAbsent(wire)) joining = joining.concat(wire);
      // A wide gate takes in no others: they would fill its sparse matrix.
      if (previous?.wires.length !== 1 || wires.length > 2) continue;
      if (previous.reads.length > 0 && previous.reads[0] !== guard) continue;
      absorbed.push(previous);
      joining = joining.concat(previous.joining);
    }
    for (const single of absorbed) this.runs.delete(single);
    const steps = absorbed.flatMap((single) => single.steps).concat(step);
    this.start({ wires, reads: step.reads, steps, joining });
  }

  /** A sweep works in place, so its wires join and leave in blocks of their own. */
  addSweep(step: Step): void {
    for (const wire of step.wires) if (this.isAbsent(wire)) this.idle(wire);
    this.start({ wires: step.wires, reads: step.reads, steps: [step], joining: NO_WIRES });
    for (const wire of usedWires(step)) this.idle(wire);
  }

  /** Starts a run without steps, which is dropped unless something is added to it. */
  idle(wire: Wire): void {
    const joining = this.isAbsent(wire) ? [wire] : NO_WIRES;
    this.start({ wires: [wire], reads: NO_WIRES, steps: [], joining });
  }

  finish(wire: Wire, exit: SparseMatrix | undefined): void {
    if (!exit || !this.latest.has(wire)) return;
    // Logic has one entry in each column, which a change of basis on each record would double.
    const isLogic = isRecord(wire) && this.latest.get(wire)!.steps[0]?.kind === 'logic';
    if (isLogic && exit.height > 1) this.idle(wire);
    const run = this.latest.get(wire)!;
    (run.exits ??= new Map()).set(wire, exit);
    this.latest.delete(wire);
  }

  private isAbsent(wire: Wire): boolean {
    return !this.latest.has(wire) && !this.live.has(wire);
  }

  private start(run: Run): void {
    this.runs.add(run);
    for (const wire of usedWires(run)) this.latest.set(wire, run);
  }
}

function blockOf(run: Run): Block {
  const { reads, steps, joining } = run;
  const wires = usedWires(run);
  const exits = wires.map((wire) => run.exits?.get(wire));
  const sizeOf = (wire: Wire): number => 2 ** widthOf(wire);
  // Joined with `concat` and copied with `slice`, arrays have no spare room, which would otherwise
  // be most of a long circuit's plan.
  const inputs = NO_WIRES.concat(
    ...wires.map((wire) => bitsOf(wire, joining.includes(wire) ? 1 : sizeOf(wire))),
  );
  const outputs =
    joining.length === 0 && !run.exits
      ? inputs
      : NO_WIRES.concat(...wires.map((wire, i) => bitsOf(wire, exits[i]?.height ?? sizeOf(wire))));
  return { wires, reads, steps: steps.slice(), joining, exits, inputs, outputs };
}
