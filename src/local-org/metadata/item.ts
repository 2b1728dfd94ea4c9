import { CRM_NAMESPACE } from '../../query';
import type { OrgProfile } from '../profile';
import { guidOfName } from '../values/guid';

/** A definition: of a table, a column, a relationship or a choice. */
export interface Item {
  /** Its own type, without the namespace. */
  readonly type: string;
  readonly properties: Readonly<Record<string, unknown>>;
  readonly navigations?: Readonly<Record<string, ItemSet | Item | null>>;
}

export interface ItemSet {
  /** What every member has. Only these properties can be named without a cast. */
  readonly base: Item;
  readonly items: readonly Item[];
  /** The types that it can be cast to, each with a member that shows its properties. */
  readonly casts?: ReadonlyMap<string, Item>;
}

/** A member of an OData enumeration, which a filter must name with its type. */
export class EnumValue {
  readonly type: string;

  constructor(
    type: string,
    readonly name: string,
  ) {
    this.type = CRM_NAMESPACE + type;
  }

  toJSON(): string {
    return this.name;
  }
}

export class Label {
  constructor(
    private readonly profile: OrgProfile,
    private readonly text: string,
  ) {}

  /** `languages` are those of `LabelLanguages`. */
  inLanguages(languages?: readonly number[]): object {
    const { languageCode } = this.profile;
    const localized = this.text
      ? { Label: this.text, LanguageCode: languageCode, IsManaged: true, ...identified(`label ${this.text}`) }
      : null;
    const isListed = localized && (languages?.includes(languageCode) ?? true);
    return { LocalizedLabels: isListed ? [localized] : [], UserLocalizedLabel: localized };
  }
}

export function identified(name: string): Item['properties'] {
  return { MetadataId: guidOfName(name), HasChanged: null };
}

export function managed(Value: boolean | string | EnumValue, ManagedPropertyLogicalName: string): object {
  return { Value, CanBeChanged: true, ManagedPropertyLogicalName };
}

export const CUSTOMIZABLE = { IsCustomizable: managed(true, 'iscustomizable'), IntroducedVersion: '5.0.0.0' };
