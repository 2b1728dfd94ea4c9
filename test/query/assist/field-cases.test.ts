/** Faults that users of other query tools have met, each with its right result. */
import { encodeUrl, readQuery, requestUrl } from '../../../src/query';
import { applyFix, fetchOf, G, REFUSED, withCondition, helpFor, problemsOf } from '../editor';
import { useChecks } from './cases';

const { editor, check, faults, expectFix, expectHint, expectMarks, expectMended, expectValid } = useChecks();
const create = (set, body) => editor().client.send({ method: 'POST', url: requestUrl(set), body });
const found = async (text, column = 'name') => (await editor().rows(text)).map((row) => row[column]);
const mended = async (text) => applyFix(text, (await check(text))[0].fixes[0]);
const nameIs = (value) => withCondition(`attribute="name" operator="eq" value=${value}`);
const tasksWhere = (attributes) =>
  fetchOf(`<attribute name="subject" /><filter><condition ${attributes} /></filter>`, 'task');

test('a hash is encoded, and the option after it survives', async () => {
  await create('accounts', { name: 'Depot #4', fax: '1' });
  const text = "accounts?$filter=name eq 'Depot #4'&$select=name";
  expect(encodeUrl(readQuery(text).source.url)).toContain('%234');
  expect(Object.keys((await editor().rows(text))[0])).toEqual(['@odata.etag', 'name', 'accountid']);
});

test.each(['a & b &$top=0', '1+1 #2', '50% %41 %20', "it's", '株式会社 שלום 😀', '<script>"x"</script>'])(
  '%s reaches the org intact',
  async (name) => {
    await create('accounts', { name });
    const quoted = `'${name.replace(/'/g, "''")}'`;
    const escaped = name.replace(/&/g, '&amp;').replace(/</g, '&lt;').replace(/"/g, '&quot;');
    const filter = `accounts?$select=name&$filter=name eq ${quoted}`;
    for (const text of [
      filter,
      `accounts?$select=name&$filter=name eq @a&@a=${quoted}`,
      `https://x.test/api/data/v9.2/${encodeUrl(readQuery(filter).source.url)}`,
      nameIs(`"${escaped}"`),
      `accounts?fetchXml=${encodeURIComponent(nameIs(`"${escaped}"`))}`,
      `const xml = ${JSON.stringify(nameIs(`"${escaped}"`))};`,
    ]) {
      expect([text, await found(text), await faults(text)]).toEqual([text, [name], []]);
    }
  },
);

test('a bare ampersand in FetchXML is an error at its position', async () => {
  await create('accounts', { name: 'Salt & Pepper' });
  const text = nameIs('"Salt & Pepper"');
  expect(await check(text)).toMatchObject([{ severity: 'error', span: { from: text.indexOf('&') } }]);
  expect(await found(await mended(text))).toEqual(['Salt & Pepper']);
});

test('an apostrophe is found in both languages', async () => {
  await create('accounts', { name: "Baker's Dozen" });
  for (const text of ["accounts?$select=name&$filter=name eq 'Baker's Dozen'", nameIs("'Baker's Dozen'")]) {
    await expect(found(text)).rejects.toMatchObject({ status: 400 });
    expect(await found(await mended(text))).toEqual(["Baker's Dozen"]);
  }
});

test('wildcard characters can be matched literally', async () => {
  for (const subject of ['[Q1] 50% done', '[Q1] 500 done']) await create('tasks', { subject });
  const like = await mended(tasksWhere('attribute="subject" operator="like" value="[Q1] 50%%"'));
  expect(like).toContain('value="[[]Q1] 50[%]%"');
  const starts = await mended("tasks?$select=subject&$filter=startswith(subject,'[Q1] 50%')");
  for (const text of [like, starts]) expect(await found(text, 'subject')).toEqual(['[Q1] 50% done']);
});

test('one click straightens curly delimiters, and leaves the apostrophe in the value', async () => {
  const text = withCondition('attribute=”name” operator=”eq” value=”Growers’ Union”');
  expect(await mended(text)).toBe(nameIs('"Growers’ Union"'));
});

test.each([
  `contacts?$filter=_parentcustomerid_value eq «{${G}}→${G}»`,
  withCondition('attribute="revenue" operator="gt" value="«1250,75→1250.75»"'),
  '«account→accounts»?$top=1',
  `accounts?$filter=«primarycontactid→_primarycontactid_value» eq ${G}`,
])('%s', expectFix);

test('a number that can be read in two ways gets both fixes', async () => {
  const [{ fixes }] = await faults('accounts?$filter=revenue gt 1,250');
  expect(fixes.map(({ label }) => label)).toEqual(['Change to 1.250', 'Change to 1250']);
});

test('a polymorphic lookup offers each of its navigation properties', async () => {
  const [{ fixes }] = await faults('contacts?$expand=parentcustomerid($select=name)');
  expect(fixes.map(({ edits }) => edits[0].insert)).toEqual(['parentcustomerid_account', 'parentcustomerid_contact']);
});

test('equal to a day gets a hint to use on', async () => {
  await expectHint(
    tasksWhere('attribute="scheduledend" operator="eq" value="2026-03-10"'),
    tasksWhere('attribute="scheduledend" operator="on" value="2026-03-10"'),
  );
  await expectHint(
    'tasks?$select=subject&$filter=scheduledend eq 2026-03-10',
    "tasks?$select=subject&$filter=Microsoft.Dynamics.CRM.On(PropertyName='scheduledend',PropertyValue='2026-03-10')",
  );
  expect(await check('contacts?$select=fullname&$filter=birthdate eq 2000-01-01')).toEqual([]);
});

test('a list of 600 GUIDs is fine, and one of 3,000 is too long', async () => {
  const among = (count) =>
    fetchOf(
      `<filter><condition attribute="contactid" operator="in">${`<value>${G}</value>`.repeat(count)}</condition></filter>`,
      'contact',
    );
  expect(await faults(among(600))).toEqual([]);
  for (const count of [1200, 3000]) {
    expect(await faults(among(count))).toMatchObject([{ message: expect.stringContaining('too long') }]);
  }
});

describe("the org's own errors", () => {
  const help = async (text) =>
    helpFor(
      await editor()
        .send(text)
        .catch((error) => error),
      text,
      editor().metadata,
    );

  test.each([
    ['account?$top=1', 'accounts?$top=1'],
    ['accounts?$select=Name', 'accounts?$select=name'],
    ['accounts?$top=1&$format=json', 'accounts?$top=1'],
    [fetchOf('<attribute name="nme" />'), fetchOf('<attribute name="name" />')],
  ])('%s comes with its fix', async (text, right) => {
    const { problems } = await help(text);
    expect(problems.map(({ fixes }) => applyFix(text, fixes[0]))).toEqual([right]);
  });

  test('of several faults, the one that the org names comes first', async () => {
    const { problems } = await help('contacts?$select=FullName&$filter=annualincome gt 1250,75');
    expect(problems.map(({ fixes }) => fixes[0].label)).toEqual(['Change to 1250.75', 'Change to fullname']);
  });

  test('a missing row is not blamed on the path', async () => {
    expect(await help(`accounts(${G})`)).toEqual({ advice: [expect.stringContaining('No row')], problems: [] });
  });

  test.each([
    [400, '0x8004E023', /50,000 rows.*narrower filter/],
    [403, '0x80040220', /privilege/],
    [429, '0x80048644', /wildcard/],
  ])('%i %s is explained', async (status, code, advice) => {
    expect(await helpFor({ status, code, message: '' }, 'accounts', editor().metadata)).toEqual({
      advice: [expect.stringMatching(advice)],
      problems: [],
    });
  });
});

test.each([
  ['anything?$select=Whatever&$expand=x($select=y)', []],
  [
    `a?$filter=_b_value eq '${G}' and c eq {${G}}&$format=json`,
    ['Write the GUID bare', 'Remove the braces', 'Remove $format'],
  ],
  [withCondition('attribute=“a” operator="gt" value="1,5"'), ['Use straight quotes', 'Change to 1.5']],
])('without metadata, %s gets what can be told', async (text, labels) => {
  expect((await problemsOf(text, REFUSED)).map(({ fixes }) => fixes[0].label)).toEqual(labels);
});

describe('party lists', () => {
  const parties = (filter) =>
    `email_activity_parties($select=participationtypemask,_partyid_value,addressused${filter})`;
  const FROM_AND_TO = parties(';$filter=participationtypemask eq 1 or participationtypemask eq 2');
  const TO = parties(';$filter=participationtypemask eq 2');

  test.each([
    ['emails?$select=from,subject,to&$top=5', `emails?$select=subject&$expand=${FROM_AND_TO}&$top=5`],
    [
      'emails?$expand=createdby_email($select=title)&$select=to',
      `emails?$expand=${TO},createdby_email($select=title)&$select=activityid`,
    ],
    [
      'accounts?$select=name&$expand=Account_Emails($select=to,subject)',
      `accounts?$select=name&$expand=Account_Emails($select=subject;$expand=${TO})`,
    ],
    [
      'activitypointers?$select=allparties',
      `activitypointers?$select=activityid&$expand=${parties('').replace('email', 'activitypointer')}`,
    ],
  ])('in %s, the $expand is offered', expectMended);

  test.each([
    ['emails?$select=«from»,«to»', 'OData cannot $select'],
    ['emails?$select=subject&$filter=«to» ne null', 'Its rows are in email_activity_parties'],
    [fetchOf('<attribute name="to"/><«order» attribute="to"/>', 'email'), 'Join activityparty'],
  ])('%s is explained', expectMarks);
});

test('a managed property is compared through its Value, and nothing else has one', async () => {
  await expectMended(
    'savedqueries?$select=name&$filter=iscustomizable eq true',
    'savedqueries?$select=name&$filter=iscustomizable/Value eq true',
  );
  await expectMended(
    'savedqueries?$select=name&$filter=isdefault/Value eq true',
    'savedqueries?$select=name&$filter=isdefault eq true',
  );
  await expectValid('EntityDefinitions?$select=LogicalName&$filter=IsCustomizable/Value eq true');
});

test('image and file columns can be selected', () =>
  expectValid('contacts?$select=entityimage,entityimage_url,entityimage_timestamp,sample_resume,sample_resume_name'));
