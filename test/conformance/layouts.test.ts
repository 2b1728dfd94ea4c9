import { readFileSync } from 'node:fs';
import { parseXml } from '@rgrove/parse-xml';
import { importMetadata } from '../../src/local-org/schema/import/import';
import { formatQuery, readQuery } from '../../src/query';
import { shownColumns, widthOf, withMove } from '../../src/results/arrangement';
import { arrangementOf, cellsOf } from '../../src/results/view-columns';
import { updatePersonalView } from '../../src/web-api/save-view';
import { loadView } from '../../src/web-api/views';
import { openQueryOrg } from '../support/queries';
import { describeWithShared, readRealQueries, REAL_METADATA } from '../support/shared';

const cellsIn = (layout) =>
  parseXml(layout)
    .root.children.find(({ name }) => name === 'row')
    .children.filter(({ name }) => name === 'cell')
    .map(({ attributes }) => ({ ...attributes }));

describeWithShared('real layouts', () => {
  test('each is followed, is saved back as it was, and changes only where a column is moved', async () => {
    const org = await openQueryOrg({ tables: importMetadata(readFileSync(REAL_METADATA)).tables });
    const views = readRealQueries().filter(({ layoutxml, text }) => layoutxml && !text.includes('isquickfindfields'));
    let reordered = 0;
    for (const { text, layoutxml } of views) {
      const returnedtypecode = readQuery(text).reading.query.entity.name;
      const id = await org.create('userqueries', {
        name: 'Real',
        querytype: 0,
        returnedtypecode,
        fetchxml: text,
        layoutxml,
      });
      const view = await loadView(org.client, { kind: 'personal', id });
      const xml = formatQuery(readQuery(view.xml));
      const { columns, names } = await org.table(xml);
      const arrangement = arrangementOf(view);
      const shown = shownColumns(columns, arrangement).map(({ name }) => name);
      const cells = cellsIn(layoutxml);
      const wanted = cells.filter(({ name, ishidden }) => ishidden !== '1' && names.includes(name));
      expect(shown.map((name) => [name, widthOf(name, arrangement)])).toEqual(
        wanted.map(({ name, width }) => [name, Number(width)]),
      );
      if (String(shown) !== String(names.filter((name) => shown.includes(name)))) reordered++;

      const update = async (opened, arranged) =>
        (await updatePersonalView(org, opened, { xml, cellsOf: (mended) => cellsOf(mended, arranged, opened) })).opened;
      const same = await update(view, arrangement);
      expect(same.layoutXml).toBe(layoutxml.trimStart());
      const [first, ...rest] = cells;
      const moved = await update(same, withMove(arrangement, columns, first.name, cells.at(-1).name));
      expect([cellsIn(moved.layoutXml), moved.layoutXml.length]).toEqual([[...rest, first], same.layoutXml.length]);
    }
    process.stdout.write(`${views.length} layouts, ${reordered} of them in another order than their query's.\n`);
    expect(reordered).toBeGreaterThan(100);
  });
});
