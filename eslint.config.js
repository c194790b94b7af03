const js = require('@eslint/js');
const { defineConfig } = require('eslint/config');
const globals = require('globals');
const ts = require('typescript-eslint');

const PACKING = {
  selector: 'ObjectExpression > SpreadElement > ObjectExpression',
  message: 'Write these fields in the outer object, one to a line if need be.',
};
const GUEST_ROLE = {
  selector: 'BinaryExpression[left.property.name="role"][right.value="guest"]',
  message: 'Use isGuest(viewer).',
};

module.exports = defineConfig(
  { ignores: ['**/dist', 'data', 'coverage'] },
  js.configs.recommended,
  { files: ['**/*.js'], languageOptions: { sourceType: 'commonjs', globals: globals.node } },
  { files: ['test/**/*.ts'], extends: [ts.configs.recommended] },
  {
    files: ['src/**/*.ts', 'bench/*.ts', 'ormconfig.ts'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      // Entities and forms are plain data, so their fields may be copied and a literal may stand for one.
      '@typescript-eslint/no-misused-spread': 'off',
      '@typescript-eslint/no-unsafe-class-instance-assignment': 'off',
      // Hooks, slots and rules carry a type from where they are declared to where they are used.
      '@typescript-eslint/no-unnecessary-type-parameters': 'off',
    },
  },
  {
    files: ['{src,bench,schematics/src,scripts}/**/*.{ts,js}'],
    rules: { 'no-restricted-syntax': ['error', PACKING] },
  },
  {
    files: ['src/{modules,demo}/**/*.ts'],
    ignores: ['**/migrations/*.ts'],
    rules: { 'no-duplicate-imports': 'error', 'no-restricted-syntax': ['error', PACKING, GUEST_ROLE] },
  },
  // A released migration is never edited, so it keeps the names that it was written with.
  { files: ['**/deprecated.ts', '**/migrations/*.ts'], rules: { '@typescript-eslint/no-deprecated': 'off' } },
);
