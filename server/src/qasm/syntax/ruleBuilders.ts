import type { IOrAlt, OrMethodOpts, TokenType } from 'chevrotain';
import { NONE } from './nodes';
import { RecoveringParser, type Rule } from './recovery';
import * as T from './tokens';

type Alternative<Result> = (() => Result) | IOrAlt<Result>;

/** Shapes that many rules share. A rule is passed as a function, as it may not exist yet. */
export abstract class RuleBuilders extends RecoveringParser {
  /** `RULE`, typed so that the result is checked against the declared kind of node. */
  protected rule<Result>(name: string, parse: () => Result): Rule<Result> {
    return this.RULE(name, parse);
  }

  /** Alternatives for `OR`, to be built once. `expected` names them in an error. */
  protected choice<Result>(
    expected: string,
    alternatives: readonly Alternative<Result>[],
  ): OrMethodOpts<Result> {
    const DEF = alternatives.map((each) => (typeof each === 'function' ? { ALT: each } : each));
    return { DEF, ERR_MSG: expected };
  }

  /** An alternative that `applies` picks over later ones that start with the same token. */
  protected when<Result>(applies: () => boolean, parse: () => Result): IOrAlt<Result> {
    return { GATE: applies, ALT: parse, IGNORE_AMBIGUITIES: true };
  }

  protected choiceRule<Result>(
    name: string,
    expected: string,
    alternatives: readonly Alternative<Result>[],
  ): Rule<Result> {
    const choice = this.choice(expected, alternatives);
    return this.rule(name, () => this.OR(choice));
  }

  /** One or more items with commas between them, and perhaps one more before a closer. */
  protected listRule<Item>(
    name: string,
    item: () => Rule<Item>,
    closers = ENDS_LIST,
  ): Rule<readonly Item[]> {
    return this.rule(name, () => {
      const items = [this.SUBRULE(item())];
      this.MANY(() => {
        this.CONSUME(T.Comma);
        if (!closers.has(this.LA(1).tokenType)) items.push(this.SUBRULE2(item()));
      });
      // An array that has grown keeps room for 16 more, which adds up over a large file.
      return items.length > 1 ? items.slice() : items;
    });
  }

  /** A list in parentheses, which may be empty. */
  protected argumentsRule<Item>(
    name: string,
    list: () => Rule<readonly Item[]>,
  ): Rule<readonly Item[]> {
    return this.rule(name, () => {
      this.CONSUME(T.LeftParen);
      const items = this.OPTION(() => this.SUBRULE(list()));
      this.CONSUME(T.RightParen);
      return items ?? NONE;
    });
  }
}

const ENDS_LIST: ReadonlySet<TokenType> = new Set([
  ...[T.Semicolon, T.Arrow, T.RightParen, T.RightBracket, T.RightBrace],
  ...[T.LeftBrace, T.CalibrationBody],
]);
