// Runs the command with this script's arguments, and keeps the bytecode for dist/cli.js.
import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runWithCache } from '../server/src/cli/codeCache';

const path = join(__dirname, 'commands.cache');
const temporary = join(__dirname, `dev-commands.${process.pid}.tmp`);
// No cache lies there, so nothing of an earlier build is carried over.
const compiled = runWithCache(join(__dirname, 'commands.js'), temporary);
process.on('exit', () => {
  writeFileSync(temporary, compiled());
  renameSync(temporary, path);
});
