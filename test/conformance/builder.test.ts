import { readFileSync } from 'node:fs';
import { importMetadata } from '../../src/local-org/schema/import/import';
import { contentsOf, takeStep } from '../../src/query';
import { itemsIn, openBuilder, valuesFor } from '../query/build/builder';
import { newQueries, takeRandomSteps } from '../query/build/random-steps';
import { applyFix, problemsOf } from '../query/editor';
import { describeWithShared, readRealQueries, REAL_METADATA } from '../support/shared';

describeWithShared('the builder on published queries', () => {
  const queries = readRealQueries();
  const views = queries.filter(({ kind }) => kind === 'view' || kind === 'chart');
  let builder;
  beforeAll(async () => (builder = await openBuilder({ tables: importMetadata(readFileSync(REAL_METADATA)).tables })));
  afterAll(() => builder.org.close());
  const conditionsOf = (outline) =>
    contentsOf(outline).flatMap(({ conditions }) => itemsIn(conditions).filter(({ kind }) => kind === 'condition'));

  /** Gives each condition in turn another operator. `check` gets each changed text. */
  async function changeEachCondition(text, check) {
    const outline = await builder.outline(text);
    const conditions = conditionsOf(outline);
    for (const [index, item] of conditions.entries()) {
      const operator = item.operators.find((each) => each !== item.operator);
      const values = await valuesFor(builder, outline.document, item, operator, ([first]) => first);
      const outcome = takeStep(outline, item.ask({ operator, values }));
      expect([text, outcome.reason]).toEqual([text, undefined]);
      const changed = applyFix(text, outcome);
      const now = conditionsOf(await builder.outline(changed));
      const said = (all) => all.map((each) => [each.column.logicalName, each.operator, each.values.length]);
      expect([changed, said(now).sort()]).toEqual([
        changed,
        said(conditions.with(index, { ...item, operator, values })).sort(),
      ]);
      check(changed);
    }
    return conditions.length;
  }

  test('every view and chart opens, and a change of one condition alters its text and nothing else', async () => {
    const CONDITION = /<condition\b[^>]*?(?:\/>|>[^]*?<\/condition>)/g;
    let [changes, written] = [0, 0];
    const pieces = [];
    for (const { text } of views) {
      const outline = await builder.outline(text);
      expect([text, outline.kind]).toEqual([text, 'query']);
      const before = text.match(CONDITION) ?? [];
      written += before.length;
      pieces.push(
        ...contentsOf(outline)
          .flatMap((each) => [...each.columns, ...itemsIn(each.conditions), ...each.sorts, ...each.pieces])
          .filter(({ kind }) => kind === 'piece'),
      );
      changes += await changeEachCondition(text, (changed) => {
        expect(changed.split(CONDITION)).toEqual(text.split(CONDITION));
        expect(changed.match(CONDITION).filter((each, index) => each !== before[index])).toHaveLength(1);
      });
    }
    expect([views.length, changes]).toEqual([417, written]);
    expect(pieces.filter(({ text }) => !text.startsWith('count='))).toEqual([]);
  });

  test('so does nearly every other query, with its placeholders, which outlast a new column', async () => {
    const others = queries.filter((each) => !views.includes(each)).map(({ text, template = text }) => template);
    const closed = [];
    for (const text of others) {
      const outline = await builder.outline(text);
      if (outline.kind !== 'query') {
        closed.push(text);
        continue;
      }
      const { content } = outline.root;
      const outcome = takeStep(outline, content.addColumn(content.columnChoices().at(-1)));
      expect([text, outcome.reason]).toEqual([text, undefined]);
      expect((await builder.outline(applyFix(text, outcome))).document.parameters).toEqual(outline.document.parameters);
      await changeEachCondition(text, () => {});
    }
    // Those ask for metadata, a function or a view, or have a fault.
    expect([others.length, closed.length]).toEqual([415, 20]);
  });

  test.each(['<fetch>', 'accounts', 'SELECT'])(
    'random steps from %s on real tables give texts that run',
    async (sample) => {
      const tables = builder.schema.tables.map(({ logicalName }) => logicalName);
      expect(
        await takeRandomSteps(builder, newQueries(builder, sample, tables), { seed: 5, numRuns: 40 }),
      ).toBeGreaterThan(700);
    },
  );

  test('so do random steps from published queries that run', async () => {
    const starts = [];
    for (const { text } of queries) {
      const isSound = !(await problemsOf(text, builder.metadata)).some(({ severity }) => severity === 'error');
      const { kind, document } = await builder.outline(text);
      const runs = () =>
        builder.send(text).then(
          () => true,
          () => false,
        );
      if (isSound && kind === 'query' && !document.parameters.length && (await runs())) starts.push(text);
    }
    expect(starts.length).toBeGreaterThan(600);
    expect(await takeRandomSteps(builder, starts, { seed: 7, numRuns: 300, steps: 8 })).toBeGreaterThan(1800);
  });
});
