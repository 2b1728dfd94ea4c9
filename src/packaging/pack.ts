/** Makes the solution zips from solution/, which is in SolutionPackager's unpacked layout, and webresources/. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { childElements, printXml, type ElementToPrint, type XmlElement } from '../query';
import { QUERY_LAB, SolutionError } from './solution';
import { readXmlFile, textAt } from './xml-file';

export const ZIP_NAMES = {
  managed: `${QUERY_LAB}_managed.zip`,
  unmanaged: `${QUERY_LAB}.zip`,
  version8: `${QUERY_LAB}_v8_managed.zip`,
} as const;

export type Edition = keyof typeof ZIP_NAMES;

/** By an element's name, what takes its place. */
type Replacements = Readonly<Record<string, (element: ElementToPrint) => readonly ElementToPrint[]>>;

const NOT_IN_VERSION_8 = [
  'AppModuleSiteMaps',
  'AppModules',
  'CustomControls',
  'EntityDataProviders',
  'IsAvailableForMobileOffline',
];
const SITE_MAP_COMPONENT = '62';
const APP_COMPONENT = '80';

/** The same `root` folder and package version always give the same bytes. */
export function packSolution(root: string, packageVersion: string, edition: Edition): Uint8Array {
  const source = (...path: string[]): XmlElement =>
    readXmlFile(path.join('/'), readFileSync(join(root, 'solution', ...path)));
  const sourcesIn = (folder: string, ending: string): XmlElement[] =>
    readdirSync(join(root, 'solution', folder), { recursive: true, encoding: 'utf8' })
      .map((path) => path.replaceAll('\\', '/'))
      .filter((path) => path.endsWith(ending))
      .sort()
      .map((path) => source(folder, path));

  const xml = edition === 'unmanaged' ? '.xml' : '_managed.xml';
  const resources = sourcesIn('WebResources', '.data.xml');
  let manifest = replace(printable(source('Other', 'Solution.xml')), {
    Version: (element) => [{ ...element, text: solutionVersion(packageVersion) }],
    Managed: (element) => [{ ...element, text: edition === 'unmanaged' ? '0' : '1' }],
  });
  let customizations = replace(printable(source('Other', 'Customizations.xml')), {
    WebResources: filledWith(resources),
    AppModuleSiteMaps: filledWith(sourcesIn('AppModuleSiteMaps', `/AppModuleSiteMap${xml}`)),
    AppModules: filledWith(sourcesIn('AppModules', `/AppModule${xml}`)),
  });
  if (edition === 'version8') {
    manifest = version8Manifest(manifest);
    customizations = replace(customizations, {
      ...Object.fromEntries(NOT_IN_VERSION_8.map((name) => [name, () => []])),
      Templates: (element) => [element, printable(source('Version8', 'SiteMap_managed.xml'))],
    });
  }

  const parts = resources.map((resource) => ({
    partName: textAt(resource, 'FileName') ?? '',
    content: webResourceContent(root, textAt(resource, 'Name') ?? ''),
  }));
  return zipSync(
    {
      'customizations.xml': asExported(customizations),
      'solution.xml': asExported(manifest),
      ...Object.fromEntries(parts.map(({ partName, content }) => [partName.slice(1), content])),
      '[Content_Types].xml': contentTypes(parts.map(({ partName }) => partName)),
    },
    // A zip holds local time, so a date made from local parts is the same in every time zone.
    { mtime: new Date(2020, 0, 1, 12) },
  );
}

/** A solution's version is four numbers, with no room for a pre-release tag. */
function solutionVersion(packageVersion: string): string {
  const numbers = /^\d+\.\d+\.\d+/.exec(packageVersion)?.[0];
  if (!numbers) throw new SolutionError(`The version "${packageVersion}" does not begin with three numbers.`);
  return `${numbers}.0`;
}

/** Version 8 has no apps. A sitemap component with no name stands for the org's classic sitemap. */
function version8Manifest(manifest: ElementToPrint): ElementToPrint {
  const attributes = { ...manifest.attributes, version: '8.0.0.0', SolutionPackageVersion: '8.0' };
  return replace(
    { ...manifest, attributes },
    {
      RootComponent: (component) => {
        const type = component.attributes?.type;
        if (type === APP_COMPONENT) return [];
        if (type !== SITE_MAP_COMPONENT) return [component];
        return [{ ...component, attributes: { ...component.attributes, schemaName: undefined } }];
      },
    },
  );
}

function webResourceContent(root: string, name: string): Uint8Array {
  const path = join(root, 'webresources', name);
  if (!existsSync(path)) throw new SolutionError(`${path} is missing. Run "npm run build" first.`);
  const content = readFileSync(path);
  // A checkout on Windows may have changed the line endings.
  return name.endsWith('.html') ? Buffer.from(content.toString().replaceAll('\r\n', '\n')) : content;
}

function printable(element: XmlElement): ElementToPrint {
  const children = childElements(element).map(printable);
  const text = children.length ? undefined : element.text.trim() || undefined;
  return { name: element.name, attributes: element.attributes, children, text };
}

function replace(element: ElementToPrint, replacements: Replacements): ElementToPrint {
  const children = element.children?.flatMap(
    (child) => replacements[child.name]?.(child) ?? [replace(child, replacements)],
  );
  return { ...element, children };
}

/** A component's own file declares the namespace that the whole document already has. */
function filledWith(components: readonly XmlElement[]): Replacements[string] {
  const children = components
    .map(printable)
    .map((component) => ({ ...component, attributes: { ...component.attributes, 'xmlns:xsi': undefined } }));
  return (placeholder) => [{ ...placeholder, children }];
}

/** As an org exports it: CRLF, with no byte order mark and no declaration. */
function asExported(root: ElementToPrint): Uint8Array {
  return Buffer.from(printXml(root).replaceAll('\n', '\r\n'));
}

function contentTypes(partNames: readonly string[]): Uint8Array {
  const ContentType = 'application/octet-stream';
  const types: ElementToPrint = {
    name: 'Types',
    attributes: { xmlns: 'http://schemas.openxmlformats.org/package/2006/content-types' },
    children: [
      { name: 'Default', attributes: { Extension: 'xml', ContentType } },
      ...partNames.map((PartName) => ({ name: 'Override', attributes: { PartName, ContentType } })),
    ],
  };
  return Buffer.from(`\uFEFF<?xml version="1.0" encoding="utf-8"?>${printXml(types, true)}`);
}
