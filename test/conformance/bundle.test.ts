import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import powerApps from '@microsoft/eslint-plugin-power-apps';
import { parse } from 'acorn';
import { Linter } from 'eslint';
import { readSolutionFile } from '../../src/packaging/read';
import { builtZip } from '../support/built';
import { ROOT } from '../support/solutions';

const [page, bundle] = readSolutionFile(builtZip('managed')).webResources.map(({ content }) => Buffer.from(content));
const script = bundle.toString();

/** The language's globals after ES2015, which the checker reports as `web-unsupported-syntax`. */
const NEWER_GLOBALS = `AggregateError Atomics BigInt BigInt64Array BigUint64Array FinalizationRegistry Float16Array
  globalThis Iterator SharedArrayBuffer WeakRef`.split(/\s+/);

/** ESLint's own rules, under the names that the checker gives to what they find. */
const GENERAL_RULES = {
  'no-eval': 'avoid-eval',
  'no-implied-eval': 'avoid-eval',
  'no-new-func': 'avoid-eval',
  'no-with': 'avoid-with',
  'no-debugger': 'remove-debug-script',
  'no-alert': 'remove-alert',
  'no-console': 'remove-console',
  eqeqeq: 'use-strict-equality-operators',
  'no-restricted-globals': 'unsupported-syntax',
  'no-restricted-properties': 'sdl-no-inner-html',
};

/** The names of the checker's rules that fire on the code. */
function checkerFindings(code) {
  const rules = [...Object.keys(powerApps.rules).map((rule) => `checker/${rule}`), ...Object.keys(GENERAL_RULES)];
  const config = {
    languageOptions: { ecmaVersion: 2018, sourceType: 'script', globals: { window: false, setTimeout: false } },
    plugins: { checker: powerApps },
    rules: {
      ...Object.fromEntries(rules.map((rule) => [rule, 'error'])),
      'no-restricted-globals': ['error', ...NEWER_GLOBALS],
      'no-restricted-properties': ['error', { property: 'innerHTML' }],
    },
  };
  const names = new Linter()
    .verify(code, config)
    .map(({ ruleId }) => `web-${GENERAL_RULES[ruleId] ?? ruleId.replace('checker/', '')}`);
  return [...new Set(names)].sort();
}

test('the two web resources take at most 1,400,000 bytes', () => {
  expect(page.length + bundle.length).toBeLessThanOrEqual(1_400_000);
});

test('the script is ES2018, in strict mode, and the same in any encoding that an org may serve it in', () => {
  expect(parse(script, { ecmaVersion: 2018 }).body[0].directive).toBe('use strict');
  expect(script.slice(script.indexOf('"use strict";')).match(/\P{ASCII}/gu)).toBeNull();
});

test.each(['preact', '@preact/signals', '@codemirror/state', '@codemirror/view', '@rgrove/parse-xml', 'fflate'])(
  'the script carries the licence of %s',
  (name) => {
    const licence = readFileSync(join(ROOT, 'node_modules', name, 'LICENSE'), 'utf8');
    const notice = script.split('*/').find((comment) => comment.includes(`\n${name} `));
    for (const paragraph of licence.trim().split(/\n\s*\n/))
      expect(notice).toContain(paragraph.replace(/\s+/g, ' ').trim());
  },
);

test("the solution checker's rules find only what the install guide explains", () => {
  const guide = readFileSync(join(ROOT, 'docs/install.md'), 'utf8');
  const explained = [...guide.matchAll(/^\| `(web-[\w-]+)`/gm)].map(([, rule]) => rule);
  expect(checkerFindings(script)).toEqual(explained.sort());
  expect(explained.filter((rule) => /eval|use-async|browser-specific|crm2011|unsupported/.test(rule))).toEqual([]);
});

test('nothing is hidden from those rules: the code that the page shows names Xrm plainly', () => {
  expect(script).toContain('Xrm.WebApi.retrieveMultipleRecords(');
});

test.each([
  ['window.top.name', 'web-avoid-window-top'],
  ['new Function("")', 'web-avoid-eval'],
  ['BigInt(1)', 'web-unsupported-syntax'],
  ['typeof globalThis', 'web-unsupported-syntax'],
])('those rules find %s', (code, rule) => expect(checkerFindings(code)).toEqual([rule]));

test('the page loads only its script, and has no script of its own', () => {
  expect(page.toString().match(/<(script|link|img|base)\b[^>]*>|\son\w+=/g)).toEqual(['<script src="querylab.js">']);
});
