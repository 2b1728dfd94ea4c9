/** A solution's sitemap, as the shell's menu in the org's language. */
import { findWebResource, type Labels, type SiteMapNode, type Solution } from '../../packaging/solution';
import { percentDecode } from '../../query';

const ENGLISH = 1033;
const ITALIAN = 1040;
const HTML_RESOURCE = 1;

/** The org's own titles for the part of the classic sitemap that solutions add to. */
const STOCK_TITLES: Readonly<Record<string, Labels>> = {
  Area_Settings: new Map([
    [ENGLISH, 'Settings'],
    [ITALIAN, 'Impostazioni'],
  ]),
  Homepage_SystemCustomization: new Map([
    [ENGLISH, 'Customization'],
    [ITALIAN, 'Personalizzazione'],
  ]),
};

export interface Page {
  /** Of its web resource. */
  readonly name: string;
  readonly data: string | undefined;
  readonly passParams: boolean;
}

export interface MenuItem {
  readonly title: string;
  /** Undefined for what the local org cannot show, such as a table or another site. */
  readonly page: Page | undefined;
}

export interface MenuGroup {
  readonly title: string;
  readonly items: readonly MenuItem[];
}

export function labelIn(languageCode: number, labels: Labels | undefined): string | undefined {
  return labels?.get(languageCode) ?? labels?.get(ENGLISH) ?? [...(labels?.values() ?? [])][0];
}

/** Where the sitemap opens no page, the configuration page follows it, or failing that every HTML resource. */
export function menuOf(solution: Solution, languageCode: number): MenuGroup[] {
  const titleOf = ({ titles, resourceId = '', fallbackTitle }: SiteMapNode): string =>
    labelIn(
      languageCode,
      titles.size || !Object.hasOwn(STOCK_TITLES, resourceId) ? titles : STOCK_TITLES[resourceId],
    ) ?? fallbackTitle;
  const groups = solution.areas.flatMap((area) =>
    area.children.map((group) => ({
      title: `${titleOf(area)} › ${titleOf(group)}`,
      items: group.children.map((subArea) => ({ title: titleOf(subArea), page: pageOf(solution, subArea) })),
    })),
  );
  const opensPage = groups.some(({ items }) => items.some(({ page }) => page));
  return [...groups, ...(opensPage ? [] : [pagesOutsideSiteMap(solution)])].filter(({ items }) => items.length);
}

function pagesOutsideSiteMap(solution: Solution): MenuGroup {
  const item = (title: string, name: string): MenuItem => ({
    title,
    page: { name, data: undefined, passParams: false },
  });
  const configuration = findWebResource(solution, solution.configurationPage ?? '');
  if (configuration) return { title: 'Solution', items: [item('Configuration', configuration.name)] };
  const pages = solution.webResources.filter(({ type }) => type === HTML_RESOURCE);
  return { title: 'Web resources', items: pages.map(({ name }) => item(name, name)) };
}

function pageOf(solution: Solution, { url = '', passParams }: SiteMapNode): Page | undefined {
  const [, path = '', query] = /^([^?#]*)(\?[^#]*)?/.exec(url.trim()) ?? [];
  const parameters = parametersOf(new URLSearchParams(query));
  const name = /^\/?main\.aspx$/i.test(path)
    ? parameters.get('webresourcename')
    : /^(?:\$webresource:\/?|\/?webresources\/)(.+)/i.exec(percentDecode(path))?.[1];
  const resource = findWebResource(solution, name ?? '');
  return resource && { name: resource.name, data: parameters.get('data'), passParams };
}

/** By lower-case name, since an org ignores the case of a page's parameters. */
export function parametersOf(query: URLSearchParams): ReadonlyMap<string, string> {
  return new Map([...query].map(([name, value]) => [name.toLowerCase(), value]));
}
