/** Takes random steps in the builder. After each, the text must have no error, and the org must answer it. */
import fc from 'fast-check';
import { readQuery, startQuery, takeStep } from '../../../src/query';
import { applyFix, problemsOf } from '../editor';
import { contentsOf, itemsIn, valuesFor } from './builder';

const COMMENTS = { FetchXML: '<!-- mine -->\n', OData: '// mine\n' };

/** Every kind of step that the outline offers, each as a function that makes one. */
function offered(builder, outline, pick) {
  const content = pick(contentsOf(outline));
  const { columns, conditions, sorts, related } = content;
  const filters = itemsIn(conditions);
  const tests = filters.filter(({ kind }) => kind === 'condition');
  const groups = [conditions, ...filters.filter(({ kind }) => kind === 'group')];
  const one = (items, make) => (items.length ? [() => make(pick(items))] : []);
  const often = (kinds) => [...kinds, ...kinds, ...kinds];
  const tested = () => pick(content.conditionChoices());
  const relations = content.relatedChoices();
  const ofKind = (kind) => relations.filter(({ navigation }) => navigation.kind === kind);
  return [
    ...often(one(content.columnChoices(), content.addColumn)),
    ...often(one(groups, (group) => group.add(tested()))),
    ...often(
      one(tests, async (test) => {
        const operator = pick(test.operators);
        return test.ask({ operator, values: await valuesFor(builder, outline.document, test, operator, pick) });
      }),
    ),
    ...one(tests, (test) => test.pair(tested())),
    ...one(
      groups.filter(({ items }) => items.length > 1),
      ({ flip }) => flip,
    ),
    ...one(content.sortChoices(), ({ add }) => add),
    ...one(sorts, ({ flip, remove }) => flip ?? remove),
    ...['manyToOne', 'oneToMany', 'manyToMany'].flatMap((kind) =>
      one(ofKind(kind), ({ navigation }) => content.addRelated(navigation)),
    ),
    ...often(one(related, (each) => each.setNeeds(pick(each.needsChoices.filter((needs) => needs !== each.needs))))),
    ...often(
      one(
        columns.filter(({ summaries }) => summaries?.length),
        (each) => each.summarize(pick(each.summaries)),
      ),
    ),
    ...one(
      [...columns, ...sorts].filter(({ moveDown }) => moveDown),
      ({ moveDown }) => moveDown,
    ),
    ...one(
      [...columns, ...filters, ...sorts, ...related].filter(({ remove }) => remove),
      ({ remove }) => remove,
    ),
    () => outline.setMode(pick(['rows', 'distinct', 'groups'].filter((mode) => mode !== outline.mode))),
    () => outline.setTop(pick([undefined, 1, 50])),
  ];
}

/** Resolves with how many steps were taken, and how many were refused for each reason. */
export async function takeRandomSteps(
  builder,
  sample,
  { seed, numRuns, tables = ['account', 'contact', 'systemuser', 'task'] },
) {
  const { language } = readQuery(sample);
  const tally = { taken: 0 };
  const walk = async (name, isOneLine, numbers) => {
    const draws = numbers[Symbol.iterator]();
    const pick = (items) => items[draws.next().value % items.length];
    const start = startQuery(await builder.metadata.table(name), language);
    let text = COMMENTS[language.name] + (isOneLine ? start.replace(/\n\s*/g, '') : start);
    for (let count = 0; count < 25; count++) {
      const outline = await builder.outline(text);
      // The builder can show all that it writes.
      expect([
        text,
        JSON.stringify(contentsOf(outline), ['columns', 'conditions', 'items', 'sorts', 'pieces', 'kind']),
      ]).toEqual([text, expect.not.stringContaining('"piece"')]);
      const step = await pick(offered(builder, outline, pick))();
      const { edits, reason } = takeStep(outline, step);
      tally[reason ?? 'taken'] = (tally[reason ?? 'taken'] ?? 0) + 1;
      expect([text, reason]).not.toEqual([text, 'notEditable']);
      if (reason) continue;
      const before = text;
      text = applyFix(text, { edits });
      const errors = (await problemsOf(text, builder.metadata)).filter(({ severity }) => severity === 'error');
      const answer = await builder.send(text).then(
        ({ response }) => response.status,
        ({ message }) => message,
      );
      expect([before, text, errors.map(({ message }) => message), answer]).toEqual([before, text, [], 200]);
      expect(text.startsWith(COMMENTS[language.name])).toBe(true);
    }
  };
  const numbers = fc.infiniteStream(fc.noBias(fc.nat()));
  await fc.assert(fc.asyncProperty(fc.constantFrom(...tables), fc.boolean(), numbers, walk), {
    seed,
    numRuns,
    endOnFailure: true,
  });
  return tally;
}
