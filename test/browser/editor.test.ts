import { axeViolations, frameOf, openApp, useBrowser } from '../support/browser';

const browser = useBrowser();

const lines = (...each) => each.join('\n');
const MEGABYTE = 1024 * 1024;

const FETCHXML = lines(
  '<fetch>',
  '  <entity name="contact">',
  '    <attribute name="fullname" />',
  '    <filter>',
  '      <!-- Not those -->',
  '      <condition attribute="lastname"',
  '        operator="eq" value="a--b" />',
  '    </filter>',
  '  </entity>',
  '</fetch>',
);
const ODATA = lines(
  'contacts',
  '  ?$select=fullname',
  '  &$filter=(',
  "    contains(lastname,')')",
  '  )',
  '  &$top=2',
);

async function openEditor(options = {}) {
  const opened = await browser.openPage({ rows: 3, fragment: '#workbench', ...options });
  const { page, frame } = opened;
  const editor = frame.getByRole('textbox', { name: 'Query' });
  const shown = async () => lines(...(await editor.locator('.cm-line').allTextContents()));
  return {
    ...opened,
    editor,
    shown,
    button: (name) => frame.getByRole('button', { name, exact: true }),
    /** Puts the text in, with the cursor where it has a bar. */
    async write(text) {
      await editor.press('ControlOrMeta+a');
      await paste(editor, text.replace('|', ''));
      const [before, after = ''] = text.split('|');
      if (!after) return;
      const above = before.split('\n');
      await page.keyboard.press('ControlOrMeta+Alt+g');
      await page.keyboard.insertText(`${above.length}:${above.at(-1).length}`);
      await page.keyboard.press('Enter');
      await editor.and(frame.locator(':focus')).waitFor();
    },
    async after(...keys) {
      for (const key of keys) await page.keyboard.press(key);
      return shown();
    },
    /** Runs the query by its key, and gives the org's status. */
    async run() {
      const isQuery = (response) => /\/(contacts|\$batch)/.test(response.url());
      const [response] = await Promise.all([page.waitForResponse(isQuery), page.keyboard.press('Control+Enter')]);
      return response.status();
    },
  };
}

/** Sends the event that a paste or a drop sends, with `text` repeated. */
function transfer(editor, type, text, times = 1) {
  return editor.evaluate(
    (element, { type, text, times }) => {
      const data = new DataTransfer();
      data.setData('text/plain', text.repeat(times));
      const init = { bubbles: true, cancelable: true, clipboardData: data, dataTransfer: data };
      element.dispatchEvent(type === 'paste' ? new ClipboardEvent(type, init) : new DragEvent(type, init));
    },
    { type, text, times },
  );
}

const paste = (editor, text, times) => transfer(editor, 'paste', text, times);

const storedDraft = (frame) =>
  frame.evaluate(() => JSON.parse(localStorage[Object.keys(localStorage).find((key) => key.includes(':tab:'))]).text);

test('the editor indents, deletes, moves and undoes, and never traps Tab', async () => {
  const { page, editor, write, after, problems } = await openEditor();
  await editor.fill('    1()');
  expect(await after('End', 'Shift+Enter')).toBe('    1()\n    ');
  expect(await after('Backspace')).toBe('    1()\n  ');
  expect(await after('ArrowUp', 'End', 'ArrowLeft', 'Shift+Enter')).toBe('    1(\n      \n    )\n  ');
  expect(await after('ControlOrMeta+a', 'Delete', 'ControlOrMeta+z')).toBe('    1(\n      \n    )\n  ');

  await write('<fetch>|</fetch>');
  expect(await after('Enter')).toBe('<fetch>\n  \n</fetch>');
  await write('<fetch>\n  <entity name="contact">');
  await page.keyboard.type('\n<all-attributes />\n</entity>\n</fetch>');
  expect(await after()).toBe('<fetch>\n  <entity name="contact">\n    <all-attributes />\n  </entity>\n</fetch>');
  await write('contacts\n  ?$filter=(');
  await page.keyboard.type('\nstatecode eq 0 \n)');
  expect(await after()).toBe('contacts\n  ?$filter=(\n    statecode eq 0 \n  )');

  await write('contacts');
  expect(await after('ControlOrMeta+]', 'ControlOrMeta+]', 'ControlOrMeta+[')).toBe('  contacts');
  for (const key of ['Tab', 'Shift+Tab']) {
    await editor.focus();
    expect(await after(key)).toBe('  contacts');
    expect(await editor.evaluate((element) => element === document.activeElement)).toBe(false);
  }
  expect(problems).toEqual([]);
});

test('brackets, quotes and tags are closed, and apostrophes are not', async () => {
  const { page, write, after } = await openEditor();
  for (const [text, typed, result] of [
    ['contacts?$filter=', "contains(a,'", "contacts?$filter=contains(a,'')"],
    ['contacts?$filter=', 'f(a=["', 'contacts?$filter=f(a=[""])'],
    ["contacts?$filter=a eq 'x |'", "(O'", "contacts?$filter=a eq 'x (O''"],
    ['contacts?$filter=a eq O', "'", "contacts?$filter=a eq O'"],
    ['contacts // ', "(the '", "contacts // (the '"],
    ['contacts?$filter=a ', '> 1', 'contacts?$filter=a > 1'],
    ['<fetch', '><entity name="', '<fetch><entity name=""</fetch>'],
    ['<fetch><filter>|</filter></fetch>', '<filter>', '<fetch><filter><filter></filter></filter></fetch>'],
    ['<fetch|\n</fetch>', '>', '<fetch>\n</fetch>'],
    ['<fetch><value>|</value></fetch>', "'t (a 'b", "<fetch><value>'t (a 'b</value></fetch>"],
  ]) {
    await write(text);
    await page.keyboard.type(typed);
    expect(await after()).toBe(result);
  }
  await write('contacts?$filter=');
  expect(await after('(', "'", 'Backspace', 'Backspace')).toBe('contacts?$filter=');
});

test('a query typed key by key is exactly that query', async () => {
  const { page, editor, shown } = await openEditor();
  for (const query of [
    `contacts?$filter=(contains(lastname,'D''Amico (jr)') or a eq '') and In(V=["a'","\\""])&$expand=b($top=1)`,
    `<fetch><!-- it's <b> --><filter><filter type='or'><c v="l'a (" w=""/><value>'s</value></filter></filter></fetch>`,
    FETCHXML.replace('\n        operator', ' operator'),
  ]) {
    await editor.fill('');
    // Enter does the indenting.
    await page.keyboard.type(query.replace(/\n +/g, '\n'));
    expect(await shown()).toBe(query);
  }
});

test("completion's templates work beside the closers", async () => {
  const { page, frame, editor, write, after } = await openEditor();
  const pick = (name) => frame.getByRole('option', { name }).first().click();
  await editor.fill('contacts?$select=jobti');
  await page.keyboard.press('Control+Space');
  await pick(/jobtitle/);
  expect(await after()).toBe('contacts?$select=jobtitle');

  await write('contacts?$filter=');
  await page.keyboard.type('(startsw');
  await pick(/startswith/);
  await pick(/jobtitle/);
  expect(await after()).toBe("contacts?$filter=(startswith(jobtitle,''))");

  await editor.fill('');
  await page.keyboard.type('<fetch><ent');
  await pick('entity');
  await page.keyboard.type('contact"');
  expect(await after()).toBe('<fetch><entity name="contact">\n</entity></fetch>');

  await editor.fill('');
  await page.keyboard.type('<fetch></fe');
  await pick('fetch');
  expect(await after()).toBe('<fetch></fetch>');
});

test('lines are numbered, pairs are matched, and blocks fold by gutter and by key', async () => {
  const { frame, write, after, shown, problems } = await openEditor();
  const numbers = () => frame.locator('.cm-lineNumbers .cm-gutterElement:visible').allTextContents();
  const matched = () => frame.locator('.cm-matchingBracket').allTextContents();

  await write(FETCHXML.replace('</filter', '</fil|ter'));
  expect(await matched()).toEqual(['filter', 'filter']);
  await frame.getByTitle('Fold', { exact: true }).nth(2).click();
  expect(await shown()).toContain('    <filter>…</filter>\n');
  await frame.getByLabel('Folded text').waitFor();
  expect(await numbers()).toEqual(['1', '2', '3', '4', '9', '10']);
  expect(await axeViolations(frame)).toEqual([]);
  await frame.getByLabel('Folded text').click();
  expect(await shown()).toBe(FETCHXML);

  await write(ODATA.replace('=(', '=(|'));
  const pair = frame.locator('.cm-line', { has: frame.locator('.cm-matchingBracket') });
  expect(await pair.allTextContents()).toEqual(['  &$filter=(', '  )']);
  expect(await after('Control+Shift+BracketLeft')).toContain('  &$filter=(…)\n');
  expect(await after('Control+Shift+BracketRight')).toBe(ODATA);
  expect(problems).toEqual([]);
});

test('a toggled comment leaves a query that runs, and comes off again', async () => {
  const { write, after, run } = await openEditor();
  for (const [text, cursorAfter, commented] of [
    [ODATA, '?$sel', '  // ?$select=fullname\n  &'],
    [ODATA, '&$fil', "  // &$filter=(\n  //   contains(lastname,')')\n  // )\n  &"],
    [FETCHXML, '<attr', '    <!-- <attribute name="fullname" /> -->\n'],
    [FETCHXML, 'operator', '<!-- <condition attribute="lastname"\n        operator="eq" value="a-\\-b" /> -->'],
    [FETCHXML, '<filter', '<!-- <filter>\n      <!-\\- Not those -\\->'],
  ]) {
    await write(text.replace(cursorAfter, (found) => `${found}|`));
    const result = await after('ControlOrMeta+/');
    expect(result).toContain(commented);
    expect(await run()).toBe(200);
    expect(await after()).toBe(result);
    expect(await after('ControlOrMeta+/')).toBe(text);
  }
  await write(FETCHXML);
  expect(await after('ControlOrMeta+/')).toMatch(/^<!-- <fetch>[^]*<\/fetch> -->$/);
  expect(await after('ControlOrMeta+/')).toBe(FETCHXML);
});

test('find and replace', async () => {
  const { page, frame, write, after, button, run, problems } = await openEditor();
  await write(FETCHXML);
  await page.keyboard.press('ControlOrMeta+f');
  await frame.getByRole('textbox', { name: 'Find' }).pressSequentially('name');
  expect(await frame.locator('.cm-searchMatch').count()).toBe(4);
  await frame.getByRole('checkbox', { name: 'Whole word' }).check();
  await button('Next').click();
  expect(await frame.locator('.cm-searchMatch').count()).toBe(2);
  expect(await axeViolations(frame)).toEqual([]);

  await frame.getByRole('textbox', { name: 'Replace with' }).pressSequentially('x');
  expect(await run()).toBe(200);
  expect(await after()).toBe(FETCHXML);
  await button('Replace all').click();
  await frame.getByText('Matches replaced: 2.').waitFor({ state: 'attached' });
  expect(await after('Escape')).toBe(FETCHXML.replaceAll(' name=', ' x='));
  expect(await frame.getByRole('textbox', { name: 'Find' }).count()).toBe(0);
  expect(problems).toEqual([]);
});

test('problems show in the gutter, and a column is described on hover', async () => {
  const { page, frame, editor, write, problems } = await openEditor();
  for (const query of [ODATA, FETCHXML]) {
    await write(query.replace('fullname', 'full|name'));
    // In OData the name has no element of its own, so the pointer goes to the place of the cursor.
    const { x, y } = await frame.evaluate(() => getSelection().getRangeAt(0).getBoundingClientRect().toJSON());
    const origin = await (await frame.frameElement()).boundingBox();
    await page.mouse.move(origin.x + x, origin.y + y + 8, { steps: 2 });
    expect(await frame.getByRole('tooltip').textContent()).toBe('Full Name String');

    await write(query.replace('fullname', 'fulname'));
    expect(await editor.locator('.cm-lintRange-error').textContent()).toBe('fulname');
    const listed = await frame.getByRole('list', { name: 'Problems' }).textContent();
    await frame.locator('.cm-lint-marker-error').hover();
    expect(listed).toContain(await frame.locator('.cm-diagnostic-error').textContent());
    await page.keyboard.press('F8');
    expect(await frame.evaluate(() => String(getSelection()))).toBe('fulname');
  }
  expect(problems).toEqual([]);
});

test('a long text is closed, indented, coloured and completed, and a reload at once loses none of it', async () => {
  const { page, frame, editor, write, shown, problems } = await openEditor();
  const filler = (line) => Array(300).fill(line).join('\n');
  const terms = filler("    lastname eq 'a (' or");
  const conditions = filler('    <condition attribute="lastname" operator="null" />');
  for (const [text, typed, whileOpen, rest, result] of [
    [
      `contacts?$filter=\n  (\n${terms}|\n${terms} true\n  )`,
      "\n(\ncontains(jobtitle,'it''s",
      "    (\n      contains(jobtitle,'it''s)\n    )\n",
      "') \n) or",
      "\n    (\n      contains(jobtitle,'it''s') \n    ) or",
    ],
    [
      `<fetch><entity name="contact">\n  <filter>\n${conditions}|\n${conditions}\n  </filter>\n</entity></fetch>`,
      '\n<filter type="or">\n',
      '    <filter type="or">\n      \n    </filter>\n',
      '<filter></filter>\n</filter>',
      '\n    <filter type="or">\n      <filter></filter>\n    </filter>',
    ],
  ]) {
    await write(text);
    await page.keyboard.type(typed);
    expect(await shown()).toContain(whileOpen);
    await page.keyboard.type(rest);
    await editor.locator('.token-string', { hasText: /it''s|"or"/ }).waitFor();
    expect(await storedDraft(frame)).toBe(text.replace('|', result));
  }
  await page.keyboard.type('<cond');
  await frame.getByRole('option', { name: 'condition' }).waitFor();
  await page.keyboard.type('it');
  await page.reload();
  expect(await storedDraft(await frameOf(page))).toContain('</filter><condit\n');
  expect(problems).toEqual([]);
});

test('a change that would take the text past 1 MB is refused, with the reason', async () => {
  const { page, frame, context, appUrl, editor, write, shown, button } = await openEditor();
  await write('contacts');
  const replaceAll = async () => {
    await page.keyboard.press('ControlOrMeta+f');
    await frame.getByRole('textbox', { name: 'Find' }).fill('t');
    await frame.getByRole('textbox', { name: 'Replace with' }).fill('x'.repeat(MEGABYTE / 2));
    await button('Replace all').click();
  };
  for (const change of [
    () => paste(editor, 'a\n', 10 * MEGABYTE),
    () => paste(editor, 'a', MEGABYTE - 'contacts'.length + 1),
    () => paste(editor, 'é', MEGABYTE / 2),
    () => transfer(editor, 'drop', 'a\n', MEGABYTE),
    () => page.keyboard.insertText('a\n'.repeat(MEGABYTE)),
    () => frame.evaluate((size) => void (location.hash = `workbench?query=${'a'.repeat(size)}`), MEGABYTE + 1),
    replaceAll,
  ]) {
    await change();
    expect(await frame.getByRole('alert').textContent()).toContain('larger than 1 MB');
    expect(await shown()).toBe('contacts');
    await button('Dismiss').click();
  }
  await paste(editor, ' ', MEGABYTE - 'contacts'.length);
  // Closing the tab stores a long draft that was still waiting for a pause.
  await page.keyboard.press('Backspace');
  await page.close();
  expect(await storedDraft((await openApp(context, appUrl)).frame)).toHaveLength(MEGABYTE - 1);
});
