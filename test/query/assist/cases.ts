import { applyFix, openEditor, problemsOf } from '../editor';

/**
 * Assertions for tables of cases. In a case, `«wrong→right»` is what is underlined and what its first fix makes of
 * it, and `«wrong»` is only underlined.
 */
export function useChecks() {
  let editor;
  beforeAll(async () => (editor = await openEditor()));
  const check = (text) => problemsOf(text, editor.metadata);
  const faults = async (text) => (await check(text)).filter(({ severity }) => severity !== 'hint');
  const written = (marked) => marked.replace(/«(.*?)(?:→.*?)?»/gs, '$1');
  const underlined = (text, problems) => problems.map(({ span }) => text.slice(span.from, span.to));
  const marks = (marked) => [...marked.matchAll(/«(.*?)(?:→.*?)?»/gs)].map((match) => match[1]);

  async function expectValid(text) {
    expect(await faults(text)).toEqual([]);
    await editor.send(text);
  }

  async function mend(text) {
    let mended = text;
    for (let clicks = 0; clicks < 5; clicks++) {
      const fix = (await faults(mended))[0]?.fixes[0];
      if (fix) mended = applyFix(mended, fix);
    }
    return mended;
  }

  return {
    editor: () => editor,
    check,
    faults,
    expectValid,
    async expectMarks(marked, message) {
      const text = written(marked);
      const problems = await faults(text);
      expect(underlined(text, problems)).toEqual(marks(marked));
      expect(problems[0].message).toContain(message);
    },
    async expectFix(marked) {
      const text = written(marked);
      expect(underlined(text, await faults(text))).toEqual(marks(marked));
      const right = marked.replace(/«.*?→(.*?)»/gs, '$1');
      expect(await mend(text)).toBe(right);
      await expectValid(right);
    },
    async expectMended(text, right) {
      expect(await mend(text)).toBe(right);
      await expectValid(right);
    },
    async expectHint(text, right) {
      const problems = await check(text);
      expect(problems.map(({ severity }) => severity)).toEqual(['hint']);
      expect(applyFix(text, problems[0].fixes[0])).toBe(right);
      expect(await check(right)).toEqual([]);
      await editor.send(right);
    },
  };
}
