import { LLkLookaheadStrategy } from 'chevrotain';

type Options<Method extends keyof LLkLookaheadStrategy> = LLkLookaheadStrategy[Method] extends (
  options: infer Given,
) => unknown
  ? Given
  : never;

/** Works out each of the grammar's decisions when it is first met. Most files meet few of them. */
export class LazyLookahead extends LLkLookaheadStrategy {
  override buildLookaheadForAlternation(options: Options<'buildLookaheadForAlternation'>) {
    return builtOnFirstUse(() => super.buildLookaheadForAlternation(options));
  }

  override buildLookaheadForOptional(options: Options<'buildLookaheadForOptional'>) {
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
