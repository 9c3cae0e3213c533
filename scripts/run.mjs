// Bundles and runs scripts/NAME.ts, where NAME is the first argument, with the other arguments.
import { buildKernels } from './build-kernels.mjs';
import { bundleForDevelopment } from './bundle.mjs';
import { runNode } from './tools.mjs';

const [name, ...args] = process.argv.slice(2);
await buildKernels();
// These packages read files of their own, so they stay where they are.
const external = ['prettier', 'playwright-core'];
const script = await bundleForDevelopment(`scripts/${name}.ts`, name, { external });
process.exitCode = runNode(script, args) ? 0 : 1;
