/** The fields for a query's parameters. */
const list = (names: readonly string[]): string => names.join(', ');

export const parameters = {
  group: 'Parameters',
  /** Under a field, after its column's name. */
  takes: {
    text: 'text',
    pattern: 'text, with % as a wildcard',
    search: 'Search text · * stands for any characters',
    number: 'a number, as 1250.75',
    wholeNumber: 'a whole number',
    boolean: 'true or false',
    choice: "a choice's label or value",
    date: 'a date, as 2026-03-31',
    reference: "a row's GUID",
  },
  part: 'a part of a number, a date or a GUID',
  mustBe: (what: string): string => `This must be ${what}.`,
  list: 'or several, with commas',
  choose: (column: string): string => `Choices of ${column}`,
  findRecord: (column: string): string => `Find a record for ${column}`,
  none: 'Choose…',
  add: 'Add…',
  pickDate: 'Pick a date',

  notSent: 'Nothing was sent.',
  empty: (names: readonly string[]): string =>
    names.length > 1
      ? `The parameters ${list(names)} have no value, and were sent as written. Fill them in under the editor.`
      : `The parameter ${list(names)} has no value, and was sent as written. Fill it in under the editor.`,
  neededToCompare: (names: readonly string[]): string => `First give a value to ${list(names)}.`,
  savedWithValues: (names: readonly string[]): string =>
    `A view has no parameters, so it holds the values of ${list(names)}.`,
  savedAsWritten: (names: readonly string[]): string => `Without a value, and so saved as text: ${list(names)}.`,
};
