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
  cli: ['results', 'web-api', 'local-org', 'packaging', 'query', 'messages'],
  'local-org': ['packaging', 'query', 'messages'],
  packaging: ['query', 'messages'],
};
const BROWSER_LAYERS = ['page', 'sample', 'results', 'web-api', 'query', 'messages'];
const PAGE_ONLY_GLOBALS = ['window', 'document', 'navigator', 'location', 'localStorage', 'Xrm', 'GetGlobalContext'];
const NODE_GLOBALS = ['__dirname', '__filename', 'Buffer', 'process'];

// Each part of src/query/, and the others that it may import.
const QUERY_LAYERS = {
  build: ['document', 'language', 'paste', 'model'],
  parameters: ['assist', 'document', 'language', 'model'],
  assist: ['document', 'language', 'paste', 'model'],
  convert: ['document', 'languages', 'language', 'paste', 'model'],
  code: ['languages', 'model'],
  document: ['languages', 'language', 'paste', 'model'],
  languages: ['language', 'paste', 'model'],
  language: ['paste', 'model'],
  paste: ['model'],
  model: [],
};

/** The imports that a layer may not have. `start` is the pattern for the dots in front of a layer's name. */
function beyond(layers, layer, start) {
  const allowed = layers[layer];
  const forbidden = Object.keys(layers).filter((other) => other !== layer && !allowed.includes(other));
  return {
    regex: `^(${start})+(${forbidden.join('|')})(/|$)`,
    message: `${layer} may import only: ${allowed.join(', ') || 'itself'}.`,
  };
}

function importRule(layer, ...more) {
  const patterns = [beyond(LAYERS, layer, '\\.\\./'), ...more];
  if (layer !== 'query') patterns.push({ regex: '/query/', message: 'Import from query/index.ts alone.' });
  if (BROWSER_LAYERS.includes(layer)) patterns.push({ regex: '^node:', message: 'This code runs in the browser.' });
  return { 'no-restricted-imports': ['error', { patterns }] };
}

const layerRules = [
  ...Object.keys(LAYERS).map((layer) => ({
    files: [`src/${layer}/**`],
    rules: { ...importRule(layer), 'no-restricted-globals': ['error', ...(layer === 'page' ? [] : PAGE_ONLY_GLOBALS)] },
  })),
  ...Object.keys(QUERY_LAYERS).map((layer) => ({
    files: [`src/query/${layer}/**`, `src/query/${layer}.ts`],
    rules: importRule('query', beyond(QUERY_LAYERS, layer, '\\.\\.?/')),
  })),
];

const whichLanguage = {
  selector: ':matches(BinaryExpression, SwitchCase) > Literal[value=/^(odata|fetchxml|sql)$/i][value!="fetchXml"]',
  message: 'Ask the Language, not which one it is.',
};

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
  {
    files: ['src/**/*.ts'],
    ignores: ['src/query/{languages,convert}/**'],
    rules: { 'no-restricted-syntax': ['error', whichLanguage] },
  },
  { files: ['src/page/**/*.tsx'], rules: { 'no-restricted-syntax': ['error', whichLanguage, ...wordsInJsx] } },
  layerRules,
);
