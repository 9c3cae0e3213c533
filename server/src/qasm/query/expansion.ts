// A call is cut out with the declarations that it needs and lowered by itself. So its angles and
// modifiers mean just what they mean in a run, whatever is wrong with the rest of the file.
import type { Circuit, Gate } from '../../circuit/circuit';
import { analyse } from '../analyse';
import { USUAL_INCLUDE } from '../check/libraries';
import type { Identifier, Node } from '../syntax/tree';
import { declaringNode, declaringText } from './declarations';
import { isOwn } from './libraries';
import { type AnalysedText, visitNodes } from './nodes';
import { scopeAt } from './scope';

/** A gate's name, with the modifiers and angles that are written around it. */
interface GateUse {
  readonly name: Identifier;
  readonly text: string;
  /** The modifiers and angles. */
  readonly nodes: readonly Node[];
  /** Controls included. */
  readonly qubits: number;
}

/**
 * The gates of the table that the use comes to, on qubits from 0. Undefined if an angle is no
 * constant, if the use has an error, or if it is too long to expand while the user waits.
 */
export function expandGate(code: AnalysedText, use: GateUse): Gate[] | undefined {
  const { version, symbols, constantValue } = code.analysis;
  const needed = new Map<number, Needed>();
  const size = sizeOf(code, [use.name, ...use.nodes], needed);
  if (size > MOST_NODES || use.qubits < 1 || use.qubits > MOST_QUBITS) return undefined;

  const inOrder = [...needed].sort(([a], [b]) => a - b);
  const inputs = inOrder.flatMap(([symbol]) => {
    const value = constantValue(symbol);
    return value === undefined ? [] : [[symbols[symbol].name, value] as const];
  });

  const operands = Array.from({ length: use.qubits }, (_, index) => `${REGISTER}[${index}]`);
  const lines = [
    ...inOrder.map(([, { text }]) => text),
    `qreg ${REGISTER}[${use.qubits}];`,
    `${use.text} ${operands.join(', ')};`,
  ];
  const lowerWith = (libraries: readonly string[]): Circuit | undefined => {
    const includes = libraries.map((library) => `include "${library}";`);
    const text = [`OPENQASM ${version}.0;`, ...includes, ...lines].join('\n');
    return analyse(text, { inputs: () => new Map(inputs) }).circuit;
  };
  // A file without an include is Braket's, or has yet to be given one.
  const { libraries } = scopeAt(code, use.name.start);
  const circuit =
    lowerWith(libraries) ??
    (libraries.length > 0 ? undefined : lowerWith([USUAL_INCLUDE[version]]));
  return circuit?.operations.filter((operation) => operation.kind === 'gate');
}

interface Needed {
  readonly text: string;
  readonly size: number;
}

const MOST_NODES = 50_000;
const MOST_QUBITS = 1000;
const MOST_DECLARATIONS = 200;
const REGISTER = 'qubits_of_the_call';

/** The nodes that running these would visit. Infinite where that is unknown. */
function sizeOf(code: AnalysedText, nodes: readonly Node[], needed: Map<number, Needed>): number {
  const own = new Set<Node>();
  const names: Identifier[] = [];
  let size = 0;
  visitNodes(nodes, (node) => {
    size += node.kind === 'for' || node.kind === 'while' ? Infinity : 1;
    if (node.kind === 'identifier') names.push(node);
    if (node.kind === 'gate')
      [node.name, ...node.params, ...node.qubits].forEach((each) => own.add(each));
    if (node.kind === 'declaration') own.add(node.name);
  });
  for (const { symbol } of names) {
    if (size > MOST_NODES) break;
    const found = code.analysis.symbols[symbol];
    if (found?.declaration && isOwn(found) && !own.has(found.declaration))
      size += need(code, symbol, needed);
  }
  return size;
}

function need(code: AnalysedText, index: number, needed: Map<number, Needed>): number {
  const known = needed.get(index);
  if (known) return known.size;
  const symbol = code.analysis.symbols[index];
  const node = declaringNode(code, symbol);
  const isFixed =
    symbol.kind === 'gate' ||
    (node?.kind === 'declaration' && (node.qualifier === 'const' || node.qualifier === 'input'));
  if (!node || !isFixed || needed.size >= MOST_DECLARATIONS) return Infinity;
  const text = declaringText(code, symbol, node);
  // It is entered first, so that the count of declarations bounds the depth too.
  needed.set(index, { text, size: Infinity });
  const size = sizeOf(code, [node], needed);
  needed.set(index, { text, size });
  return size;
}
