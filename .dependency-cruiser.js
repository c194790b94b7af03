const modules = (...names) => `^src/modules/(${names.join('|')})/`;

// Any module that is not named here is a content module.
const services = [
  'admin',
  'api',
  'appearance',
  'bookmarks',
  'comments',
  'editor',
  'feeds',
  'friends',
  'home',
  'imports',
  'media',
  'moderation',
  'notifications',
  'operations',
  'places',
  'search',
  'writing',
];

// The content modules that are built on another content module.
const builtOn = {
  collections: ['games'],
  providers: ['games', 'collections'],
  reviews: ['games', 'collections'],
  trading: ['games', 'collections'],
  // Importers sit on top.
  'moving-in': ['blog', 'forum', 'pages'],
};

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    forbid('no-cycles', {}, { circular: true }),
    forbid('nothing-unresolved', {}, { couldNotResolve: true }),
    forbid('framework-knows-no-feature', { path: '^src/framework/' }, { path: '^src/(?!framework/)' }),
    forbid('auth-stands-alone', { path: modules('auth') }, { path: '^src/modules/(?!auth/)' }),
    forbid(
      'modules-meet-at-their-index',
      { path: '^src/modules/([^/]+)/' },
      {
        path: '^src/',
        pathNot: ['^src/modules/$1/', '^src/(framework|(framework|modules)/[^/]+)/index\\.ts$'],
      },
    ),
    forbid(
      'content-modules-are-not-imported',
      { path: '^src/modules/([^/]+)/', pathNot: modules(...Object.keys(builtOn)) },
      { path: '^src/modules/', pathNot: ['^src/modules/$1/', modules('auth', ...services)] },
    ),
    ...Object.entries(builtOn).map(([name, bases]) =>
      forbid(
        `${name}-imports-only-its-bases`,
        { path: modules(name) },
        { path: '^src/modules/', pathNot: modules(name, 'auth', ...services, ...bases) },
      ),
    ),
    forbid('browser-code-stands-alone', { path: '^src/browser/' }, { path: '^src/(?!browser/)' }),
    forbid(
      'no-development-package-at-run-time',
      { path: '^src/(?!browser/|dev/)' },
      { dependencyTypes: ['npm-dev', 'npm-no-pkg'], dependencyTypesNot: ['type-only'] },
    ),
  ],
  options: {
    // Old names may stand for what has since moved to a module that is built on their own.
    exclude: { path: '/deprecated\\.ts$' },
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['require', 'import', 'node', 'default'],
    },
  },
};
