import { messages } from '../../messages';
import { FORMATTED_VALUE, requestUrl, type RequestUrl } from '../../query';
import type { JsonObject } from '../../web-api/json';
import { bodyOf } from '../../web-api/response';
import { checkRows, insist } from '../checks';
import { Mismatch } from '../failures';
import type { SampleIds } from '../records/keeper';
import type { Section, Step } from '../step';
import { formattedText, indent, rawText, tableOfValues } from '../table';
import { CONTACT_COLUMNS, expectationOf, SELECT_CONTACT } from './contact-list';
import { recordsOf } from './sample-data';

const url = (ids: SampleIds): RequestUrl => requestUrl(`contacts(${ids.primaryContact})`, { $select: SELECT_CONTACT });

const select: Step = {
  id: 'select',
  url,
  async perform(run) {
    const records = await recordsOf(run);
    const contact = bodyOf(await run.get(url(records.ids)));
    const formatted = formattedText(contact, 'annualincome');
    const { headings } = messages.stepResults;
    const values = CONTACT_COLUMNS.map((column) => [
      column,
      rawText(contact, column),
      rawText(contact, `${column}@${FORMATTED_VALUE}`),
    ]);
    run.show({ table: tableOfValues([headings.column, headings.rawValue, headings.formattedValue], values) });
    run.print('Contact basic info:', ...contactLines(contact, ' (unformatted)'));
    run.print(...indent([`Annualincome: ${formatted} (formatted)`]));

    const { absent, columnNotSelected, noFormattedValue } = messages.stepResults;
    const annotation = `annualincome@${FORMATTED_VALUE}`;
    insist(
      checkRows([contact], expectationOf(run, { among: () => [records.primaryContact] }, records)),
      'createdon' in contact ? new Mismatch(columnNotSelected, [absent('createdon')], ['createdon']) : undefined,
      annotation in contact ? undefined : new Mismatch(noFormattedValue, [annotation], [absent(annotation)]),
    );
  },
};

export const SELECTING: Section = { id: 'select', steps: [select] };

/** One contact, as Microsoft's sample prints it. */
export function contactLines(contact: JsonObject, afterIncome = ''): string[] {
  return indent([
    `Fullname: '${rawText(contact, 'fullname')}'`,
    `Jobtitle: '${rawText(contact, 'jobtitle')}'`,
    `Annualincome: '${rawText(contact, 'annualincome')}'${afterIncome}`,
  ]);
}
