/** The workbench's commands, and their notices. */

export const workbench = {
  run: 'Run',
  runShortcut: 'Ctrl+Enter',
  format: 'Format',
  convertTo: (language: string): string => `Convert to ${language}`,
  otherLanguages: 'Choose the language to convert to',
  copyAs: 'Copy as',
  openFile: 'Open file',
  history: 'History',
  copyLink: 'Copy link',
  sidePanel: 'Side panel',
  closePanel: 'Close the side panel',
  panelWidth: 'Width of the side panel',

  notFormatted: (problem: string): string => `The query was left as it is. ${problem}`,
  fileNotOpened: (file: string, reason: string): string => `${file} was not opened. ${reason}`,
  codeForms: 'Form',
  clearHistory: 'Clear history',
  historyIsEmpty: 'Queries that you run and tabs that you close are kept here, in this browser only.',
  historyNotStored: "This browser's storage is full or blocked, so a reload will lose the newest of these.",
  searchHistory: 'Search the history',
  clearClosedTabs: 'Clear closed tabs',
  closedTabs: 'Closed tabs',

  converting: 'Converting…',
  notConverted: 'The query was not converted.',
  converted: (language: string): string => `Converted to ${language}.`,
  stillDiffers: 'What still differs:',
  compare: 'Compare',
  compareHint: 'Sends both forms to the org, and compares their rows',
  undo: 'Undo',
};
