/** Takes random steps in the builder. After each, the text must have no error, and the org must answer it. */
import fc from 'fast-check';
import { contentsOf, readQuery, startQuery, takeStep } from '../../../src/query';
import { applyFix, problemsOf } from '../editor';
import { itemsIn, valuesFor } from './builder';

const COMMENTS = { FetchXML: '<!-- mine -->\n', OData: '// mine\n', SQL: '-- mine\n' };
const COMMENT = /<!--.*?-->|^(?:\/\/|--).*/g;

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

const piecesIn = (outline) =>
  contentsOf(outline)
    .flatMap(({ columns, conditions, sorts, pieces }) => [...columns, ...itemsIn(conditions), ...sorts, ...pieces])
    .filter(({ kind }) => kind === 'piece');

/** New queries in the language of `sample`, on one line and formatted, each with a comment. */
export function newQueries(builder, sample, tables = ['account', 'contact', 'systemuser', 'task']) {
  const { language } = readQuery(sample);
  const starts = builder.schema.tables
    .filter((each) => tables.includes(each.logicalName))
    .map((each) => startQuery(each, language));
  return starts
    .flatMap((text) => [text, text.replace(/\n\s*/g, language.translator ? ' ' : '')])
    .map((text) => COMMENTS[language.name] + text);
}

/** Resolves with the number of steps that were taken, and not refused. */
export async function takeRandomSteps(builder, starts, { seed, numRuns, steps = 25 }) {
  let taken = 0;
  const walk = async (text, numbers) => {
    const draws = numbers[Symbol.iterator]();
    const pick = (items) => items[draws.next().value % items.length];
    const comments = text.match(COMMENT);
    let outline = await builder.outline(text);
    const pieces = piecesIn(outline).length;
    for (let count = 0; count < steps; count++) {
      const { edits, reason } = takeStep(outline, await pick(offered(builder, outline, pick))());
      // A step that takes the last escapes out of an encoded URL would change how the new value is read.
      if (!/^\w+\?[^ ]*%20/.test(text)) expect([text, reason]).not.toEqual([text, 'notEditable']);
      if (reason) continue;
      taken++;
      const before = text;
      text = applyFix(text, { edits });
      outline = await builder.outline(text);
      const errors = (await problemsOf(text, builder.metadata)).filter(({ severity }) => severity === 'error');
      const answer = await builder.send(text).then(
        ({ response }) => response.status,
        ({ message }) => message,
      );
      // The builder can show all that it writes.
      const seen = [
        errors.map(({ message }) => message),
        answer,
        text.match(COMMENT)?.sort(),
        piecesIn(outline).length <= pieces,
      ];
      expect([before, text, ...seen]).toEqual([before, text, [], 200, comments?.sort(), true]);
    }
  };
  const numbers = fc.infiniteStream(fc.noBias(fc.nat()));
  await fc.assert(fc.asyncProperty(fc.noBias(fc.constantFrom(...starts)), numbers, walk), {
    seed,
    numRuns,
    endOnFailure: true,
  });
  return taken;
}
