// Fuses steps into blocks. Planning needs only their shapes, so a matrix is built when its block
// is about to run, and a long circuit never holds them all.
import { sparseFromRows, type SparseMatrix } from '../../numerics/sparseMatrix';
import { isRecord, NO_WIRES, type Step, usedWires, type Wire } from '../steps/steps';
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
  /** The qubits of which the state has only I and Z beforehand. */
  readonly classical: readonly Wire[];
  /** For each wire that is not handed on whole, the matrix that gives what is kept of it. */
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
  readonly classical: readonly Wire[];
  exits?: Map<Wire, SparseMatrix>;
}

const TRACE = sparseFromRows([[1, 0, 0, 0]]);
const TO_CLASSICAL = sparseFromRows([
  [1, 0, 0, 0],
  [0, 0, 0, 1],
]);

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
  // What no step needs leaves before anything else is done.
  for (const wire of live) if (!steps.some(({ wires }) => wires.includes(wire))) fuser.idle(wire);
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

  /** The qubits of which only I and Z are left after their last run. */
  private readonly classical = new Set<Wire>();

  constructor(private readonly live: ReadonlySet<Wire>) {}

  add(step: Step): void {
    const run = this.hostOf(step) ?? this.open(step);
    run.steps.push(step);
    for (const qubit of step.classical ?? NO_WIRES) {
      this.classical.add(qubit);
      (run.exits ??= new Map()).set(qubit, TO_CLASSICAL);
    }
  }

  /** A sweep works in place, so its wires join and leave in blocks of their own. */
  addSweep(step: Step): void {
    for (const wire of step.wires) if (this.isAbsent(wire)) this.idle(wire);
    this.start({
      wires: step.wires,
      reads: step.reads,
      steps: [step],
      joining: NO_WIRES,
      classical: NO_WIRES,
    });
    for (const wire of usedWires(step)) this.idle(wire);
  }

  /** Starts a run without steps, which is dropped unless something is added to it. */
  idle(wire: Wire): void {
    const joining = this.isAbsent(wire) ? [wire] : NO_WIRES;
    this.start({ wires: [wire], reads: NO_WIRES, steps: [], joining, classical: NO_WIRES });
  }

  finish(wire: Wire, exit: SparseMatrix | undefined): void {
    if (!exit || !this.latest.has(wire)) return;
    // Logic has one entry in each column, which a change of basis on each record would double.
    const isLogic = isRecord(wire) && this.latest.get(wire)!.steps[0]?.kind === 'logic';
    if (isLogic && exit.height > 1) this.idle(wire);
    const run = this.latest.get(wire)!;
    (run.exits ??= new Map()).set(wire, exit);
    this.latest.delete(wire);
    this.classical.delete(wire);
  }

  /** The earlier run that can take the step in. It must not make the state grow any sooner. */
  private hostOf(step: Step): Run | undefined {
    const open = this.latest.get(step.wires[0]);
    if (!open || open.wires.length > 2 || !includesGuard(open, step)) return undefined;
    const fits = (wire: Wire) =>
      this.latest.get(wire) === open &&
      (!this.classical.has(wire) || step.classical?.includes(wire));
    return step.wires.every(fits) ? open : undefined;
  }

  /** Starts a run for the step, with the runs on single qubits that can wait for it. */
  private open(step: Step): Run {
    const wires = step.kind === 'gate' ? transferQubits(step.gate) : step.wires;
    const absorbed: Run[] = [];
    let joining = NO_WIRES;
    let classical = NO_WIRES;
    for (const wire of wires) {
      const previous = this.latest.get(wire);
      // A gate on more than two qubits takes in no others: they would fill its sparse matrix.
      if (previous && wires.length <= 2 && canWait(previous, step)) {
        absorbed.push(previous);
        this.runs.delete(previous);
        joining = joining.concat(previous.joining);
        classical = classical.concat(previous.classical);
      } else if (this.isAbsent(wire)) joining = joining.concat(wire);
      else if (this.classical.has(wire)) classical = classical.concat(wire);
      this.classical.delete(wire);
    }
    const steps = absorbed.flatMap((single) => single.steps);
    return this.start({ wires, reads: step.reads, steps, joining, classical });
  }

  private isAbsent(wire: Wire): boolean {
    return !this.latest.has(wire) && !this.live.has(wire);
  }

  private start(run: Run): Run {
    this.runs.add(run);
    for (const wire of usedWires(run)) this.latest.set(wire, run);
    return run;
  }
}

/** Whether `outer` reads the record that `inner` does, if there is one. */
function includesGuard(outer: Pick<Run, 'reads'>, inner: Pick<Run, 'reads'>): boolean {
  return inner.reads.length === 0 || inner.reads[0] === outer.reads[0];
}

/** Whether the run can be put off until the step. One that shrinks the state cannot. */
function canWait(run: Run, step: Step): boolean {
  const shrinks = run.exits && run.joining.length === 0 && run.classical.length === 0;
  return run.wires.length === 1 && !shrinks && includesGuard(step, run);
}

function blockOf(run: Run): Block {
  const { reads, steps, joining, classical } = run;
  const wires = usedWires(run);
  const exits = wires.map((wire) => run.exits?.get(wire));
  const sizeBefore = (wire: Wire): number => {
    if (joining.includes(wire)) return 1;
    return classical.includes(wire) ? 2 : 4;
  };
  // Joined with `concat` and copied with `slice`, arrays have no spare room, which would otherwise
  // be most of a long circuit's plan.
  const inputs = NO_WIRES.concat(...wires.map((wire) => bitsOf(wire, sizeBefore(wire))));
  const outputs =
    joining.length === 0 && classical.length === 0 && !run.exits
      ? inputs
      : NO_WIRES.concat(...wires.map((wire, i) => bitsOf(wire, exits[i]?.height ?? 4)));
  return { wires, reads, steps: steps.slice(), joining, classical, exits, inputs, outputs };
}
