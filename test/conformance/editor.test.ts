import { formatQuery, readQuery } from '../../src/query';
import { openEditor, problemsOf } from '../query/editor';
import { describeWithShared, readRecorded } from '../support/shared';

describeWithShared('published queries, pasted into the editor', () => {
  const queries = readRecorded('queries.json');
  const textOf = ({ fragment, text, relativeUrl }) => (fragment ? relativeUrl : text);
  let editor;
  beforeAll(async () => (editor = await openEditor()));
  const faults = async (text) =>
    (await problemsOf(text, editor.metadata)).filter(({ severity }) => severity !== 'hint');

  test.each(queries.filter(({ valid }) => valid))(
    '$id runs with no fault underlined, formatted or not',
    async (query) => {
      const text = textOf(query);
      expect(await faults(text)).toEqual([]);
      const [pasted, formatted] = [await editor.send(text), await editor.send(formatQuery(readQuery(text)))];
      expect(pasted.response.status).toBe(200);
      expect(formatted.response.body).toEqual(pasted.response.body);
    },
  );

  test.each(queries.filter(({ valid }) => !valid))('$id is underlined', async (query) => {
    expect((await faults(textOf(query))).map(({ severity }) => severity)).toContain('error');
  });
});
