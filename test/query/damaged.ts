/** Queries in each wrapping, and the same with a few slips of the hand. */
import fc from 'fast-check';
import { G } from './editor';

export const XML = `<fetch top="5"><!-- c --><entity name="account"><attribute name="name" alias="n"/><filter type="or"><condition attribute="statecode" operator="in"><value>0</value></condition><condition attribute='name' operator='like' value='%a &amp; b%'/></filter><link-entity name="contact" from="contactid" to="primarycontactid" alias="c"><order attribute="fullname"/></link-entity></entity></fetch>`;
const ODATA = `accounts?$select=name,_ownerid_value&$filter=contains(name,'a & b') and Account_Tasks/any(t:t/statecode eq @a) or Microsoft.Dynamics.CRM.In(PropertyName='accountid',PropertyValues=["${G}"])\n// c\n&$expand=primarycontactid($select=fullname,jobtitle;$expand=createdby($select=fullname)),Account_Tasks($filter=subject eq ';')&@a=1`;
export const QUERIES = [
  XML,
  ODATA,
  `GET https://x.test/api/data/v9.2/${encodeURI(ODATA.replace('\n// c\n', ''))} HTTP/1.1`,
  'accounts?$apply=filter(revenue gt 1.5)/groupby((statecode),aggregate($count as n))',
  `accounts?fetchXml=${encodeURIComponent(XML)}`,
  `var x = ${JSON.stringify(XML)};`,
];
const PIECES = [
  ...'\'"‘”()[]{}<>/\\&?=,;:$@%+#* \n\t😀',
  '',
  '%2',
  '1,5',
  ' eq ',
  ' in ',
  'not ',
  'constructor',
  '<!--',
  '//',
];

const mutation = fc.tuple(fc.nat(999), fc.constantFrom(0, 0, 1, 3, 12, 999), fc.constantFrom(...PIECES));
export const damagedFrom = (queries) =>
  fc.tuple(fc.constantFrom(...queries), fc.array(mutation, { maxLength: 4 })).map(([query, mutations]) =>
    mutations.reduce((text, [place, length, piece]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + piece + text.slice(at + length);
    }, query),
  );
export const damaged = damagedFrom(QUERIES);
