import { messages } from '../../messages';
import { asWritten } from '../model/placeholders';
import type { Unwrapped } from './unwrap';

/** A bearer token that is written out, or a sign-in cookie. */
const CREDENTIAL = /\bBearer\s+[\w.~+/-]{30}|\bCrmOwinAuth\w*(?:=|",\s*")\S{10}/;

/** What was done to the text that its author should know. `orgUrl` is any URL of the org that will run it. */
export function notesOn(text: string, { request, holder, found }: Unwrapped, orgUrl = ''): string[] {
  // On-premises the org is a path segment. Online, `name.api.crm…` is the same org as `name.crm…`.
  const plain = (url: string): string => `${url.toLowerCase().replace(/^https?:\/\/|\.api(?=\.crm)|:443\b/g, '')}/`;
  const org = /^(?:https?:)?\/\/(.+)/i.exec(asWritten(request?.org ?? ''))?.[1];
  return [
    holder && found.length > 0 && messages.query.heldBy[holder],
    org && !plain(orgUrl).startsWith(plain(org)) && messages.query.otherOrg(org),
    request?.isPortal && messages.query.portal,
    request?.decoded && messages.query.decoded,
    request?.headers && messages.query.headers,
    CREDENTIAL.test(text) && messages.query.credential,
  ].flatMap((note) => note || []);
}
