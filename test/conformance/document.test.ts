import { readQuery } from '../../src/query';
import { expectColumnToComeAndGo, expectWhole, selectionsOf } from '../query/changes';
import { describeWithShared, readRealQueries } from '../support/shared';

describeWithShared('published queries, read into documents', () => {
  const texts = readRealQueries().map(({ text }) => text);

  test('each survives reading unchanged, and so does each cut short', () => {
    for (const [index, text] of texts.entries()) {
      expectWhole(text);
      expectWhole(text.slice(0, (index * 7919) % text.length));
    }
  });

  test('adding a column to any of their tables and removing it gives back the same text', () => {
    const readable = texts.filter((text) => !readQuery(text).reading.faults.length);
    expect(readable.length).toBeGreaterThan(800);
    for (const text of readable) {
      selectionsOf(text).forEach((_, index) => expectColumnToComeAndGo(text, index));
    }
  });
});
