/** Checks the outline rather than the tree, since that has the place of each name and survives broken XML. */
import { parseFetchXml } from '../../languages/fetchxml/parse';
import type { MetadataSource } from '../../model/metadata';
import type { Problem } from '../../model/problem';
import type { Excerpt } from '../../paste/excerpt';
import type { PlainUrl } from '../../paste/unwrap';
import { outlineXml, valueOf, type Outline } from '../../text/xml-outline';
import { change, collect, error, problemInEditor, type Findings } from '../report';
import { checkNames } from './names';
import { checkStructure } from './structure';
import { checkXmlSyntax } from './syntax';
import { QueryTables } from './tables';

/** Enough for one click to straighten every quote of a long query. */
const MAX_SYNTAX_PROBLEMS = 2000;

export async function checkFetchXml(
  xml: Excerpt,
  request: PlainUrl | undefined,
  metadata: MetadataSource,
): Promise<Problem[]> {
  const { text } = xml;
  const outline = outlineXml(text);
  const syntax = await collect(checkXmlSyntax(text, outline), MAX_SYNTAX_PROBLEMS);
  const problems = [...syntax, ...(await collect(checkMeaning(text, outline, metadata)))];
  const parsed = problems.some(({ severity }) => severity === 'error') ? undefined : parseFetchXml(text);
  if (parsed && !parsed.ok) {
    const { span, message } = parsed.problem;
    problems.push(
      error(
        outline.elements.find(({ tag }) => tag.from === span.from)?.tag ?? span,
        message.replace(/ \(line .*/, '.'),
      ),
    );
  }
  const inUrl = request ? await checkEntitySet(request, outline, metadata) : [];
  return [...problems.map((problem) => problemInEditor(problem, xml)), ...inUrl];
}

async function* checkMeaning(text: string, outline: Outline, metadata: MetadataSource): Findings {
  yield* checkStructure(text, outline);
  const tables = new QueryTables(outline, metadata);
  for (const element of outline.elements) yield* checkNames(text, element, tables);
}

async function checkEntitySet(
  { url, excerpt }: PlainUrl,
  outline: Outline,
  metadata: MetadataSource,
): Promise<Problem[]> {
  const { path, pathAt = 0 } = url;
  const name = valueOf(
    outline.elements.find((element) => element.name === 'entity'),
    'name',
  );
  const set = (await metadata.tables()).find(({ logicalName }) => logicalName === name)?.entitySetName;
  if (!set || set === path || !/^\w+$/.test(path)) return [];
  const span = { from: pathAt, to: pathAt + path.length };
  return [problemInEditor(error(span, `This FetchXML runs on the entity set ${set}.`, change(span, set)), excerpt)];
}
