import type { Version } from '../../qasm/syntax/tree';
import { ALL_COUNTS_FILE, type Manifest, MANIFEST_FILE } from './manifest';

/** The Markdown that tells whoever gets a plan's folder what to do with it. */
export function noteOf({ circuits, source, options }: Manifest, version: Version): string {
  const [{ file, countsFile, bits }] = circuits;
  const packages = `Qiskit${version === 3 ? ' and `qiskit-qasm3-import`' : ''}`;
  const idle =
    options.scaling === 'identity'
      ? ' A compiler drops `id` gates, and with them this scaling: turn them into delays first.'
      : '';
  return `# Circuits for zero-noise extrapolation of ${source.name}

1. Run each \`.qasm\` file for the shots that \`${MANIFEST_FILE}\` gives it. Keep the barriers, which stop a compiler from undoing the folds, add no measurements, and use the same physical qubits for all.${idle}
2. Save each circuit's counts beside it, those of \`${file}\` as \`${countsFile}\`: \`{"${'0'.repeat(bits)}": 480, "${'1'.repeat(bits)}": 520}\`. Bit 0 is rightmost, as in Qiskit. One \`${ALL_COUNTS_FILE}\` that holds them all by name does as well.
3. Run \`noisefold collect .\` in this folder.

With ${packages}, from this folder:

\`\`\`python
import json
from pathlib import Path

from qiskit import qasm${version}, transpile
from qiskit_aer import AerSimulator

backend = AerSimulator()  # Put your backend here.
for entry in json.loads(Path("${MANIFEST_FILE}").read_text("utf-8"))["circuits"]:
    circuit = qasm${version}.loads(Path(entry["file"]).read_text("utf-8"))
    layout = list(range(circuit.num_qubits))  # Choose the physical qubits here.
    circuit = transpile(circuit, backend, initial_layout=layout, optimization_level=0)
    counts = backend.run(circuit, shots=entry["shots"]).result().get_counts()
    Path(entry["countsFile"]).write_text(json.dumps(counts))
\`\`\`

With a sampler, the counts are \`result[0].join_data().get_counts()\`.
`;
}
