import { readFileSync } from 'node:fs';
import { importMetadata } from '../../src/local-org/schema/import/import';
import { parseXmlRoot } from '../../src/query';
import { ANNOTATED, openApi } from '../local-org/api';
import { describeWithShared, readRealQueries, REAL_METADATA } from '../support/shared';

const VALUES = {
  String: 'x',
  Memo: 'x',
  Integer: 1,
  BigInt: 1,
  Decimal: 1.5,
  Double: 1.5,
  Money: 1.5,
  Boolean: true,
  DateTime: '2026-03-10',
  ManagedProperty: { Value: false },
};

describeWithShared('the local org with real metadata', () => {
  const file = readFileSync(REAL_METADATA);
  const real = JSON.parse(file.toString()).value;
  const imported = importMetadata(file);
  const api = openApi({ tables: imported.tables, rows: 20 });
  afterAll(() => api.org.close());
  const named = (list, name) => list?.find(({ LogicalName }) => LogicalName === name);
  const setOf = (name) => named(real, name).EntitySetName;
  const typeOf = (table, column) => named(named(real, table)?.Attributes, column)?.AttributeType;
  const fetchUrl = (xml) => `${setOf(/<entity\s[^>]*name=["'](\w+)/.exec(xml)[1])}?fetchXml=${encodeURIComponent(xml)}`;

  test('skips only the relationships whose lookup the file lacks', () => {
    const dangling = real.flatMap((table) =>
      table.ManyToOneRelationships.filter((each) => !typeOf(table.LogicalName, each.ReferencingAttribute)),
    );
    expect(imported.skipped).toEqual({ tables: 0, columns: 0, relationships: dangling.length });
  });

  test('lists every column and navigation property of the file', async () => {
    const missing = [];
    for (const table of real) {
      const served = await api.get(
        `EntityDefinitions(LogicalName='${table.LogicalName}')?$expand=Attributes,ManyToOneRelationships,OneToManyRelationships,ManyToManyRelationships`,
      );
      // A navigation property cannot have the name of a plain GUID column, as a few in the file do.
      const isFree = (name) => typeOf(table.LogicalName, name) !== 'Uniqueidentifier';
      const names = (each) => [
        each.EntitySetName,
        ...each.Attributes.map((column) => `${column.LogicalName} ${column.AttributeType.replace('Image', 'Virtual')}`),
        ...each.ManyToOneRelationships.filter((one) => typeOf(table.LogicalName, one.ReferencingAttribute))
          .map((one) => one.ReferencingEntityNavigationPropertyName)
          .filter(isFree),
        ...each.OneToManyRelationships.filter((one) => typeOf(one.ReferencingEntity, one.ReferencingAttribute)).map(
          (one) => one.ReferencedEntityNavigationPropertyName,
        ),
        ...each.ManyToManyRelationships.map((one) => one.Entity1NavigationPropertyName),
      ];
      const found = new Set(names(served));
      missing.push(
        ...names(table)
          .filter((name) => !found.has(name))
          .map((name) => `${table.LogicalName}: ${name}`),
      );
    }
    expect(missing).toEqual([]);
    expect(parseXmlRoot((await api.succeed('GET', '$metadata')).text).ok).toBe(true);
  });

  test('every new table starts empty, takes a row, gives it back along every relationship, and lets it go', async () => {
    const builtIn = openApi().org.snapshot();
    const before = api.org.snapshot();
    const { value: tables } = await api.get(
      'EntityDefinitions?$filter=IsIntersect eq false&$expand=Attributes,ManyToOneRelationships,OneToManyRelationships',
    );
    const added = tables.filter(({ LogicalName }) => LogicalName in before && !(LogicalName in builtIn));
    expect(added.length).toBeGreaterThan(250);
    for (const table of added) {
      const { LogicalName, EntitySetName: set } = table;
      expect(before[LogicalName]).toEqual([]);
      const writable = table.Attributes.filter(
        (each) => each.IsValidForCreate && each.IsValidODataAttribute && each.AttributeType in VALUES,
      );
      const body = Object.fromEntries(writable.map((each) => [each.LogicalName, VALUES[each.AttributeType]]));
      const row = `${set}(${await api.create(set, body)})`;
      const read = await api.get(row, ANNOTATED);
      expect(
        writable.filter((each) => read[each.LogicalName] === null).map((each) => `${set}.${each.LogicalName}`),
      ).toEqual([]);

      const columns = table.Attributes.map((each) => `<attribute name="${each.LogicalName}"/>`).join('');
      const xml = `<fetch><entity name="${LogicalName}">${columns}</entity></fetch>`;
      const batch = `--b\r\nContent-Type: application/http\r\n\r\nGET ${fetchUrl(xml)} HTTP/1.1\r\nPrefer: ${ANNOTATED.Prefer}\r\n\r\n--b--`;
      await api.succeed('POST', '$batch', batch, { 'Content-Type': 'multipart/mixed; boundary=b' });
      const navigations = [
        ...table.ManyToOneRelationships.map((each) => each.ReferencingEntityNavigationPropertyName),
        ...table.OneToManyRelationships.map((each) => each.ReferencedEntityNavigationPropertyName),
      ].filter(Boolean);
      for (const name of navigations) {
        const key = table.PrimaryIdAttribute;
        expect(await api.get(`${row}?$select=${key}&$expand=${name}`, ANNOTATED)).toHaveProperty(name);
      }
      await api.succeed('DELETE', row);
    }
    expect(api.org.snapshot()).toEqual(before);
  });

  test('at least 97% of the views and charts run, quick-find views aside', async () => {
    const queries = readRealQueries().filter(
      ({ kind, text }) => (kind === 'view' || kind === 'chart') && !text.includes('isquickfindfields'),
    );
    const refused = [];
    for (const { text, source } of queries) {
      const { status, message } = await api.send('GET', fetchUrl(text), undefined, ANNOTATED);
      if (status !== 200) refused.push(`${source.path}: ${status} ${message}`);
    }
    process.stderr.write(
      `${queries.length - refused.length} of ${queries.length} views and charts run.\n${refused.map((line) => `  ${line}\n`).join('')}`,
    );
    expect(queries.length).toBeGreaterThan(350);
    expect(refused.length / queries.length).toBeLessThanOrEqual(0.03);
  });

  test('roles are filtered on a managed property, in either language', async () => {
    const ids = [
      await api.create('roles', { name: 'Open' }),
      await api.create('roles', { name: 'Shut', iscustomizable: { Value: false } }),
    ];
    const condition = '<filter><condition attribute="iscustomizable" operator="eq" value="1"/></filter>';
    expect(await api.values('roles?$filter=iscustomizable/Value eq true', 'name')).toEqual(['Open']);
    expect(await api.values(fetchUrl(`<fetch><entity name="role">${condition}</entity></fetch>`), 'name')).toEqual([
      'Open',
    ]);
    for (const id of ids) await api.succeed('DELETE', `roles(${id})`);
  });
});
