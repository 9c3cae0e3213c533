import type { ParameterInformation, Position, SignatureHelp } from 'vscode-languageserver';
import type { QasmSymbol } from '../qasm/check/symbols';
import {
  documentationOf,
  formatSignature,
  type Signature,
  signatureOf,
} from '../qasm/query/declarations';
import { isKeyword } from '../qasm/query/keywords';
import { spanAt } from '../qasm/query/nodes';
import { type PartialCall, partialCall, qubitRoles } from '../qasm/query/partialCall';
import { commasIn, openBrackets, type Piece, statementBefore } from '../qasm/query/pieces';
import { gateNamed, type Scope, scopeAt } from '../qasm/query/scope';
import { markdown, prose } from './markdown';
import type { OpenFile } from './workspace';

/** For the innermost function that is being called, or else for the statement's gate. */
export function signatureHelp(file: OpenFile, position: Position): SignatureHelp | null {
  const offset = file.text.offsetAt(position);
  if (spanAt(file.analysis.program.comments, offset - 1)) return null;
  const statement = statementBefore(file, offset);
  const scope = scopeAt(file, offset);
  const call = partialCall(statement);
  return (
    functionHelp(file, scope, statement) ?? (call ? gateHelp(file, scope, call, offset) : null)
  );
}

function functionHelp(
  file: OpenFile,
  { values }: Scope,
  statement: readonly Piece[],
): SignatureHelp | null {
  const { symbols, version } = file.analysis;
  if (version === 3 && ['def', 'extern'].includes(statement[0]?.text)) return null;
  for (const { bracket, before } of openBrackets(statement).reverse()) {
    // As a statement's word, and not within an expression, `pow` is the modifier.
    const isModifier = before?.text === 'pow' && partialCall(statement)?.name === before;
    const symbol: QasmSymbol | undefined = before && symbols[values.get(before.text) ?? -1];
    if (bracket.text !== '(' || symbol?.kind !== 'function' || isModifier) continue;
    const signature = signatureOf(file, symbol);
    return signature
      ? help(signature, commasIn(bracket.inner), documentationOf(file, symbol))
      : null;
  }
  return null;
}

function gateHelp(
  file: OpenFile,
  scope: Scope,
  call: PartialCall,
  offset: number,
): SignatureHelp | null {
  const { name, params, modifiers, operands, controls, hasKnownControls } = call;
  if (!name || name.end === offset) return null;
  const isPhase = name.text === 'gphase' && isKeyword(name.text, file.analysis.version);
  const symbol = gateNamed(file, scope, name.text);
  const own = isPhase ? PHASE : symbol && signatureOf(file, symbol);
  if (!own || operands[0]?.text.endsWith('=')) return null;
  const written = file.source.text.slice(modifiers[0]?.start ?? name.start, name.end);
  const signature = {
    name: written.replace(/\s+/gu, ' '),
    params: own.params,
    qubits: qubitRoles(call, own.qubits),
  };
  const documentation = symbol && documentationOf(file, symbol);
  if (params?.isOpen) {
    const index = commasIn(params.inner);
    return help(signature, index < own.params.length ? index : Infinity, documentation);
  }
  const unknownFrom = hasKnownControls
    ? Infinity
    : controls.findIndex((each) => each.endsWith('…'));
  const index = commasIn(operands);
  return help(signature, index > unknownFrom ? Infinity : own.params.length + index, documentation);
}

const PHASE: Signature = { name: 'gphase', params: ['γ'], qubits: [] };

/** An index past the last parameter marks none of them. */
function help(signature: Signature, active: number, documentation?: string): SignatureHelp {
  const label = formatSignature(signature);
  let searched = signature.name.length;
  const parameters = [...signature.params, ...signature.qubits].map(
    (name): ParameterInformation => {
      const start = label.indexOf(name, searched);
      searched = start + name.length;
      return { label: [start, searched] };
    },
  );
  return {
    signatures: [
      { label, parameters, documentation: documentation && markdown(prose(documentation)) },
    ],
    activeSignature: 0,
    activeParameter: Math.min(active, parameters.length),
  };
}
