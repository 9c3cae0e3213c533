import type { Statement } from '../syntax/tree';
import type { CheckContext } from './context';

/** Why the statement may not stand in the current scope, if so. */
export function misplacement(context: CheckContext, statement: Statement): string | undefined {
  const { scopes, gate, version } = context;
  const { kind } = statement;
  if (kind === 'gateCall') return undefined;
  if ((kind === 'break' || kind === 'continue') && !scopes.isInside('loop')) {
    return `'${kind}' must stand inside a loop.`;
  }
  if (kind === 'return' && !scopes.isInside('subroutine')) {
    return "'return' must stand inside a subroutine.";
  }
  if (scopes.isGlobal) return undefined;
  if (isGlobalOnly(statement)) return 'This must stand at the top level, outside any braces.';
  if (gate && !isAllowedInGate(statement, version === 3)) {
    return `${gate.name.name} is a gate, so its body may only apply other gates. Move this out of it.`;
  }
  return undefined;
}

function isGlobalOnly(statement: Statement): boolean {
  switch (statement.kind) {
    case 'register':
      return statement.keyword === 'qreg';
    case 'declaration': {
      const { qualifier, type } = statement;
      const isQubit = type.kind === 'scalarType' && type.name === 'qubit';
      return qualifier === 'input' || qualifier === 'output' || isQubit;
    }
    case 'pragma':
      // Braket puts these where they apply, which may be inside a box.
      return !statement.text.startsWith('braket');
    default:
      return GLOBAL_ONLY.has(statement.kind);
  }
}

function isAllowedInGate(statement: Statement, hasControlFlow: boolean): boolean {
  if (['barrier', 'reset', 'broken'].includes(statement.kind)) return true;
  if (statement.kind === 'declaration') return statement.qualifier === 'const';
  return hasControlFlow && !NOT_UNITARY.has(statement.kind);
}

const GLOBAL_ONLY = new Set<Statement['kind']>([
  ...(['header', 'include', 'gate', 'def', 'extern'] as const),
  ...(['defcalgrammar', 'defcal'] as const),
]);

const NOT_UNITARY = new Set<Statement['kind']>(['measure', 'register', 'assignment', 'end']);
