// Chevrotain runs every rule once on dummy tokens to record the grammar, so the code between
// the parsing calls must be harmless on them, or stand inside `ACTION`.
import type { IToken, TokenType } from 'chevrotain';
import { QASM_LIMITS } from '../limits';
import { Fault } from '../reporter';
import * as nodes from './nodes';
import type { Rule } from './recovery';
import { RuleBuilders } from './ruleBuilders';
import * as T from './tokens';
import type {
  ArrayLiteral,
  ArrayType,
  Block,
  Expression,
  IndexItem,
  ScalarType,
  ScalarTypeName,
  Type,
} from './tree';

const CLOSES_ARRAY: ReadonlySet<TokenType> = new Set([T.RightBrace]);

/** The grammar of expressions and types. */
export abstract class ExpressionRules extends RuleBuilders {
  private operators = 0;

  protected readonly block: Rule<Block> = this.rule('block', () => {
    const opener = this.blockOpener();
    const statements = this.statements(opener);
    this.blockCloser(opener, statements.at(-1));
    const start = opener.startOffset;
    return { kind: 'block', start, end: Math.max(start, this.end()), statements };
  });

  protected readonly expression: Rule<Expression> = this.rule('expression', () => {
    this.startOperators();
    const first = this.SUBRULE(this.factor);
    let rest: [string, Expression][] | undefined;
    this.MANY(() => {
      const operator = this.operator(this.CONSUME(T.Infix));
      (rest ??= []).push([operator, this.SUBRULE2(this.factor)]);
    });
    return rest && !this.RECORDING_PHASE ? nodes.groupByPrecedence(first, rest) : first;
  });

  protected readonly expressions = this.listRule('expressions', () => this.expression);

  /** A power groups from the right and binds tighter than a prefix: `-2 ** 2` is −4. */
  private readonly factor: Rule<Expression> = this.rule('factor', () => {
    this.descend();
    this.openFactors++;
    let result = this.indexed(this.OR(this.primaries));
    this.OPTION(() => {
      this.operator(this.CONSUME(T.Power));
      result = nodes.binary('**', result, this.SUBRULE(this.factor));
    });
    this.openFactors--;
    this.depth--;
    return result;
  });

  private readonly primaries = this.choice<Expression>('an expression', [
    () => nodes.numberLiteral(this.CONSUME(T.NumberLiteral)),
    () => {
      const name = nodes.identifier(this.CONSUME(T.Identifier));
      const args = this.OPTION2(() => this.SUBRULE(this.arguments));
      return args ? { kind: 'call', start: name.start, end: this.end(), name, args } : name;
    },
    () => {
      const token = this.CONSUME(T.Prefix);
      const operator = this.operator(token);
      const operand = this.SUBRULE2(this.factor);
      return { kind: 'unary', start: token.startOffset, end: operand.end, operator, operand };
    },
    () => {
      const start = this.LA(1).startOffset;
      const inner = this.SUBRULE(this.parenthesized);
      return { kind: 'parenthesized', start, end: this.end(), inner };
    },
    () => nodes.physicalQubit(this.CONSUME(T.PhysicalQubit)),
    () => {
      const token = this.CONSUME(T.BooleanLiteral);
      return { kind: 'boolean', ...T.spanOf(token), value: token.image === 'true' };
    },
    () => {
      const token = this.CONSUME(T.StringLiteral);
      if (!/^"[01]+(?:_[01]+)*"$/.test(token.image)) {
        this.reject('Only a string of bits, such as "0110", is a value.', T.spanOf(token));
      }
      return { kind: 'bitString', ...T.spanOf(token), digits: token.image.replace(/["_]/g, '') };
    },
    () => {
      const type = this.SUBRULE(this.type);
      const operand = this.SUBRULE2(this.parenthesized);
      return { kind: 'cast', start: type.start, end: this.end(), type, operand };
    },
    () => {
      const name = nodes.identifier(this.CONSUME(T.Pow));
      const args = this.SUBRULE2(this.arguments);
      return { kind: 'call', start: name.start, end: this.end(), name, args };
    },
    () => {
      const start = this.CONSUME(T.DurationOf).startOffset;
      this.CONSUME(T.LeftParen);
      const body = this.SUBRULE(this.block);
      return { kind: 'durationof', start, end: T.endOf(this.CONSUME(T.RightParen)), body };
    },
  ]);

  protected readonly parenthesized = this.enclosedRule('parenthesized', T.LeftParen, T.RightParen);

  protected readonly designator = this.enclosedRule('designator', T.LeftBracket, T.RightBracket);

  protected readonly arguments = this.argumentsRule('arguments', () => this.expressions);

  /** A name with any indices: what can be assigned to. */
  protected readonly reference: Rule<Expression> = this.rule('reference', () => {
    this.startOperators();
    this.openFactors++;
    const reference = this.indexed(nodes.identifier(this.CONSUME(T.Identifier)));
    this.openFactors--;
    return reference;
  });

  private readonly indices: Rule<readonly IndexItem[]> = this.rule('indices', () =>
    this.OR(this.indexForms),
  );

  private readonly indexForms = this.choice<readonly IndexItem[]>('an index', [
    () => [this.SUBRULE(this.set)],
    () => this.SUBRULE(this.indexItems),
  ]);

  private readonly indexItems = this.listRule('indexItems', () => this.indexItem);

  protected readonly indexItem: Rule<IndexItem> = this.rule('indexItem', () => {
    const start = this.LA(1).startOffset;
    const from = this.OPTION(() => this.SUBRULE(this.expression));
    const range = this.OPTION2((): IndexItem => {
      this.CONSUME(T.Colon);
      const second = this.OPTION3(() => this.SUBRULE2(this.expression));
      const third = this.OPTION4(() => {
        this.CONSUME2(T.Colon);
        return this.SUBRULE3(this.expression);
      });
      const step = third && second;
      return { kind: 'range', start, end: this.end(), from, step, to: third ?? second };
    });
    // With neither, the next token starts no expression, and the rule for one says so.
    return range ?? from ?? this.SUBRULE4(this.expression);
  });

  protected readonly set: Rule<IndexItem> = this.rule('set', () => {
    const start = this.CONSUME(T.LeftBrace).startOffset;
    const elements = this.SUBRULE(this.expressions);
    return { kind: 'set', start, end: T.endOf(this.CONSUME(T.RightBrace)), elements };
  });

  protected readonly arrayLiteral: Rule<ArrayLiteral> = this.rule('arrayLiteral', () => {
    this.descend();
    const start = this.CONSUME(T.LeftBrace).startOffset;
    const elements = this.OPTION(() => this.SUBRULE(this.elements)) ?? nodes.NONE;
    this.depth--;
    return { kind: 'array', start, end: T.endOf(this.CONSUME(T.RightBrace)), elements };
  });

  private readonly element = this.choiceRule<Expression | ArrayLiteral>('element', 'a value', [
    () => this.SUBRULE(this.expression),
    () => this.SUBRULE(this.arrayLiteral),
  ]);

  private readonly elements = this.listRule('elements', () => this.element, CLOSES_ARRAY);

  protected readonly type: Rule<Type> = this.choiceRule<Type>('type', 'a type', [
    () => this.SUBRULE(this.scalarType),
    () => {
      const type = this.SUBRULE(this.arrayType);
      if (type.rank) this.reject("Only a 'readonly' or 'mutable' parameter has '#dim'.", type);
      return type;
    },
  ]);

  protected readonly scalarType: Rule<ScalarType> = this.choiceRule('scalarType', 'a type', [
    () => this.sizedType(this.CONSUME(T.SizedType)),
    () => this.plainType(this.CONSUME(T.PlainType)),
    () => {
      this.descend();
      const type = this.plainType(this.CONSUME(T.Complex));
      const component = this.OPTION(() => {
        this.CONSUME(T.LeftBracket);
        const inner = this.SUBRULE(this.scalarType);
        this.CONSUME(T.RightBracket);
        return inner;
      });
      this.depth--;
      return { ...type, end: this.end(), component };
    },
  ]);

  protected readonly arrayType: Rule<ArrayType> = this.rule('arrayType', () => {
    const start = this.CONSUME(T.ArrayType).startOffset;
    this.CONSUME(T.LeftBracket);
    const element = this.SUBRULE(this.scalarType);
    this.CONSUME(T.Comma);
    const shape = this.OR(
      this.choice<Pick<ArrayType, 'dimensions' | 'rank'>>('the size of a dimension', [
        () => ({ dimensions: this.SUBRULE(this.expressions) }),
        () => {
          this.CONSUME(T.Dim);
          this.CONSUME(T.Equals);
          return { dimensions: nodes.NONE, rank: this.SUBRULE(this.expression) };
        },
      ]),
    );
    const end = T.endOf(this.CONSUME(T.RightBracket));
    return { kind: 'arrayType', start, end, element, ...shape };
  });

  protected plainType(keyword: IToken): ScalarType {
    return { kind: 'scalarType', ...T.spanOf(keyword), name: keyword.image as ScalarTypeName };
  }

  protected sizedType(keyword: IToken): ScalarType {
    const size = this.OPTION9(() => this.SUBRULE9(this.designator));
    return { ...this.plainType(keyword), end: this.end(), size };
  }

  private indexed(base: Expression): Expression {
    let target = base;
    this.MANY9(() => {
      this.operator(this.CONSUME9(T.LeftBracket));
      const items = this.SUBRULE9(this.indices);
      const end = T.endOf(this.CONSUME9(T.RightBracket));
      target = { kind: 'index', start: base.start, end, target, items };
    });
    return target;
  }

  /** Operators are counted over a whole outermost expression. */
  private startOperators(): void {
    if (this.openFactors === 0) this.operators = 0;
  }

  private operator(token: IToken): string {
    if (++this.operators <= QASM_LIMITS.operators) return token.image;
    const message = `This expression has more than ${QASM_LIMITS.operators} operators. Split it up.`;
    throw new Fault('limit-exceeded', message, T.spanOf(token));
  }

  private enclosedRule(name: string, opener: TokenType, closer: TokenType): Rule<Expression> {
    return this.rule(name, () => {
      this.CONSUME(opener);
      const inner = this.SUBRULE(this.expression);
      this.CONSUME(closer);
      return inner;
    });
  }
}
