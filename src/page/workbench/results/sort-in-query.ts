import { messages } from '../../../messages';
import { conversionTargets, outlineOf, sortingBy, takeStep, type Schema } from '../../../query';
import type { WorkbenchModel } from '../model';
import type { Message } from '../tabs/query-tab';

/** Makes the grid's sort the query's and runs it, or says why not. */
export async function sortInQuery(model: WorkbenchModel): Promise<void> {
  const { tab, org } = model;
  const { editor, grid } = tab;
  const { beyondOData, refusals, notChanged } = messages.builder;
  const refuse = (reason: string, action?: Message['action']): void => {
    tab.message.value = { tone: 'error', text: `${notChanged} ${reason}`, action };
  };
  const tables = await org.metadata.tables().catch(() => []);
  const [result, sort, filter] = [tab.results.result.value, grid.sorted.value, grid.filter.value];
  if (!sort || result?.run.text !== editor.text.value) {
    refuse(messages.grid.textChanged);
    return;
  }
  const schema: Schema = {
    apiVersion: org.metadata.apiVersion,
    tables,
    table: (name) => result.shape.related?.get(name),
  };
  const outline = outlineOf(editor.query.value, schema);
  const outcome =
    outline.kind === 'query' && sort.column.kind === 'value'
      ? takeStep(outline, sortingBy(sort.column, sort.descending))
      : { reason: 'notEditable' as const };
  if ('reason' in outcome) {
    const { reason } = outcome;
    const label = messages.workbench.convertTo(conversionTargets(editor.query.value.language)[0].name);
    const convert = (): void => {
      tab.message.value = undefined;
      tab.conversion.convert();
    };
    const why = { ...beyondOData, ...refusals, notEditable: messages.grid.notSortable }[reason];
    refuse(why, reason in beyondOData ? { label, run: convert } : undefined);
    return;
  }
  editor.change(outcome.edits);
  model.run(tab);
  grid.setFilter(filter);
  tab.message.value = {
    tone: 'info',
    text: messages.grid.sortedInQuery(sort.column.displayName ?? sort.column.name, sort.descending),
  };
}
