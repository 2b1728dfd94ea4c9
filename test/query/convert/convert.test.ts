import { compareQueries } from '../../../src/results/compare/compare';
import { readQuery } from '../../../src/query';
import { sourceOf } from '../../support/queries';
import { filledOrg, id } from './filled-org';

let org, old;
beforeAll(async () => {
  org = await filledOrg();
  old = await filledOrg({ org: 'onprem' });
});
afterAll(() => [org, old].forEach((each) => each.org.close()));

const CRM = 'Microsoft.Dynamics.CRM.';
const [A0, C1] = [id('account', 0), id('contact', 1)];
const NAME = '<attribute name="name" />';
const oneLine = (text) => text.replace(/\n\s*/g, '');
const fetch = (table, inner, options = '') => `<fetch${options}><entity name="${table}">${inner}</entity></fetch>`;
const where = (...conditions) => `<filter type="and">${conditions.join('')}</filter>`;
const is = (name, operator, value?) =>
  `<condition attribute="${name}" operator="${operator}"${value === undefined ? '' : ` value="${value}"`} />`;
const link =
  (name, from, to) =>
  (type, inner = '') =>
    `<link-entity name="${name}" from="${from}" to="${to}" link-type="${type}" alias="${name[0]}">${inner}</link-entity>`;
const primary = link('contact', 'contactid', 'primarycontactid');
const tasks = link('task', 'regardingobjectid', 'accountid');
const membership = (inner) =>
  `<link-entity name="teammembership" from="systemuserid" to="systemuserid" intersect="true">${inner}</link-entity>`;

/** Converts, and checks on the org that both forms return the same rows, and some. */
async function converted(text, on = org) {
  const conversion = await on.convert(text);
  expect(conversion.obstacles).toBeUndefined();
  const verdict = await compareQueries(sourceOf(text), sourceOf(conversion.text), on);
  expect(verdict).toMatchObject({ outcome: 'agree', complete: true });
  expect(verdict.rows).toBeGreaterThan(0);
  return { text: oneLine(conversion.text), differences: conversion.differences.join('\n') };
}

async function refusal(text, on = org) {
  const { obstacles = [] } = await on.convert(text);
  return obstacles.map(({ part, reason }) => `${part}: ${reason}`).join('\n');
}

describe('OData to FetchXML', () => {
  test('writes indented XML, and has nothing to add where nothing differs', async () => {
    expect(
      await org.convert(
        "accounts?$select=name,_ownerid_value&$filter=name eq 'Baker''s Dozen'&$orderby=name desc&$top=3",
      ),
    ).toMatchObject({
      differences: [],
      text: `<fetch top="3">
  <entity name="account">
    <attribute name="name" />
    <attribute name="ownerid" />
    <order attribute="name" descending="true" />
    <filter type="and">
      <condition attribute="name" operator="eq" value="Baker&apos;s Dozen" />
    </filter>
  </entity>
</fetch>`,
    });
  });

  test.each([
    ['accounts', '<all-attributes />'],
    ['accounts?$count=true&$select=name', 'returntotalrecordcount="true"'],
    ["accounts?$filter=name eq 'Salt & Pepper #4'&$select=name", 'value="Salt &amp; Pepper #4"'],
    ["tasks?$filter=startswith(subject,'[[]Q1] 50[%]')", 'operator="begins-with" value="[[]Q1] 50[%]"'],
    ["accounts?$filter=not contains(name,'b')", 'operator="not-like" value="%b%"'],
    ['accounts?$filter=@p gt 2&@p=revenue', is('revenue', 'gt', 2)],
    ['accounts?$select=primarycontactid&$expand=primarycontactid($select=fullname)', '<attribute name="accountid" />'],
    ['accounts?$filter=Account_Tasks/any(t:true)', is('activityid', 'not-null')],
    ['accounts?$filter=not primarycontactid/donotemail', 'attribute="donotemail" operator="eq" value="false"'],
    ['accounts?$filter=2 lt revenue', is('revenue', 'gt', 2)],
    ['accounts?$filter=primarycontactid eq null', is('primarycontactid', 'null')],
    ['tasks?$filter=scheduledend eq 2026-03-10', 'value="2026-03-10T00:00:00Z"'],
    ['contacts?$filter=birthdate eq 2000-01-01', 'value="2000-01-01"'],
    [
      `tasks?$filter=not ${CRM}Today(PropertyName='scheduledend')`,
      'from="activityid" to="activityid" link-type="not any"',
    ],
    [`accounts?$filter=not ${CRM}Under(PropertyName='parentaccountid',PropertyValue='${A0}')`, 'not-under'],
    ['accounts?$filter=Account_Tasks/all(t:t/actualdurationminutes gt 1)', is('actualdurationminutes', 'null')],
    ['accounts?$orderby=customertypecode,accountid&$top=4', 'useraworderby="true"'],
    ['accounts?$select=name&$expand=primarycontactid', 'link-type="outer" alias="primarycontactid"><all-attributes />'],
    ['accounts?$select=name&$expand=primarycontactid/$ref', '<attribute name="primarycontactid" />'],
    [
      'accounts?$select=name&$expand=Account_Tasks($select=subject;$orderby=subject)',
      '<order attribute="accountid" />',
    ],
    [`accounts(${A0})?$select=name`, is('accountid', 'eq', A0)],
    [`accounts(${A0})/name`, NAME],
    [`accounts(${A0})/contact_customer_accounts?$select=fullname`, is('parentcustomerid', 'eq', A0)],
    [`accounts(${A0})/primarycontactid?$select=fullname`, 'name="account" from="primarycontactid" to="contactid"'],
    [`accounts(${id('account', 1)})/primarycontactid/Contact_Tasks`, '<entity name="task">'],
    [`accounts(${A0})/Account_Tasks/$count`, 'alias="count" aggregate="count"'],
    [
      'accounts?$apply=groupby((primarycontactid/fullname),aggregate(revenue with sum as total))',
      'alias="contact_fullname" groupby="true"',
    ],
    ['accounts?$apply=groupby((name))&$orderby=name desc&$top=2', '<order alias="name" descending="true" />'],
    ['transactioncurrencies?$select=currencyname', '<entity name="transactioncurrency">'],
    ['systemusers?$select=fullname&$expand=teammembership_association($select=name)', 'intersect="true"'],
    [
      'systemusers?$select=fullname&$expand=teammembership_association($select=name;$filter=isdefault)',
      'link-type="any"',
    ],
    ['systemusers?$select=fullname&$filter=teammembership_association/any(t:t/teamtype eq 0)', 'name="teammembership"'],
  ])('%s', async (text, expected) => {
    expect((await converted(text)).text).toContain(expected);
  });

  test.each([
    ['accounts?$expand=Account_Tasks($select=subject)', /repeats the account for each row of Account_Tasks/],
    ['accounts?$expand=primarycontactid($select=fullname)', /rows are flat/],
    [`accounts(${A0})`, /list of rows/],
    ['accounts/$count', /stops at 5,000/],
  ])('names what differs in %s', async (text, expected) => {
    expect((await converted(text)).differences).toMatch(expected);
  });

  test.each([
    ['accounts?$expand=Account_Tasks&$top=2', /^\$top=2: .*joined rows of Account_Tasks/],
    ['accounts?$expand=Account_Tasks&$count=true', /^\$count=true: /],
    ['accounts?$expand=Account_Tasks($top=1)', /^\$expand=Account_Tasks: .*cannot limit/],
    ['accounts?$top=2&$count=true', /Remove \$top or \$count/],
    ['accounts?$top=5001', /1 to 5,000/],
    ['accounts?$filter=Account_Tasks/any(t:t/prioritycode eq 1 or revenue gt 1)', /^revenue gt 1: .*out of the lambda/],
    [`accounts?$filter=${CRM}Contains(PropertyName='name',PropertyValue='a')`, /full-text/],
    ["accounts?$filter=name eq 'a\x01'", /control character/],
    [`accounts?savedQuery=${A0}`, /^savedQuery: .*Open the view/],
    ['account?$top=1', /^account: .*no entity set/],
    ['WhoAmI()', /reads only tables/],
    ['contacts?$expand=parentcustomerid', /no navigation property named parentcustomerid/],
  ])('refuses %s', async (text, expected) => {
    expect(await refusal(text)).toMatch(expected);
  });

  test('reports every obstacle at once, each with its place in the text', async () => {
    const text = 'accounts?$select=nmae&$filter=revenue gt null&$orderby=fxa';
    const { obstacles } = await org.convert(text);
    expect(obstacles.map(({ span }) => text.slice(span.from, span.to))).toEqual(['nmae', 'fxa', 'revenue gt null']);
  });
});

describe('FetchXML to OData', () => {
  test('writes one option to a line, and has nothing to add where nothing differs', async () => {
    const xml = fetch(
      'account',
      `${NAME}<attribute name="ownerid" /><order attribute="name" />${where(is('name', 'eq', 'Baker&apos;s Dozen'))}`,
      ' top="3"',
    );
    expect(await org.convert(xml)).toMatchObject({
      differences: [],
      text: "accounts\n  ?$select=name,_ownerid_value\n  &$filter=name eq 'Baker''s Dozen'\n  &$orderby=name\n  &$top=3",
    });
  });

  test.each([
    [is('name', 'eq', 'Salt &amp; Pepper #4'), "name eq 'Salt & Pepper #4'"],
    [is('name', 'like', '[[]Q1] 50[%]%'), "startswith(name,'[[]Q1] 50[%]')"],
    [is('name', 'like', '%%ba'), "endswith(name,'ba')"],
    [is('name', 'like', 'a[%]b'), "name eq 'a%b'"],
    [is('name', 'like', 'ab%ba'), "startswith(name,'ab%ba') and endswith(name,'ba')"],
    [is('name', 'like', 'a_'), "startswith(name,'a_') and not startswith(name,'a__')"],
    [is('name', 'not-like', '%b%'), "not contains(name,'b')"],
    [is('primarycontactid', 'eq', `{${C1.toUpperCase()}}`), `_primarycontactid_value eq ${C1.toUpperCase()}`],
    [is('primarycontactidname', 'like', '%ab%'), "contains(primarycontactid/fullname,'ab')"],
    [is('donotemail', 'eq', 1), 'donotemail eq true'],
    [is('ownerid', 'eq-userid'), `${CRM}EqualUserId(PropertyName='ownerid')`],
    [is('createdon', 'last-x-hours', 2), `${CRM}LastXHours(PropertyName='createdon',PropertyValue=2)`],
    [
      is('lastonholdtime', 'ge', '2026-03-10'),
      `${CRM}OnOrAfter(PropertyName='lastonholdtime',PropertyValue='2026-03-10')`,
    ],
    [is('lastonholdtime', 'gt', '2026-03-10T10:00+10:00'), 'lastonholdtime gt 2026-03-10T10:00:00+10:00'],
    [
      `<condition attribute="primarycontactid" operator="in"><value>{${C1}}</value></condition>`,
      `${CRM}In(PropertyName='primarycontactid',PropertyValues=["${C1}"])`,
    ],
    [
      tasks('all', where(is('isbilled', 'eq', 1))),
      'Account_Tasks/any() and not Account_Tasks/any(t:t/isbilled eq true)',
    ],
    [
      primary('not any', where(is('annualincome', 'gt', 2))),
      'primarycontactid/contactid eq null or primarycontactid/annualincome le 2 or primarycontactid/annualincome eq null',
    ],
  ])('%s', async (condition, expected) => {
    expect((await converted(fetch('account', NAME + where(condition)))).text).toBe(
      `accounts?$select=name&$filter=${expected}`,
    );
  });

  test.each([
    [primary('outer', '<attribute name="fullname" />'), '&$expand=primarycontactid($select=fullname)'],
    [primary('inner'), '&$filter=primarycontactid/contactid ne null'],
    [primary('inner', where(is('lastname', 'eq', 'aba'))), "&$filter=primarycontactid/lastname eq 'aba'"],
    [primary('outer', '<order attribute="fullname" />'), '&$orderby=_primarycontactid_value'],
    [
      tasks('inner', '<attribute name="subject" />'),
      '&$filter=Account_Tasks/any()&$expand=Account_Tasks($select=subject)',
    ],
    [
      tasks('outer') + where('<condition entityname="t" attribute="activityid" operator="null" />'),
      '&$filter=not Account_Tasks/any()',
    ],
    [link('systemuser', 'systemuserid', 'ownerid')('inner'), '&$filter=owninguser/systemuserid ne null'],
    ['<link-entity name="task" link-type="exists" />', '&$filter=Account_Tasks/any()'],
  ])('%s', async (inner, expected) => {
    expect((await converted(fetch('account', NAME + inner))).text).toBe(`accounts?$select=name${expected}`);
  });

  test.each([
    [fetch('transactioncurrency', ''), 'transactioncurrencies'],
    [fetch('account', NAME, ' distinct="true"'), 'accounts?$apply=groupby((name))'],
    [
      fetch('account', '<attribute name="fax" alias="n" aggregate="countcolumn" />', ' aggregate="true"'),
      'accounts?$apply=filter(fax ne null)/aggregate($count as n)',
    ],
    [
      fetch('savedquery', NAME + where(is('returnedtypecode', 'eq', 1))),
      "savedqueries?$select=name&$filter=returnedtypecode eq 'account'",
    ],
    [
      fetch(
        'systemuser',
        `<attribute name="fullname" />${membership(link('team', 'teamid', 'teamid')('inner', NAME))}`,
      ),
      'systemusers?$select=fullname&$filter=teammembership_association/any()&$expand=teammembership_association($select=name)',
    ],
    [
      fetch('systemuser', membership(where(is('teamid', 'ne', A0)))),
      `systemusers?$filter=teammembership_association/any(t:t/teamid ne ${A0})`,
    ],
  ])('%s', async (xml, expected) => {
    expect((await converted(xml)).text).toBe(expected);
  });

  test("keeps the meaning of a day in the user's time zone", async () => {
    const due = async (operator) => {
      const { text } = await converted(
        fetch('task', `<attribute name="scheduledend" />${where(is('scheduledend', operator, '2026-03-10'))}`),
      );
      return [...new Set((await org.run(text)).map((row) => row.scheduledend))].sort();
    };
    expect(await due('on')).toEqual(['2026-03-09T14:00:00Z', '2026-03-10T00:00:00Z']);
    expect(await due('eq')).toEqual(['2026-03-09T14:00:00Z']);
  });

  test('gives editor text that reads back with the value unchanged', async () => {
    const { text } = await org.convert(fetch('account', where(is('name', 'eq', 'a&amp;$top=1 %41+ &#10;  b&#13;'))));
    expect(readQuery(text).reading.query.filter.right.text).toBe('a&$top=1 %41+ \n  b\r');
  });

  test('keeps every digit', async () => {
    const { text } = await org.convert(
      fetch(
        'account',
        where(is('versionnumber', 'lt', '9007199254740993'), is('revenue', 'lt', '922337203685476.1234')),
      ),
    );
    expect(text).toContain('versionnumber lt 9007199254740993 and revenue lt 922337203685476.1234');
  });

  test('takes $count from the URL that the FetchXML came in', async () => {
    expect((await org.convert(`accounts?fetchXml=${fetch('account', NAME)}&$count=true`)).text).toContain(
      '$count=true',
    );
  });

  test.each([
    [fetch('account', '<order attribute="customertypecode" />'), /sorts customertypecode by its labels/],
    [fetch('account', '<attribute name="name" alias="company" />'), /company is named name/],
    [fetch('account', '<attribute name="owneridname" />'), /formatted value of _ownerid_value/],
    [fetch('account', NAME, ' count="3" page="1"'), /odata\.maxpagesize=3/],
    [fetch('account', NAME, ' no-lock="true"'), /no-lock is left out/],
    [fetch('account', NAME + tasks('inner')), /repeats the account .* returns it once/],
    [fetch('account', NAME + tasks('exists', '<attribute name="subject" />')), /attributes are left out/],
  ])('names what differs in %s', async (xml, expected) => {
    expect((await converted(xml)).differences).toMatch(expected);
  });

  test.each([
    [fetch('account', where(is('revenue', 'gt', '1250,75'))), /revenue takes a number such as 1250\.75, not "1250,75"/],
    [fetch('account', NAME, ' count="3" page="2"'), /^page="2": /],
    [fetch('account', tasks('inner'), ' top="3"'), /top reads .* once for each joined row/],
    [fetch('account', '<order attribute="customertypecode" />', ' top="3"'), /top would take other rows/],
    [fetch('account', primary('outer', '<order attribute="fax" />')), /cannot sort by a related row's column/],
    [fetch('account', link('contact', 'fullname', 'name')('inner')), /only along relationships/],
    [
      fetch(
        'account',
        tasks('outer', link('account', 'accountid', 'regardingobjectid')('inner')) +
          where('<condition entityname="t" attribute="activityid" operator="null" />'),
      ),
      /inner join below an outer/,
    ],
    [fetch('account', '<link-entity name="contact" />'), /both from and to/],
    [fetch('account', primary('inner', link('task', 'regardingobjectid', 'contactid')('inner'))), /behind a lookup/],
    [fetch('account', tasks('matchfirstrowusingcrossapply', '<attribute name="subject" />')), /the first/],
    [
      fetch('account', primary('outer') + where('<condition attribute="name" operator="eq" valueof="c.fullname" />')),
      /within one row/,
    ],
    [
      fetch(
        'account',
        '<attribute name="createdon" alias="y" groupby="true" dategrouping="year" />',
        ' aggregate="true"',
      ),
      /group by a date/,
    ],
    [
      fetch(
        'account',
        '<attribute name="fax" alias="n" aggregate="countcolumn" distinct="true" />',
        ' aggregate="true"',
      ),
      /distinct values/,
    ],
    [
      fetch(
        'account',
        '<attribute name="revenue" alias="s" aggregate="sum" /><order alias="s" />',
        ' aggregate="true"',
      ),
      /sort by an aggregate/,
    ],
    [fetch('account', '<attribute name="constructor" />'), /no column named constructor/],
    [fetch('account', where(is('owneridname', 'like', 'a%'))), /derived from ownerid/],
    [fetch('acount', ''), /no table named acount/],
    [`accounts(${A0})/Account_Tasks?fetchXml=${fetch('task', '')}`, /Only the FetchXML itself/],
  ])('refuses %s', async (xml, expected) => {
    expect(await refusal(xml)).toMatch(expected);
  });
});

describe('on a version 8 org', () => {
  test.each([
    'accounts?$select=name&$expand=primarycontactid($select=fullname,birthdate),Account_Tasks($select=subject)',
    `accounts?$select=name&$filter=primarycontactid/contactid eq ${C1}`,
    fetch('account', NAME + primary('inner', '<attribute name="fullname" />')),
  ])('converts %s', async (text) => {
    expect((await converted(text, old)).differences).not.toMatch(/early builds/);
  });

  test.each([
    fetch('account', tasks('inner')),
    fetch('account', primary('inner', where(is('lastname', 'eq', 'aba')))),
    fetch('account', primary('outer', link('account', 'accountid', 'parentcustomerid')('outer', NAME))),
    fetch('account', '<attribute name="revenue" alias="s" aggregate="sum" />', ' aggregate="true"'),
    `tasks?$filter=not ${CRM}Today(PropertyName='scheduledend')`,
  ])('refuses what the org could not run: %s', async (text) => {
    expect(await refusal(text, old)).toMatch(/version 8 org/);
    expect(await refusal(text)).toBe('');
  });
});

describe('columns of special types', () => {
  test('a managed property gains and loses its Value', async () => {
    const odata = 'savedqueries?$select=name&$filter=iscustomizable/Value eq true';
    const xml = (value) => fetch('savedquery', NAME + where(is('iscustomizable', 'eq', value)));
    expect((await converted(xml(1))).text).toBe(odata);
    expect((await converted(odata)).text).toBe(xml(true));
  });

  test('image and file columns stay as they are', async () => {
    const names = ['entityimage', 'entityimage_url', 'sample_resume_name'];
    const xml = fetch('contact', names.map((name) => `<attribute name="${name}" />`).join(''));
    expect(await converted(xml)).toEqual({ text: `contacts?$select=${names.join()}`, differences: '' });
  });

  test('a party list is refused', async () => {
    expect(await refusal(fetch('email', '<attribute name="to" />'))).toContain('to is a party list');
  });
});
