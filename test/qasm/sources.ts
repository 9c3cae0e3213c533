import { expect } from 'vitest';
import type { Circuit, Operation } from '../../server/src/circuit/circuit';
import { analyse, type AnalyseOptions } from '../../server/src/qasm/analyse';
import { check as checkProgram } from '../../server/src/qasm/check/check';
import { Reporter } from '../../server/src/qasm/reporter';
import { parse } from '../../server/src/qasm/syntax/parse';
import { versionOf } from '../../server/src/qasm/syntax/version';

/** Each takes the first line, and declares `q` and `c` of size 3. */
export const V2 = 'OPENQASM 2.0; include "qelib1.inc"; qreg q[3]; creg c[3];\n';
export const V3 = 'OPENQASM 3.0; include "stdgates.inc"; qubit[3] q; bit[3] c;\n';

/** Asserts that the source has exactly one diagnostic, over what stands between « and ». */
export function check(marked: string, code: string, message = '', options?: AnalyseOptions) {
  const { diagnostics } = analyse(marked.replace(/[«»]/g, ''), options);
  const [start, end] = [marked.indexOf('«'), marked.indexOf('»') - 1];
  expect(diagnostics).toMatchObject([
    { code, start, end, message: expect.stringContaining(message) },
  ]);
}

/** The text after the first fix of its first diagnostic. */
export function fixed(source: string): string {
  const edits = analyse(source).diagnostics[0]?.fixes?.[0].edits ?? [];
  return edits.reduceRight(
    (text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end),
    source,
  );
}

/** What the parser and the checker find, without running the program. */
export function findings(text: string) {
  const reporter = new Reporter();
  const version = versionOf(text);
  const program = parse(text, version, reporter);
  const { symbols } = checkProgram(
    { path: undefined, text, program },
    version,
    reporter,
    undefined,
  );
  return { symbols, diagnostics: reporter.diagnostics.toSorted((a, b) => a.start - b.start) };
}

export function circuitIn(source: string, options?: AnalyseOptions): Circuit {
  const { circuit, diagnostics } = analyse(source, options);
  if (!circuit) throw new Error(`${diagnostics.map(({ message }) => message)}\n${source}`);
  return circuit;
}

/** The operations in short, as in `rz(0.5) 1; measure 1>0`. */
export function listing(source: string, options?: AnalyseOptions): string {
  return summarise(circuitIn(source, options).operations);
}

export function summarise(operations: readonly Operation[]): string {
  return operations.map(summariseOne).join('; ');
}

function summariseOne(operation: Operation): string {
  switch (operation.kind) {
    case 'gate': {
      const angles = operation.params.length > 0 ? `(${operation.params})` : '';
      return `${operation.name}${operation.inverted ? '†' : ''}${angles} ${operation.qubits}`;
    }
    case 'measure':
      return `measure ${operation.qubit}>${operation.bit ?? ''}`;
    case 'reset':
      return `reset ${operation.qubit}`;
    case 'barrier':
      return `barrier ${operation.qubits}`;
    case 'branch': {
      const { condition, whenTrue, whenFalse } = operation;
      return `if ${condition.bits}=${condition.values} {${summarise(whenTrue)}} {${summarise(whenFalse)}}`;
    }
  }
}

/** Uses every rule of the grammar, and has no error. */
export const WHOLE_LANGUAGE = `OPENQASM 3.1; // the header
include "stdgates.inc";
defcalgrammar 'openpulse';
pragma anything at all
const int[32] n = 0x3;
input angle[20] θ;
output bit[n] result;
qubit[n] q;
qreg old[2];
creg flags[2];
/* types */
array[float[64], 2, 2] grid = {{1.5, .5e1}, {2_000., -1},};
complex[float[32]] z = 1 + 2.5 im;
duration wait = 10ns + durationof({ x $0; });
stretch slack;
bool done = !true || 1 < 2;
let pair = q[{0, 2}] ++ old[0:1:1];
extern decode(creg[2], readonly array[int, #dim = 1]) -> uint[2];
def probe(qubit a, creg b[2], mutable array[int, 2] list) -> bit { return measure a; }
gate twist(t) a, b { ctrl @ inv @ pow(0.5) @ rz(t ** 2) a, b; gphase(-t); }
cal { anything { nested } }
defcal peek(angle[8] t, pi / 2) $0, other -> bit { play(); }
@note.first some text
@second
reset q;
for uint i in [0:n - 1] { if (i % 2 == 0) continue; else twist(θ) q[i], old[0]; }
for int i in {1, 2} grid[i - 1, :][0] *= float(i);
while (!done) { break; }
switch (int[2](flags)) { case 0, 1 { nop q; } default { end; } }
box[wait] { delay[slack] q; x[20dt] q[0]; barrier; }
flags = "0_1";
flags[0] = peek(1, 2) $0, $1;
result = measure q;
measure old -> flags;
sizeof(grid, 0);
`;
