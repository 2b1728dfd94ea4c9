import { FORBIDDEN_IN_XML } from '../../../query';

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const SPREADSHEET_NAMESPACE = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';

/** Excel reads `_x0041_` as a character code, so text of that form needs its underscore escaped. */
const TO_ESCAPE = new RegExp(`[&<>\\r]|_(?=x[\\da-fA-F]{4})|${FORBIDDEN_IN_XML.source}`, 'gu');
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '\r': '&#13;' };

export function escapeText(text: string): string {
  return text.replace(TO_ESCAPE, escapeCharacter);
}

function escapeCharacter(character: string): string {
  return ENTITIES[character] ?? `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
}

/** From 0: A, B, … Z, AA. */
export function columnLetters(index: number): string {
  return (index < 26 ? '' : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}
