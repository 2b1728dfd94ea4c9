import { writeQueryText, type RequestUrl } from '../../query';
import type { SampleIds } from '../../sample/records/keeper';
import { STEPS } from '../../sample/steps/sections';

export interface WorkbenchQuery {
  readonly text: string;
  /** The query needs the sample's records, and they are gone. */
  readonly needsRecords: boolean;
}

/** Keeps the query valid while there is no record to name. */
const NO_ID = '00000000-0000-0000-0000-000000000000';

export function fetchXmlIn({ parameters }: RequestUrl): string | undefined {
  return parameters.find(({ name }) => name === 'fetchXml')?.value;
}

export function workbenchQuery(stepId: string, ids: Partial<SampleIds> | undefined): WorkbenchQuery {
  const step = STEPS.find(({ id }) => id === stepId);
  if (!step) throw new Error(`The sample has no step "${stepId}".`);
  const url = step.url({ account: NO_ID, primaryContact: NO_ID, userQuery: NO_ID, ...ids });
  const text = fetchXmlIn(url) ?? writeQueryText({ language: 'odata', url });
  return { text, needsRecords: !step.standsAlone && (!ids || text.includes(NO_ID)) };
}
