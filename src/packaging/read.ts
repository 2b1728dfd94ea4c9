import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { childElements, percentDecode, type XmlElement } from '../query';
import { SolutionError, type Labels, type SiteMapNode, type Solution, type WebResource } from './solution';
import { checkZipSize, MEGABYTE, zipEntries, type ZipEntry } from './unzip';
import { elementsAt, readXmlFile, textAt } from './xml-file';

/** The parsed tree takes many times the room of its text. */
const MAX_XML_BYTES = 50 * MEGABYTE;

type Entries = ReadonlyMap<string, ZipEntry>;

export function readSolutionFile(path: string): Solution {
  const stats = statSync(path);
  if (!stats.isFile()) throw new SolutionError('It is a folder or a device, not a zip file.');
  checkZipSize(stats.size);
  return readSolution(readFileSync(path));
}

/** Reads anyone's solution zip, or throws a `SolutionError`. */
export function readSolution(zip: Uint8Array): Solution {
  const entries = new Map(zipEntries(zip).map((entry) => [entryKey(entry.name), entry]));
  const [manifest] = childElements(rootFile(entries, 'solution.xml'), 'SolutionManifest');
  const uniqueName = manifest && textAt(manifest, 'UniqueName');
  if (!uniqueName) throw new SolutionError('solution.xml has no SolutionManifest with a UniqueName.');
  const customizations = rootFile(entries, 'customizations.xml');
  const siteMaps = ['AppModuleSiteMaps/AppModuleSiteMap/SiteMap', 'SiteMap/SiteMap', 'SiteMap'];
  return {
    uniqueName,
    names: labelsOf(elementsAt(manifest, 'LocalizedNames/LocalizedName'), 'languagecode', 'description'),
    version: textAt(manifest, 'Version') ?? '',
    managed: textAt(manifest, 'Managed') === '1',
    digest: createHash('sha256').update(zip).digest('hex'),
    webResources: elementsAt(customizations, 'WebResources/WebResource').map((each) => webResourceOf(each, entries)),
    configurationPage: textAt(manifest, 'ConfigurationPage'),
    areas: siteMaps
      .flatMap((path) => elementsAt(customizations, path))
      .flatMap((siteMap) => nodesOf(siteMap, ['Area', 'Group', 'SubArea'])),
  };
}

/** Open Packaging part names are percent-encoded and ignore case. Windows PowerShell zips with backslashes. */
function entryKey(name: string): string {
  return percentDecode(name.replaceAll('\\', '/').replace(/^\.?\//, '')).toLowerCase();
}

function rootFile(entries: Entries, name: string): XmlElement {
  const entry = entries.get(name);
  if (!entry) {
    const nested = [...entries.values()].find((other) => entryKey(other.name).endsWith(`/${name}`));
    const advice = nested
      ? `It is at ${nested.name}: pack the solution, or zip its files without the folder around them.`
      : 'It is not a solution zip.';
    throw new SolutionError(`The zip has no ${name} at its root. ${advice}`);
  }
  if (entry.size > MAX_XML_BYTES) {
    throw new SolutionError(`${name} unpacks to more than the limit of ${MAX_XML_BYTES / MEGABYTE} MB.`);
  }
  const root = readXmlFile(name, entry.read());
  if (root.name !== 'ImportExportXml') throw new SolutionError(`${name} holds <${root.name}>, not <ImportExportXml>.`);
  return root;
}

function webResourceOf(element: XmlElement, entries: Entries): WebResource {
  const name = textAt(element, 'Name');
  if (!name) throw new SolutionError('A WebResource in customizations.xml has no Name.');
  const fileName = textAt(element, 'FileName');
  if (!fileName) throw new SolutionError(`The web resource ${name} has no FileName in customizations.xml.`);
  const entry = entries.get(entryKey(fileName));
  if (!entry) throw new SolutionError(`The zip has no entry ${fileName} for the web resource ${name}.`);
  return { name, type: Number(textAt(element, 'WebResourceType')), content: entry.read() };
}

function nodesOf(container: XmlElement, [level, ...deeper]: readonly string[]): SiteMapNode[] {
  if (!level) return [];
  return childElements(container, level)
    .filter(({ attributes }) => attributes.solutionaction !== 'Removed')
    .map((element) => {
      const { Id = level, Title, Entity, ResourceId, Url, PassParams } = element.attributes;
      return {
        id: Id,
        titles: labelsOf(elementsAt(element, 'Titles/Title'), 'LCID', 'Title'),
        fallbackTitle: Title || Entity || Id,
        resourceId: ResourceId,
        url: Url,
        passParams: PassParams === 'true' || PassParams === '1',
        children: nodesOf(element, deeper),
      };
    });
}

function labelsOf(elements: readonly XmlElement[], language: string, text: string): Labels {
  const labels = elements.map(({ attributes }) => [Number(attributes[language]), attributes[text] ?? ''] as const);
  return new Map(labels.filter(([, label]) => label.trim()));
}
