import type { Language } from '../../language';
import { applyEdits, edit } from '../../model/syntax';
import { isTrue } from '../../model/values';
import { rewrite } from '../../paste/excerpt';
import { asWritten, hasPlaceholder, standIn } from '../../model/placeholders';
import { adviseSql } from './advise';
import { editSql } from './edit';
import { formatSql } from './format';
import { FUNCTION_OPERATORS, functionName } from './functions';
import { placeInSql } from './places';
import { printSql } from './print';
import { readSql, type SqlReading } from './read';
import { slotsInSql } from './slots';
import { spellText, tokenizeSql } from './tokens';
import { translateSql } from './translate/translate';

export const sql: Language<SqlReading> = {
  name: 'SQL',
  fileTypes: ['sql'],
  runsAsFetchXml: true,
  comment: { line: '--' },
  tableName: 'logicalName',
  hasProperties: false,
  hasTypedValues: false,
  terms: {
    columns: 'SELECT',
    addColumn: (name) => ['addColumn', name],
    operator: (name) =>
      FUNCTION_OPERATORS.includes(name)
        ? `${functionName(name)}()`
        : name.replace('contains', 'like').replace('-', ' ').toUpperCase(),
  },

  find({ statement }) {
    if (!statement) return undefined;
    const parameters = tokenizeSql(statement.text).filter(
      ({ kind, text }) => kind === 'parameter' && !hasPlaceholder(text),
    );
    const excerpt = rewrite(
      statement,
      parameters.map((each) => edit(each, standIn(each.text))),
      asWritten,
    );
    return {
      excerpt,
      read: (lookUp) => readSql(excerpt.text, lookUp),
      sourceWith: (edits) => ({ language: 'sql', statement: applyEdits(excerpt.text, edits) }),
    };
  },

  format: formatSql,
  print: (query) => ({ language: 'sql', statement: printSql(query) }),
  edit: editSql,
  placeAt: placeInSql,
  slots: slotsInSql,

  advise: adviseSql,
  leftOut: () => ({ harmless: [], unknown: [] }),

  spell(kind, value) {
    if (kind === 'boolean') return isTrue(value) ? '1' : '0';
    return kind === 'number' || kind === 'choice' ? value.trim() : spellText(value);
  },

  translator: {
    tablesIn: ({ selects }) => selects.flatMap(({ tables }) => tables.map(({ name }) => name.text)),
    translate: translateSql,
  },
};
