/** The request for a language that the org does not take. Its parameters are bound, and go into no text but the FetchXML. */
import { messages } from '../../messages';
import { sourceOf, type QueryDocument } from '../document';
import type { Translation } from '../language';
import type { Finishing } from '../model/finishing';
import type { MetadataSource } from '../model/metadata';
import { filledIn, replacePlaceholders, standIn, type Variable } from '../model/placeholders';
import { say, type Problem } from '../model/problem';
import type { QuerySource } from '../model/url';

type Request =
  | {
      readonly ok: true;
      readonly source: QuerySource;
      readonly template: QuerySource;
      readonly variables: readonly Variable[];
    }
  | { readonly ok: false; readonly problems: readonly Problem[] };

/** The document has a stand-in for the index of each of the variables. */
export async function translatedRequest(
  { language, reading }: QueryDocument,
  variables: readonly Variable[],
  metadata: MetadataSource,
): Promise<Request> {
  const { translator } = language;
  if (!translator || reading.faults.length) return { ok: false, problems: reading.faults };
  const now = metadata.now();
  const translate = (isAlone: boolean, open: readonly Variable[] = []): Promise<Translation> =>
    translator.translate(reading, metadata, {
      now,
      isAlone,
      parameter(index) {
        const variable = variables[Number(index)];
        return variable && !open.includes(variable) ? variable.value : undefined;
      },
    });
  const xmlOf = (translation: Translation): string | undefined =>
    translation.ok ? sourceOf(translation.query).xml : undefined;

  const run = await translate(false);
  if (!run.ok) return run;
  const standing = await translate(true);
  const alone = { xml: xmlOf(standing), notes: standing.ok ? standing.differences : standing.problems.map(say) };
  const finishing: Finishing = { ...run.steps, language: language.name, alone };
  const source: QuerySource = { language: 'fetchxml', xml: xmlOf(run) ?? '', finishing };

  // In code, a parameter stays a variable only where the FetchXML holds its value just as it was given.
  const templateWith = async (open: readonly Variable[]): Promise<string | undefined> => {
    const xml = xmlOf(await translate(true, open));
    return xml !== undefined && filledIn(xml, variables) === alone.xml ? xml : undefined;
  };
  const names = [...new Set(variables.map(({ name }) => name))];
  const kept: Variable[] = [];
  for (const name of alone.xml ? names : []) {
    const uses = variables.filter((each) => each.name === name);
    if (await templateWith([...kept, ...uses])) kept.push(...uses);
  }
  const indexOf = (index: string): string =>
    standIn(String(kept.findIndex((each) => each === variables[Number(index)])));
  const xml = replacePlaceholders((await templateWith(kept)) ?? '', indexOf);
  const writtenIn = names.filter((name) => !kept.some((each) => each.name === name));
  const notes = alone.xml && writtenIn.length ? [...alone.notes, messages.sql.valuesWrittenIn(writtenIn)] : alone.notes;
  return {
    ok: true,
    source,
    template: { language: 'fetchxml', xml, finishing: { ...finishing, alone: { ...alone, notes } } },
    variables: kept,
  };
}
