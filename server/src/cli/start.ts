// The `noisefold` command. main.ts is a bundle of its own, so that it can start from a code cache.
import { join } from 'node:path';
import { runWithCache } from './codeCache';

runWithCache(join(__dirname, 'commands.js'), join(__dirname, 'commands.cache'));
