// Runs test/bench/NAME.bench.ts with any further arguments, or without a name every benchmark.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { bundleForDevelopment } from './bundle.mjs';
import { ROOT, runNode } from './tools.mjs';

const SUFFIX = '.bench.ts';
const names = readdirSync(join(ROOT, 'test/bench'))
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));

const [chosen, ...args] = process.argv.slice(2);
if (chosen !== undefined && !names.includes(chosen)) {
  console.error(`There is no benchmark "${chosen}". Choose from: ${names.join(', ')}.`);
  process.exit(2);
}

for (const name of chosen === undefined ? names : [chosen]) {
  console.log(`\n# ${name}\n`);
  const script = await bundleForDevelopment(`test/bench/${name}${SUFFIX}`, `bench-${name}`);
  if (!runNode(script, args)) process.exitCode = 1;
}
