/** Tells SQL from URLs, requests and code, some of which start with the same words. */

const LEAD = /^(?:[\s\u200b;(]|--.*|\/\*[^]*?\*\/)*/;
const FIRST_WORDS = new RegExp(
  `^(?:${[
    String.raw`select(?![\w?=&/.]|\((?!\s))`,
    String.raw`(?:insert|update|merge|truncate|create|alter|drop|exec|execute)\s+[\w[@"#]`,
    // `DELETE accounts(…)` is a request.
    String.raw`delete\s+(?:from\b|top\b|[\w.[\]]+\s+(?:from|where)\b)`,
    String.raw`with\s+\S+\s*(?:\([^()]*\)\s*)?as\s*\(`,
    String.raw`declare\s+@|set\s+(?:@|nocount\b)`,
  ].join('|')})`,
  'i',
);

export function isStatement(text: string): boolean {
  const [lead = ''] = LEAD.exec(text) ?? [];
  const rest = text.slice(lead.length, lead.length + 500);
  // A batch starts with two hyphens too, but no space follows them.
  return rest ? FIRST_WORDS.test(rest) : /^\s*--(?:\s|$)/.test(lead);
}
