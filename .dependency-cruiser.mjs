// The layers of server/src, from the top. A layer may import its own row and those below it.
const LAYERS = [
  ['lsp/', 'cli/', 'index\\.ts$'],
  ['jobs/'],
  ['mitigation/'],
  ['experiments/'],
  ['simulate/', 'pulse/'],
  ['qasm/', 'noise/', 'report/'],
  ['circuit/'],
  ['numerics/'],
];

const ENGINES = inServer(['simulate/', 'pulse/']);
const BELOW_JOBS = inServer(LAYERS.slice(2).flat());

const RULES = [
  { name: 'no-cycles', from: {}, to: { circular: true } },
  {
    name: 'imports-resolve',
    from: {},
    to: { couldNotResolve: true, pathNot: '^vscode$' },
  },
  {
    name: 'every-file-has-a-layer',
    from: {},
    to: { path: '^server/src/', pathNot: inServer(LAYERS.flat()) },
  },
  ...LAYERS.slice(1).map((layer, index) => ({
    name: 'imports-go-down',
    from: { path: inServer(layer) },
    to: { path: inServer(LAYERS.slice(0, index + 1).flat()) },
  })),
  {
    name: 'no-system-access-below-jobs',
    from: { path: BELOW_JOBS },
    to: { dependencyTypes: ['core'] },
  },
  {
    name: 'no-lsp-below-jobs',
    from: { path: BELOW_JOBS },
    to: { path: 'node_modules/vscode-' },
  },
  {
    name: 'estimates-never-see-an-engine',
    from: { path: inServer(['mitigation/', 'experiments/']) },
    to: { path: ENGINES, reachable: true },
  },
  {
    name: 'language-server-never-simulates',
    from: { path: inServer(['lsp/']) },
    to: { path: ENGINES },
  },
  {
    name: 'only-the-client-imports-vscode',
    from: { pathNot: '^client/src/' },
    to: { path: ['^vscode$', 'node_modules/(@types/vscode|vscode-languageclient)/'] },
  },
  { name: 'server-never-imports-the-client', from: { path: '^server/' }, to: { path: '^client/' } },
  {
    name: 'client-sees-only-reports-and-the-protocol',
    from: { path: '^client/' },
    to: { path: '^server/', pathNot: inServer(['report/', 'lsp/protocol\\.ts$']) },
  },
];

export default {
  forbidden: RULES.map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    doNotFollow: { path: 'node_modules' },
    tsConfig: { fileName: 'tsconfig.json' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'default'],
    },
  },
};

function inServer(paths) {
  return `^server/src/(${paths.join('|')})`;
}
