import type { Candidate } from '../model/place';

/** What stands before the part of a name that people type: `$`, `_`, a quote or the namespace. */
const LEAD = /^(?:microsoft\.dynamics\.crm\.|[$_'"<])/;

/** Those that match what was typed, the best first. */
export function rank(candidates: readonly Candidate[], typed: string): Candidate[] {
  const wanted = typed.toLowerCase();
  return candidates
    .map((candidate) => ({ candidate, score: wanted ? scoreOf(candidate, wanted) : 1, boost: candidate.boost ?? 0 }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score || b.boost - a.boost || (a.candidate.label < b.candidate.label ? -1 : 1))
    .map(({ candidate }) => candidate);
}

function scoreOf({ label, alsoNamed = '' }: Candidate, wanted: string): number {
  const name = label.toLowerCase();
  const short = name.replace(LEAD, '');
  if (name === wanted || short === wanted) return 6;
  if (name.startsWith(wanted) || short.startsWith(wanted)) return 5;
  // A number that is being typed must not turn into `address1_city`.
  if (/^[\d-]/.test(wanted)) return 0;
  const other = alsoNamed.toLowerCase();
  if (other.startsWith(wanted)) return 4;
  if (short.includes(`_${wanted}`) || other.includes(` ${wanted}`)) return 3;
  if (wanted.length < 3) return 0;
  return short.includes(wanted) ? 2 : Number(isAbbreviation(wanted, short));
}

function isAbbreviation(letters: string, name: string): boolean {
  let found = 0;
  for (const letter of name) if (letter === letters[found]) found++;
  return found === letters.length && name[0] === letters[0];
}
