// One grammar serves both versions. Most of OpenQASM 3 is kept out of an OpenQASM 2 file by the
// lexer, which lacks its keywords and operators. The shapes that remain are refused here.
import { Fault } from '../reporter';
import type { Grammar } from './lexer';
import { needsVersion3 } from './messages';
import type { Expression, IndexItem, Span, Statement } from './tree';

export function version2Fault(statement: Statement, grammar: Grammar): Fault | undefined {
  switch (statement.kind) {
    case 'gateCall':
      if (statement.duration) return fault("Expected '(' or a qubit here.", statement.duration);
      return firstFault(statement.params, angleFault) ?? firstFault(statement.operands, wireFault);
    case 'register':
      if (statement.size) return integerFault(statement.size);
      return fault(`A register needs a size, as in ${statement.name.name}[2].`, statement.name);
    case 'measure':
      if (statement.value.kind !== 'measurement')
        return fault("Only 'measure' has a '->'.", statement);
      if (statement.target)
        return wireFault(statement.value.operand) ?? wireFault(statement.target);
      return fault("A measurement needs a target, as in 'measure q -> c;'.", statement);
    case 'reset':
      return wireFault(statement.operand);
    case 'barrier':
      return firstFault(statement.operands, wireFault);
    case 'if':
      if (!CONDITIONAL.has(statement.whenTrue.kind)) {
        const message =
          "In OpenQASM 2, 'if' governs one gate, measurement or reset, with no braces.";
        return fault(message, statement.whenTrue);
      }
      return conditionFault(statement.condition) ?? version2Fault(statement.whenTrue, grammar);
    case 'assignment':
      if (statement.value.kind !== 'measurement') return wireFault(statement.target);
      return fault("OpenQASM 2 writes a measurement as 'measure q -> c;'.", statement);
    case 'block':
      return fault(needsVersion3('A block on its own'), statement);
    case 'expression':
      if (grammar === 'pytket' && statement.expression.kind === 'call') return undefined;
      return fault('Expected a statement, but found an expression.', statement);
    default:
      return undefined;
  }
}

const CONDITIONAL = new Set<Statement['kind']>([
  ...(['gateCall', 'measure', 'reset', 'barrier'] as const),
  ...(['assignment', 'expression'] as const),
]);

const COMPARISON = /^(?:[=!<>]=|[<>])$/;

/** `c[0] == 1` is not in the specification, but pytket and PennyLane write it. Only pytket's grammar has other comparisons. */
function conditionFault(condition: Expression): Fault | undefined {
  if (condition.kind === 'binary' && COMPARISON.test(condition.operator)) {
    const { left, right } = condition;
    if (left.kind === 'identifier' || left.kind === 'index') {
      return wireFault(left) ?? integerFault(right);
    }
  }
  return fault("In OpenQASM 2, a condition has the form 'register == integer'.", condition);
}

function wireFault(operand: Expression): Fault | undefined {
  if (operand.kind !== 'index') return undefined;
  if (operand.target.kind === 'identifier' && operand.items.length === 1) {
    return integerFault(operand.items[0]);
  }
  return fault('A register takes one index.', operand);
}

function integerFault(item: IndexItem): Fault | undefined {
  if (item.kind === 'number' && item.isInteger) return undefined;
  return fault('OpenQASM 2 needs a plain integer here, 0 or more.', item);
}

function angleFault(angle: Expression): Fault | undefined {
  switch (angle.kind) {
    case 'identifier':
    case 'number':
      return undefined;
    case 'parenthesized':
      return angleFault(angle.inner);
    case 'unary':
      if (angle.operator === '-') return angleFault(angle.operand);
      break;
    case 'call':
      return firstFault(angle.args, angleFault);
    case 'binary':
      if (/^[-+*/]+$/.test(angle.operator))
        return angleFault(angle.left) ?? angleFault(angle.right);
  }
  return fault('Expected an angle: arithmetic on numbers, pi and parameters.', angle);
}

function firstFault(
  expressions: readonly Expression[],
  faultOf: (expression: Expression) => Fault | undefined,
): Fault | undefined {
  for (const expression of expressions) {
    const found = faultOf(expression);
    if (found) return found;
  }
  return undefined;
}

function fault(message: string, span: Span): Fault {
  return new Fault('syntax-error', message, span);
}
