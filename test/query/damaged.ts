/** Queries in each wrapping, and the same with a few slips of the hand. */
import fc from 'fast-check';
import { G } from './editor';

export const XML = `<fetch top="5"><!-- c --><entity name="account"><attribute name="name" alias="n"/><filter type="or"><condition attribute="statecode" operator="in"><value>0</value></condition><condition attribute='name' operator='like' value='%a &amp; b%'/></filter><link-entity name="contact" from="contactid" to="primarycontactid" alias="c"><order attribute="fullname"/></link-entity></entity></fetch>`;
const ODATA = `accounts?$select=name,_ownerid_value&$filter=contains(name,'a & b') and Account_Tasks/any(t:t/statecode eq @a) or Microsoft.Dynamics.CRM.In(PropertyName='accountid',PropertyValues=["${G}"])\n// c\n&$expand=primarycontactid($select=fullname,jobtitle;$expand=createdby($select=fullname)),Account_Tasks($filter=subject eq ';')&@a=1`;
const SQL = `SELECT DISTINCT TOP 5 a.name, n = COUNT(*), YEAR(c.createdon) -- c\nFROM dbo.[account] a LEFT JOIN contact c ON c.contactid = a.primarycontactid /* d */ WHERE NOT (name LIKE '%a''b' + @a OR revenue BETWEEN -1 AND 2 * 3) AND a.createdon > DATEADD(day, -7, GETDATE()) AND EXISTS (SELECT 1 FROM task t WHERE t.regardingobjectid = a.accountid AND t.statecodename IN ('Open', NULL)) GROUP BY a.name, YEAR(c.createdon) HAVING MAX(revenue) > 1 ORDER BY 2 DESC;`;
export const QUERIES = [
  SQL,
  XML,
  ODATA,
  `GET https://x.test/api/data/v9.2/${encodeURI(ODATA.replace('\n// c\n', ''))} HTTP/1.1`,
  'accounts?$apply=filter(revenue gt 1.5)/groupby((statecode),aggregate($count as n))',
  `accounts?fetchXml=${encodeURIComponent(XML)}`,
  `var x = ${JSON.stringify(XML)};`,
];
/** Texts that hold a query, and whose parts may stand in another order than the query's. */
export const HOLDERS = [
  "const f = `name eq '${a}'`; let u = root + '/api/data/v9.2/accounts?' + ['$top=1', '$filter=' + encodeURIComponent(f)].join('&');\nif (b) u += c; fetch(u, { method: 'GET' });",
  `$a = 'x'\n$xml = @"\n${XML.replace('%a', '$a $($b.c)')}\n"@ -f 1\nGet-Rows -Fetch $xml`,
  `var sb = new StringBuilder(); sb.AppendFormat(@"${XML.replaceAll('"', '""').replace('%a', '{0}')}", a.Get<int>("b")).Replace("c", d);`,
  `A='b'\ncurl -G "https://x.test/api/data/v9.2/accounts" \\\n --data-urlencode '$filter=name eq '\\'"$(escapeOData "$A")"\\'`,
  JSON.stringify({
    parameters: { entityName: 'accounts', $filter: "name eq '@{a('b')}' and revenue gt @{c}", $top: '@d()' },
  }),
  `{% fetchxml a %}${XML.replace('%a', '{{ a }}').replace('"or"', '"or" isquickfindfields="1"').replace('<value>0', '<value>{0}')}{% endfetchxml %}`,
  `--b\nContent-Type: application/http\n\nGET accounts?$top={a} HTTP/1.1\n\n--b\n\nGET contacts HTTP/1.1\n--b--`,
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
