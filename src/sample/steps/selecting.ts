import { FORMATTED_VALUE, requestUrl, type RequestUrl } from '../../query';
import type { JsonObject } from '../../web-api/json';
import { bodyOf } from '../../web-api/response';
import { checkRows, checkValue, insist } from '../checks';
import type { SampleIds } from '../records/keeper';
import type { Section, Step } from '../step';
import { formattedText, indent, rawText, tableOf } from '../table';
import { CONTACT_COLUMNS, expectationOf, SELECT_CONTACT } from './contact-list';
import { recordsOf } from './sample-data';

const url = (ids: SampleIds): RequestUrl => requestUrl(`contacts(${ids.primaryContact})`, { $select: SELECT_CONTACT });

const select: Step = {
  id: 'select',
  title: 'Select columns, raw and formatted',
  explanation:
    "Name the columns that you need in `$select`: without it the org reads and sends every one. Values come raw, so money is a bare number. Ask for the `FormattedValue` annotation in the `Prefer` header, and each also comes as the app would show it, in the user's language and currency.",
  url,
  async perform(run) {
    const records = await recordsOf(run);
    const contact = bodyOf(await run.get(url(records.ids)));
    const formatted = formattedText(contact, 'annualincome');
    const values = CONTACT_COLUMNS.map((column) => ({
      Column: column,
      'Raw value': rawText(contact, column),
      'Formatted value': rawText(contact, `${column}@${FORMATTED_VALUE}`),
    }));
    run.show({ table: tableOf(values, ['Column', 'Raw value', 'Formatted value']) });
    run.print('Contact basic info:', ...contactLines(contact, ' (unformatted)'));
    run.print(...indent([`Annualincome: ${formatted} (formatted)`]));

    const came = (property: string): string => `${property in contact ? '' : 'no '}${property}`;
    const annotation = `annualincome@${FORMATTED_VALUE}`;
    insist(
      checkRows([contact], expectationOf(run, { among: () => [records.primaryContact] }, records)),
      checkValue('A column came that was not selected.', 'no createdon', came('createdon')),
      checkValue('The formatted value is missing.', annotation, came(annotation)),
    );
  },
};

export const SELECTING: Section = { id: 'select', title: 'Selecting columns', steps: [select] };

/** One contact, as Microsoft's sample prints it. */
export function contactLines(contact: JsonObject, afterIncome = ''): string[] {
  return indent([
    `Fullname: '${rawText(contact, 'fullname')}'`,
    `Jobtitle: '${rawText(contact, 'jobtitle')}'`,
    `Annualincome: '${rawText(contact, 'annualincome')}'${afterIncome}`,
  ]);
}
