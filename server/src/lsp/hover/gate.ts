import { type Gate, gate } from '../../circuit/circuit';
import { type GateName, GATES } from '../../circuit/gates';
import { unitaryOf } from '../../circuit/synthesis/unitary';
import type { Span } from '../../jobs/diagnostics';
import type { GateSymbol } from '../../qasm/check/symbols';
import {
  declaringText,
  documentationOf,
  headline,
  signatureOf,
} from '../../qasm/query/declarations';
import { expandGate } from '../../qasm/query/expansion';
import { pathAt } from '../../qasm/query/nodes';
import { partialCall, qubitRoles } from '../../qasm/query/partialCall';
import { statementBefore } from '../../qasm/query/pieces';
import type { GateCall } from '../../qasm/syntax/tree';
import { codeBlock, prose } from '../markdown';
import type { OpenFile } from '../workspace';
import { describeNoise } from './gateNoise';
import { entriesOf, layOut } from './matrixText';
import { SYMBOLIC_MATRICES } from './symbolicMatrices';
import { declaredIn } from './value';

export function describeGate(
  file: OpenFile,
  symbol: GateSymbol,
  name: Span,
): (string | undefined)[] {
  const use = useAt(file, symbol, name);
  const tableGate = symbol.declaration ? undefined : symbol.standard?.name;
  const isOpaque = !tableGate && !symbol.definition?.body;
  const plain = tableGate && !use.isModified ? [plainGate(tableGate)] : undefined;
  return [
    codeBlock(definitionOf(file, symbol)),
    prose(documentationOf(file, symbol)),
    declaredIn(symbol),
    isOpaque ? undefined : describeNoise(file, use.gates ?? plain, symbol.standard !== undefined),
    use.gates && use.roles.length <= MOST_MATRIX_QUBITS
      ? describeMatrix(use, use.gates, plain !== undefined)
      : tableGate && describeTableMatrix(tableGate, use.isModified),
  ];
}

const MOST_MATRIX_QUBITS = 3;
const MOST_LINES = 12;
const MOST_CHARACTERS = 1000;

/** A gate as it is used at one place. */
interface Use {
  /** With its modifiers and angles. */
  readonly text: string;
  readonly isModified: boolean;
  /** The names of its qubits, controls first. */
  readonly roles: readonly string[];
  /** What it comes to, where that is known without running the program. */
  readonly gates: readonly Gate[] | undefined;
}

function useAt(file: OpenFile, symbol: GateSymbol, span: Span): Use {
  const { source, analysis } = file;
  const [parent, name] = pathAt(analysis.program, span.start).slice(-2);
  const call = parent?.kind === 'gateCall' && parent.name === name ? parent : undefined;
  const own = signatureOf(file, symbol)?.qubits ?? [];
  const typed = partialCall(statementBefore(file, span.end));
  const isModified = Boolean((call ?? typed)?.modifiers.length);
  const roles = typed && isModified ? qubitRoles(typed, own) : own;
  const text = call ? headOf(source.text, call) : symbol.name;
  const canExpand = name?.kind === 'identifier' && (!isModified || typed?.hasKnownControls);
  const nodes = call ? [...call.modifiers, ...call.params] : [];
  const gates = canExpand
    ? expandGate(file, { name, text, nodes, qubits: roles.length })
    : undefined;
  return { text, isModified, roles, gates };
}

function headOf(text: string, { modifiers, name, params }: GateCall): string {
  const textOf = ({ start, end }: Span): string => text.slice(start, end);
  const angles = params.length > 0 ? `(${params.map(textOf).join(', ')})` : '';
  const prefixes = modifiers.map(({ name: word, argument }) =>
    argument ? `${word}(${textOf(argument)}) @ ` : `${word} @ `,
  );
  return prefixes.join('') + name.name + angles;
}

function plainGate(name: GateName): Gate {
  const { qubits, params } = GATES[name];
  return gate(
    name,
    [...qubits.keys()],
    params.map(() => 0),
  );
}

function definitionOf(file: OpenFile, symbol: GateSymbol): string {
  if (!symbol.definition) return headline(file, symbol);
  const whole = declaringText(file, symbol, symbol.definition);
  const lines = whole.slice(0, MOST_CHARACTERS).split(/\r\n?|\n/u);
  const isCut = lines.length > MOST_LINES || whole.length > MOST_CHARACTERS;
  return isCut ? [...lines.slice(0, MOST_LINES - 1), '  // …'].join('\n') : lines.join('\n');
}

/** A circuit does not keep the phase that `gphase` or a modifier adds to the whole of it. */
function describeMatrix({ text, roles }: Use, gates: readonly Gate[], isExact: boolean): string {
  const entries = entriesOf(unitaryOf(gates, [...roles.keys()]));
  const shown = text.length > 60 ? 'this call' : `\`${text.replace(/[\s`]+/gu, ' ')}\``;
  return matrixSection(`of ${shown}${isExact ? '' : ', up to a global phase'}`, entries, roles);
}

function describeTableMatrix(name: GateName, isModified: boolean): string | undefined {
  const { qubits, matrix } = GATES[name];
  if (qubits.length > MOST_MATRIX_QUBITS) return undefined;
  const entries = SYMBOLIC_MATRICES[name] ?? entriesOf(matrix([]));
  return matrixSection(
    `of \`${name}\`${isModified ? ' without its modifiers' : ''}`,
    entries,
    qubits,
  );
}

function matrixSection(
  subject: string,
  entries: readonly (readonly string[])[],
  roles: readonly string[],
): string {
  const basis = prose(`|${roles.toReversed().join(', ')}⟩`);
  const order = roles.length > 1 ? `. Basis ${basis}: the first qubit is rightmost` : '';
  return `**Matrix** ${subject}${order}\n\n${codeBlock(layOut(entries), 'text')}`;
}
