import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { beforeAll } from 'vitest';

/** The answer is there once the tests run. */
export type Ask = <Answer>(question: object) => () => Answer;

/** Gathers a suite's questions as it is declared, since Mitiq takes seconds to start. */
export function askMitiq(python: string): Ask {
  const questions: object[] = [];
  let answers: unknown[] = [];
  beforeAll(() => {
    const script = fileURLToPath(new URL('mitiq_answers.py', import.meta.url));
    const options = { input: JSON.stringify(questions), maxBuffer: 2 ** 26 };
    answers = JSON.parse(String(execFileSync(python, ['-W', 'ignore', script], options)));
  }, 300_000);
  return <Answer>(question: object) => {
    const index = questions.push(question) - 1;
    return () => answers[index] as Answer;
  };
}
