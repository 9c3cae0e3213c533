import type { IToken } from 'chevrotain';
import { startsCast } from './lookahead';
import * as nodes from './nodes';
import { OperationRules } from './operationRules';
import type { Rule } from './recovery';
import * as T from './tokens';
import type {
  Expression,
  Identifier,
  Parameter,
  ScalarType,
  Statement,
  Text,
  Type,
  Value,
} from './tree';

/** The grammar of what introduces a name. */
export abstract class DeclarationRules extends OperationRules {
  protected readonly register: Rule<Statement> = this.rule('register', () => {
    const { startOffset: start, image } = this.CONSUME(T.Register);
    const name = this.name();
    const size = this.OPTION(() => this.SUBRULE(this.designator));
    const keyword = image as 'qreg' | 'creg';
    return { kind: 'register', start, end: this.terminator(), keyword, name, size };
  });

  protected readonly qubits: Rule<Statement> = this.rule('qubits', () => {
    const type = this.sizedType(this.CONSUME(T.Qubit));
    const name = this.name();
    return { kind: 'declaration', start: type.start, end: this.terminator(), type, name };
  });

  protected readonly variable: Rule<Statement> = this.rule('variable', () => {
    const type = this.SUBRULE(this.type);
    const name = this.name();
    const value = this.OPTION(() => this.SUBRULE(this.initializer));
    return { kind: 'declaration', start: type.start, end: this.terminator(), type, name, value };
  });

  protected readonly constant: Rule<Statement> = this.rule('constant', () => {
    const start = this.CONSUME(T.Const).startOffset;
    const type = this.SUBRULE(this.scalarType);
    const name = this.name();
    const value = this.SUBRULE(this.initializer);
    const end = this.terminator();
    return { kind: 'declaration', start, end, qualifier: 'const', type, name, value };
  });

  protected readonly inputOutput: Rule<Statement> = this.rule('inputOutput', () => {
    const { startOffset: start, image } = this.CONSUME(T.Direction);
    const type = this.SUBRULE(this.type);
    const name = this.name();
    const qualifier = image as 'input' | 'output';
    return { kind: 'declaration', start, end: this.terminator(), qualifier, type, name };
  });

  protected readonly alias: Rule<Statement> = this.rule('alias', () => {
    const start = this.CONSUME(T.Let).startOffset;
    const name = this.name();
    this.CONSUME(T.Equals);
    const parts = this.OR(this.aliasForms);
    return { kind: 'alias', start, end: this.terminator(), name, parts };
  });

  private readonly aliasForms = this.choice<readonly Expression[]>('a register, or a part of one', [
    () => {
      const parts = [this.SUBRULE(this.expression)];
      this.MANY(() => {
        this.CONSUME(T.Concatenate);
        parts.push(this.SUBRULE2(this.expression));
      });
      return parts;
    },
    // Qiskit writes this for a register of bits that belong to others.
    () => {
      const set = this.SUBRULE(this.set);
      this.tolerate(
        "OpenQASM 3 joins bits with '++', so other tools may refuse these braces.",
        set,
      );
      return set.kind === 'set' ? nodes.asRegister(set.elements) : nodes.NONE;
    },
  ]);

  protected readonly gate: Rule<Statement> = this.rule('gate', () => {
    const signature = this.gateSignature(this.CONSUME(T.Gate));
    const body = this.SUBRULE(this.block);
    return { kind: 'gate', ...signature, end: body.end, body };
  });

  protected readonly opaque: Rule<Statement> = this.rule('opaque', () => {
    const signature = this.gateSignature(this.CONSUME(T.Opaque));
    return { kind: 'gate', ...signature, end: this.terminator() };
  });

  protected readonly subroutine: Rule<Statement> = this.rule('subroutine', () => {
    const start = this.CONSUME(T.Def).startOffset;
    const name = this.name();
    const params = this.SUBRULE(this.parameters);
    const returns = this.returnType();
    const body = this.SUBRULE(this.block);
    return { kind: 'def', start, end: body.end, name, params, returns, body };
  });

  protected readonly extern: Rule<Statement> = this.rule('extern', () => {
    const start = this.CONSUME(T.Extern).startOffset;
    const name = this.name();
    const params = this.SUBRULE(this.externParameters);
    const returns = this.returnType();
    return { kind: 'extern', start, end: this.terminator(), name, params, returns };
  });

  protected readonly cal: Rule<Statement> = this.rule('cal', () => {
    const start = this.CONSUME(T.Cal).startOffset;
    const body = this.calibrationBody();
    return { kind: 'cal', start, end: body.end, body };
  });

  protected readonly defcal: Rule<Statement> = this.rule('defcal', () => {
    const start = this.CONSUME(T.Defcal).startOffset;
    const name = this.OR(this.defcalTargets);
    const params = this.OPTION(() => this.SUBRULE(this.defcalParameters)) ?? nodes.NONE;
    const operands = this.SUBRULE(this.defcalOperands);
    const returns = this.returnType();
    const body = this.calibrationBody();
    return { kind: 'defcal', start, end: body.end, name, params, operands, returns, body };
  });

  private readonly initializer: Rule<Value> = this.rule('initializer', () => {
    this.CONSUME(T.Equals);
    return this.OR(this.initialValues);
  });

  private readonly initialValues = this.choice<Value>('a value', [
    () => this.SUBRULE(this.value),
    () => this.SUBRULE(this.arrayLiteral),
  ]);

  private readonly formal: Rule<Identifier> = this.rule('formal', () => this.name());
  private readonly formalList = this.listRule('formalList', () => this.formal);
  private readonly formals = this.argumentsRule('formals', () => this.formalList);

  private readonly parameter: Rule<Parameter> = this.rule('parameter', () => {
    const type = this.SUBRULE(this.parameterType);
    const name = this.name();
    const size = this.registerSize(type);
    return { kind: 'parameter', start: type.start, end: this.end(), type, name, size };
  });

  private readonly parameterList = this.listRule('parameterList', () => this.parameter);
  private readonly parameters = this.argumentsRule('parameters', () => this.parameterList);

  private readonly externParameter: Rule<Parameter> = this.rule('externParameter', () => {
    const type = this.SUBRULE(this.parameterType);
    if (type.kind === 'scalarType' && (type.name === 'qubit' || type.name === 'qreg')) {
      this.reject('An extern takes only classical values.', type);
    }
    const size = this.registerSize(type);
    return { kind: 'parameter', start: type.start, end: this.end(), type, size };
  });

  private readonly externList = this.listRule('externList', () => this.externParameter);
  private readonly externParameters = this.argumentsRule('externParameters', () => this.externList);

  private readonly parameterType = this.choiceRule<Type>('parameterType', 'a type', [
    () => this.SUBRULE(this.scalarType),
    () => this.sizedType(this.CONSUME(T.Qubit)),
    () => this.plainType(this.CONSUME(T.Register)),
    () => {
      const { startOffset: start, image } = this.CONSUME(T.Access);
      return { ...this.SUBRULE(this.arrayType), start, access: image as 'readonly' | 'mutable' };
    },
  ]);

  private readonly defcalTargets = this.choice("a gate, 'measure', 'reset' or 'delay'", [
    () => nodes.identifier(this.CONSUME(T.Identifier)),
    () => nodes.identifier(this.CONSUME(T.Measure)),
    () => nodes.identifier(this.CONSUME(T.Reset)),
    () => nodes.identifier(this.CONSUME(T.Delay)),
  ]);

  private readonly defcalParameter = this.choiceRule<Parameter | Expression>(
    'defcalParameter',
    'a parameter or a value',
    [
      this.when(
        () => !startsCast(this.peek),
        () => this.SUBRULE(this.parameter),
      ),
      () => this.SUBRULE(this.expression),
    ],
  );

  private readonly defcalList = this.listRule('defcalList', () => this.defcalParameter);
  private readonly defcalParameters = this.argumentsRule('defcalParameters', () => this.defcalList);

  private readonly defcalOperand = this.choiceRule<Expression>('defcalOperand', 'a qubit', [
    () => this.name(),
    () => nodes.physicalQubit(this.CONSUME(T.PhysicalQubit)),
  ]);

  private readonly defcalOperands = this.listRule('defcalOperands', () => this.defcalOperand);

  protected name(): Identifier {
    return nodes.identifier(this.CONSUME9(T.Identifier));
  }

  private gateSignature(keyword: IToken) {
    const name = this.name();
    const params = this.OPTION(() => this.SUBRULE(this.formals)) ?? nodes.NONE;
    return { start: keyword.startOffset, name, params, qubits: this.SUBRULE(this.formalList) };
  }

  private returnType(): ScalarType | undefined {
    return this.OPTION8(() => {
      this.CONSUME(T.Arrow);
      return this.SUBRULE(this.scalarType);
    });
  }

  private registerSize(type: Type): Expression | undefined {
    const GATE = () => type.kind === 'scalarType' && (type.name === 'qreg' || type.name === 'creg');
    return this.OPTION({ GATE, DEF: () => this.SUBRULE(this.designator) });
  }

  private calibrationBody(): Text {
    const token = this.CONSUME(T.CalibrationBody);
    const { image, startOffset: start } = token;
    if (image.split('{').length !== image.split('}').length) {
      this.reject("This '{' has no closing '}'.", { start, end: start + 1 });
    }
    return nodes.delimitedText(token);
  }
}
