import { messages } from '../../messages';
import type { JsonObject } from '../../web-api/json';
import { contains, type SortKey } from '../checks';
import { Mismatch } from '../failures';
import { idOf, rowsByIdUrl } from '../rows';
import type { Section } from '../step';
import type { StepRun } from '../step-run';
import { rawText } from '../table';
import { ask, contactList, contactsWhere, incomeOf, IS_SAMPLE, isSample, type Answers } from './contact-list';
import type { SampleRecords } from './sample-data';

const standardFunction = contactList({
  id: 'contains',
  ...contactsWhere(IS_SAMPLE),
  where: isSample,
  heading: "Contacts filtered by fullname containing '(sample)':",
});

const queryFunction = contactList({
  id: 'last-x-hours',
  ...contactsWhere("Microsoft.Dynamics.CRM.LastXHours(PropertyName='createdon',PropertyValue='1')"),
  heading: 'Contacts that were created within the last 1hr:',
  also: checkOthersAreRecent,
});

/** Where the service starts its hour is not documented, so only rows far older than that count against it. */
const PLAINLY_OLD = 3 * 3_600_000;

/** The query does not select the column that it filters on, so that takes another request. */
async function checkOthersAreRecent(run: StepRun, { sent }: Answers, { account }: SampleRecords): Promise<void> {
  const ids = sent.rows.filter((row) => run.isForeign('contacts', row)).map((row) => idOf('contacts', row));
  if (!ids.length) return;
  const { rows } = await ask(run, rowsByIdUrl('contacts', 'createdon', 'contactid', ids), {});
  const createdOn = (row: JsonObject): string => rawText(row, 'createdon');
  const old = rows.filter((row) => Date.parse(createdOn(account)) - Date.parse(createdOn(row)) > PLAINLY_OLD);
  if (!old.length) return;
  const expected = [messages.stepResults.createdSince(createdOn(account))];
  throw new Mismatch(messages.stepResults.rowDoesNotMatch, expected, old.map(createdOn));
}

const operators = contactList({
  id: 'operators',
  ...contactsWhere(`${IS_SAMPLE} and annualincome gt 55000`),
  where: (row) => isSample(row) && incomeOf(row) > 55000,
  heading: 'Contacts filtered by fullname and annualincome (>$55,000):',
});

const precedence = contactList({
  id: 'precedence',
  ...contactsWhere(
    `${IS_SAMPLE} and (contains(jobtitle,'senior') or contains(jobtitle,'specialist')) and annualincome gt 55000`,
  ),
  where: (row) =>
    isSample(row) &&
    (contains(row, 'jobtitle', 'senior') || contains(row, 'jobtitle', 'specialist')) &&
    incomeOf(row) > 55000,
  heading: 'Contacts filtered by fullname, annualincome and jobtitle (Senior or Specialist):',
});

const BY_TITLE_AND_INCOME: readonly SortKey[] = [
  ['jobtitle', 'asc'],
  ['annualincome', 'desc'],
];

const orderBy = contactList({
  id: 'orderby',
  ...contactsWhere(IS_SAMPLE, { $orderby: 'jobtitle asc, annualincome desc' }),
  where: isSample,
  order: BY_TITLE_AND_INCOME,
  heading: 'Contacts ordered by jobtitle (ascending) and annualincome (descending):',
});

const aliases = contactList({
  id: 'aliases',
  ...contactsWhere("contains(@p1,'(sample)')", {
    $orderby: '@p2 asc, @p3 desc',
    '@p1': 'fullname',
    '@p2': 'jobtitle',
    '@p3': 'annualincome',
  }),
  where: isSample,
  order: BY_TITLE_AND_INCOME,
  heading: 'Contacts list using parameterized aliases:',
});

export const FILTERING: readonly Section[] = [
  { id: 'functions', steps: [standardFunction, queryFunction] },
  { id: 'operators', steps: [operators] },
  { id: 'precedence', steps: [precedence] },
  { id: 'ordering', steps: [orderBy] },
  { id: 'aliases', steps: [aliases] },
];
