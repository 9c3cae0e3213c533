import { type ILookaheadStrategy, type IOrAlt, LLkLookaheadStrategy } from 'chevrotain';

type Alternation = Parameters<ILookaheadStrategy['buildLookaheadForAlternation']>[0];
type Optional = Parameters<ILookaheadStrategy['buildLookaheadForOptional']>[0];

/** Works out each of the grammar's decisions when it is first met. Most files meet few of them. */
export class LazyLookahead extends LLkLookaheadStrategy {
  override buildLookaheadForAlternation(
    options: Alternation,
  ): Decision<IOrAlt<unknown>[], number | undefined> {
    return builtOnFirstUse(() => super.buildLookaheadForAlternation(options));
  }

  override buildLookaheadForOptional(options: Optional): Decision<never, boolean> {
    return builtOnFirstUse(() => super.buildLookaheadForOptional(options));
  }
}

type Decision<Choices, Result> = (this: unknown, choices?: Choices) => Result;

function builtOnFirstUse<Choices, Result>(
  build: () => Decision<Choices, Result>,
): Decision<Choices, Result> {
  let decide: Decision<Choices, Result> | undefined;
  return function (choices) {
    decide ??= build();
    return decide.call(this, choices);
  };
}
