const js = require('@eslint/js');
const powerApps = require('@microsoft/eslint-plugin-power-apps');
const { defineConfig } = require('eslint/config');
const typescript = require('typescript-eslint');

// Each folder of src/, and the others that it may import.
const LAYERS = {
  page: ['sample', 'results', 'web-api', 'query', 'messages'],
  sample: ['web-api', 'query', 'messages'],
  results: ['web-api', 'query', 'messages'],
  'web-api': ['query', 'messages'],
  query: ['messages'],
  messages: [],
  cli: ['local-org', 'packaging', 'query', 'messages'],
  'local-org': ['packaging', 'query', 'messages'],
  packaging: ['query', 'messages'],
};
const BROWSER_LAYERS = ['page', 'sample', 'results', 'web-api', 'query', 'messages'];
const PAGE_ONLY_GLOBALS = ['window', 'document', 'navigator', 'location', 'localStorage', 'Xrm', 'GetGlobalContext'];
const NODE_GLOBALS = ['__dirname', '__filename', 'Buffer', 'process'];

const layerRules = Object.entries(LAYERS).map(([layer, allowed]) => {
  const forbidden = Object.keys(LAYERS).filter((other) => other !== layer && !allowed.includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${forbidden.join('|')})(/|$)`,
      message: `${layer}/ may import only: ${allowed.join(', ') || 'itself'}.`,
    },
  ];
  if (layer !== 'query') patterns.push({ regex: '/query/', message: 'Import from query/index.ts alone.' });
  if (BROWSER_LAYERS.includes(layer)) patterns.push({ regex: '^node:', message: 'This code runs in the browser.' });
  return {
    files: [`src/${layer}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', ...(layer === 'page' ? [] : PAGE_ONLY_GLOBALS)],
    },
  };
});

// Words in JSX: between tags or in an attribute that a user reads, written plainly or as a branch of a condition.
const WORDS = '/[A-Za-z]{2}/';
const TEXT_ATTRIBUTE = 'JSXAttribute[name.name=/^(aria-(label|description)|title|placeholder|alt|label|.+Label)$/]';
const TEXT_ELEMENT = ":matches(JSXElement[openingElement.name.name!='code'], JSXFragment)";
const TEXT_HOLDER = `:matches(${TEXT_ELEMENT}, ${TEXT_ATTRIBUTE})`;
const BRANCH = ':matches(ConditionalExpression, LogicalExpression)';
const wordsInJsx = [
  `${TEXT_HOLDER} > :matches(JSXText, Literal)[value=${WORDS}]`,
  ...['', `${BRANCH} >`, `${BRANCH} > ${BRANCH} >`].flatMap((branches) => [
    `${TEXT_HOLDER} > JSXExpressionContainer > ${branches} Literal[value=type(string)][value=${WORDS}]`,
    `${TEXT_HOLDER} > JSXExpressionContainer > ${branches} TemplateLiteral > TemplateElement[value.raw=${WORDS}]`,
  ]),
].map((selector) => ({ selector, message: 'Put the words in src/messages/en/, so that they can be translated.' }));

module.exports = defineConfig(
  { ignores: ['dist/', 'coverage/', 'webresources/qlab_/querylab.js'] },
  { linterOptions: { reportUnusedDisableDirectives: 'error' } },
  js.configs.recommended,
  { rules: { eqeqeq: 'error' } },
  {
    files: ['**/*.js'],
    languageOptions: {
      sourceType: 'commonjs',
      globals: Object.fromEntries(NODE_GLOBALS.map((name) => [name, 'readonly'])),
    },
  },
  { files: ['test/**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: __dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    // The rules of Microsoft's solution checker, for the code that ends up in the web resource.
    files: BROWSER_LAYERS.map((layer) => `src/${layer}/**/*.{ts,tsx}`),
    plugins: { '@microsoft/power-apps': powerApps },
    rules: {
      ...Object.fromEntries(Object.keys(powerApps.configs.paCheckerHosted.rules).map((rule) => [rule, 'error'])),
      'no-console': 'error',
      'no-alert': 'error',
      'no-eval': 'error',
    },
  },
  { files: ['src/page/**/*.tsx'], rules: { 'no-restricted-syntax': ['error', ...wordsInJsx] } },
  layerRules,
);
