import { fireEvent, within } from '@testing-library/dom';
import { openWorkbench, orgWith, watchDownloads } from './workbench';

const CONTACTS = [
  { lastname: 'A', numberofchildren: 1 },
  { lastname: 'A', numberofchildren: 4 },
  { lastname: 'B', numberofchildren: 3 },
];
const BY_NAME = '<attribute name="lastname" alias="name" groupby="true" />';
const COUNT = '<attribute name="contactid" alias="rows" aggregate="count" />';
const MAXIMUM = '<attribute name="numberofchildren" alias="children" aggregate="max" />';
const fetchOf = (body, options = '') =>
  `<fetch aggregate="true" ${options}><entity name="contact">${body}</entity></fetch>`;

async function openChart(contacts, text, prepare = () => {}) {
  const org = await orgWith({ contacts });
  prepare(org);
  const workbench = await openWorkbench(org);
  await workbench.run(text);
  fireEvent.click(await workbench.findByRole('tab', { name: 'Chart' }));
  const panel = within(await workbench.findByRole('tabpanel', { name: 'Chart' }));
  const values = () => panel.getAllByRole('img').map((each) => each.querySelector('title').textContent);
  async function savedSvg() {
    const files = watchDownloads();
    await workbench.click('Save SVG');
    expect(files.map(({ name }) => name)).toEqual([expect.stringMatching(/\.svg$/)]);
    return new DOMParser().parseFromString(await files[0].blob.text(), 'image/svg+xml').documentElement;
  }
  return { ...workbench, panel, values, savedSvg };
}

test('one measure needs no select, and each group has its value as a name', async () => {
  const { panel, values } = await openChart(CONTACTS, fetchOf(BY_NAME + COUNT));
  expect(values()).toEqual(['A: 2', 'B: 1']);
  expect(panel.queryByRole('combobox')).toBeNull();
});

test('the chosen measure is drawn and saved', async () => {
  const { panel, values, savedSvg } = await openChart(CONTACTS, fetchOf(BY_NAME + COUNT + MAXIMUM));
  fireEvent.change(panel.getByRole('combobox', { name: 'Measure' }), { target: { value: 'children' } });
  await panel.findByRole('group', { name: 'No. of Children (Maximum) by Last Name' });
  expect(values()).toEqual(['A: 4', 'B: 3']);
  expect((await savedSvg()).textContent).toContain('No. of Children (Maximum) by Last Name');
});

test('the page and the file both say that the org has more groups', async () => {
  const { panel, values, savedSvg } = await openChart(CONTACTS, fetchOf(BY_NAME + COUNT, 'count="1"'));
  const warning = 'Incomplete: the org has more groups than were loaded.';
  expect(values()).toEqual(['A: 2']);
  panel.getByText(warning);
  expect((await savedSvg()).textContent).toContain(warning);
});

test('markup and characters that XML forbids leave the file well-formed', async () => {
  const label = '<b>&"]]>\u0001\ud800😀';
  const { savedSvg } = await openChart(CONTACTS, fetchOf(BY_NAME + COUNT), ({ faults }) => {
    faults.next = (request) =>
      request.url.includes('fetchXml') ? Response.json({ value: [{ name: label, rows: 1 }] }) : undefined;
  });
  const svg = await savedSvg();
  expect([svg.localName, svg.namespaceURI]).toEqual(['svg', 'http://www.w3.org/2000/svg']);
  expect([...svg.querySelectorAll('text')].map((each) => each.textContent)).toContain('<b>&"]]>\ufffd\ufffd😀');
});

test('a line breaks where a maximum has no rows', async () => {
  const contacts = [2018, 2019, 2021, 2022].map((year) => ({ ...CONTACTS[0], birthdate: `${year}-01-01` }));
  const byYear = '<attribute name="birthdate" alias="year" groupby="true" dategrouping="year" />';
  const { panel, values } = await openChart(contacts, fetchOf(byYear + MAXIMUM));
  expect(values()).toEqual(['2018: 1', '2019: 1', '2020: (no row)', '2021: 1', '2022: 1']);
  const line = panel.getByRole('figure').querySelector('[fill=none] path');
  expect(line.getAttribute('d').replace(/[^ML]/g, '')).toBe('MLML');
});

test('a result without rows says so', async () => {
  const { panel } = await openChart([], fetchOf(BY_NAME + COUNT));
  expect(panel.queryByText('No rows match this query.')).not.toBeNull();
});
