// Rewrites the generated references, or with --check fails where they are stale.
import { buildKernels } from './build-kernels.mjs';
import { bundleForDevelopment } from './bundle.mjs';
import { runNode } from './tools.mjs';

await buildKernels();
const script = await bundleForDevelopment('scripts/generate-references.ts', 'references', {
  external: ['prettier'],
});
process.exitCode = runNode(script, process.argv.slice(2)) ? 0 : 1;
