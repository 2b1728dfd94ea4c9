import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { importMetadata } from '../../src/local-org/schema/import/import';
import { convertQuery, describeParameters, fillQuery, formatQuery, readQuery } from '../../src/query';
import { G, openEditor, problemsOf } from '../query/editor';
import { describeWithShared, readRealQueries, REAL_METADATA } from '../support/shared';

/** What is wrong with each published query that gets an error or a warning. Each was read. */
const AT_FAULT = {
  valueCount: "a report's prefilter, whose conditions have no values",
  emptyValue: 'a choice or a lookup that is compared with empty text',
  unexpected: 'a GUID that lacks a group',
  unfinished: 'a $select with nothing in it',
  percentEncoded: "'%23' for '#', which is decoded where it is pasted",
};
const VALUES = { reference: G, date: '2026-01-01', boolean: 'true' };

describeWithShared('published queries, against their own metadata', () => {
  const queries = readRealQueries();
  let editor;
  beforeAll(async () => (editor = await openEditor({ tables: importMetadata(readFileSync(REAL_METADATA)).tables })));
  afterAll(() => editor.org.close());
  const faults = async (text) =>
    (await problemsOf(text, editor.metadata)).filter(({ severity }) => severity !== 'hint');
  const convert = (text) => convertQuery(readQuery(text), editor.metadata);

  test.each([
    ['with made-up values', ({ text }) => text],
    ['with their placeholders', ({ text, template = text }) => template],
  ])('%s, at most 1.5%% get an error, and 4%% an error or a warning', async (_, textOf) => {
    const found = await Promise.all(queries.map((query) => faults(textOf(query))));
    const errors = found.filter((each) => each.some(({ severity }) => severity === 'error')).length;
    const either = found.filter((each) => each.length).length;
    expect(errors / queries.length).toBeLessThanOrEqual(0.015);
    expect(either / queries.length).toBeLessThanOrEqual(0.04);
    expect(found.flat().filter(({ code }) => !(code in AT_FAULT))).toEqual([]);
    const manual = readFileSync(join(__dirname, '../../docs/checks.md'), 'utf8').replace(/\s+/g, ' ');
    expect(manual).toContain(`Of ${queries.length} published queries`);
    expect(manual).toMatch(new RegExp(`${errors} get an error .* ${either} an error or a warning`));
  });

  test('each template has parameters, keeps them through Format, and runs when they are filled in', async () => {
    const templates = queries.filter(({ text, template }) => template ?? text.includes('isquickfindfields'));
    expect(templates.length).toBeGreaterThan(230);
    for (const { text, template = text } of templates) {
      const document = readQuery(template);
      if ((await faults(template)).length || (template === text && !text.includes('{0}'))) continue;
      expect([template, document.parameters.length > 0]).toEqual([template, true]);
      expect(readQuery(formatQuery(document)).parameters).toEqual(document.parameters);
      const fields = await describeParameters(document, editor.metadata);
      const values = Object.fromEntries(fields.map(({ name, kind }) => [name, VALUES[kind] ?? '1']));
      const { source, empty } = await fillQuery(document, values, editor.metadata);
      expect([template, empty]).toEqual([template, []]);
      const failure = await editor.sendSource(source).then(
        () => undefined,
        ({ message }) => message,
      );
      // The org has no such row, and the file lacks one relationship.
      if (failure)
        expect([template, failure]).toEqual([template, expect.stringMatching(/Does Not Exist|'sdkmessageid'/)]);
    }
  });

  test('what Convert gives has no fault, keeps the parameters, and runs wherever the original does', async () => {
    const runs = (text) =>
      editor.send(text).then(
        () => true,
        () => false,
      );
    let converted = 0;
    for (const { text, template } of queries) {
      if ((await faults(text)).length) continue;
      for (const each of template ? [text, template] : [text]) {
        const conversion = await convert(each);
        if (!conversion.ok) {
          expect(conversion.obstacles.length).toBeGreaterThan(0);
          continue;
        }
        converted++;
        const { parameters } = readQuery(each);
        expect([each, await faults(conversion.text)]).toEqual([each, []]);
        expect(readQuery(conversion.text).parameters.sort()).toEqual(parameters.sort());
        if (!parameters.length && (await runs(each))) expect([each, await runs(conversion.text)]).toEqual([each, true]);
      }
    }
    expect(converted).toBeGreaterThan(900);
  });

  test('a join of an activity to its email is one to one', async () => {
    const link =
      '<link-entity name="email" from="activityid" to="activityid" link-type="outer" alias="e"><attribute name="subject" /></link-entity>';
    const text = `<fetch top="5"><entity name="activitypointer"><attribute name="subject" />${link}</entity></fetch>`;
    expect(await faults(text)).toEqual([]);
    const conversion = await convert(text);
    expect(conversion.differences).toEqual([expect.stringContaining('nests a related row')]);
    expect((await convert(conversion.text)).differences).toEqual([expect.stringContaining('are flat')]);
  });

  test('roles are filtered through the Value of a managed property', async () => {
    const condition = '<filter><condition attribute="iscustomizable" operator="eq" value="1"/></filter>';
    const { text } = await convert(`<fetch><entity name="role">${condition}</entity></fetch>`);
    expect([text, await faults(text)]).toEqual(['roles\n  ?$filter=iscustomizable/Value eq true', []]);
  });
});
