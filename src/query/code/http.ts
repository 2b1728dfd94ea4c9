/** The forms that run outside the org, and so need a token. Each form sends one request. */
import { messages } from '../../messages';
import { addressOf, expressionsOf, headersOf, indent, pieceOf, written, type Code, type CodeRequest } from './request';

const TOKEN = 'DATAVERSE_TOKEN';

function notesOn({ fetchXml }: CodeRequest): string[] {
  return [messages.code.token(TOKEN), fetchXml ? messages.code.oneFetchXmlPage : messages.code.oneODataPage];
}

export function curl(request: CodeRequest): Code {
  const quote = (text: string): string => `'${text.replace(/'/g, "'\\''")}'`;
  const parameters = request.url.parameters.map((parameter) => {
    const { encoded, raw } = pieceOf(parameter);
    return raw === undefined ? `--data-raw ${quote(encoded)}` : `--data-urlencode ${quote(encoded + raw)}`;
  });
  const lines = [
    `curl --get ${quote(addressOf(request))}`,
    ...parameters,
    `--header "Authorization: Bearer $${TOKEN}"`,
    ...headersOf(request).map((header) => `--header ${quote(header.join(': '))}`),
  ];
  return written([lines.join(' \\\n  ')], [messages.code.forCurl, ...notesOn(request)]);
}

export function powerShell(request: CodeRequest): Code {
  // PowerShell also ends a string at a curly quote.
  const quote = (text: string): string => `'${text.replace(/['‘’‚‛]/g, '$&$&')}'`;
  const query = expressionsOf(request.url.parameters, quote, '[uri]::EscapeDataString');
  return written(
    [
      '$headers = @{',
      `    'Authorization' = "Bearer $env:${TOKEN}"`,
      ...headersOf(request).map((header) => `    ${header.map(quote).join(' = ')}`),
      '}',
      ...(query.length ? ['$query = @(', ...indent(query, '    '), ") -join '&'"] : []),
      `$uri = ${query.length ? `${quote(`${addressOf(request)}?`)} + $query` : quote(addressOf(request))}`,
      'Invoke-RestMethod -Uri $uri -Headers $headers -SkipHeaderValidation',
    ],
    [messages.code.forPowerShell, ...notesOn(request)],
  );
}

export function cSharp(request: CodeRequest): Code {
  const quote = (text: string): string => `${/["\\\n]/.test(text) ? '@' : ''}"${text.replace(/"/g, '""')}"`;
  const query = expressionsOf(request.url.parameters, quote, 'Uri.EscapeDataString');
  const url = query.length
    ? `${quote(`${addressOf(request)}?`)} + string.Join("&",\n    ${query.join(',\n    ')})`
    : quote(addressOf(request));
  return written(
    [
      'using System;',
      'using System.Net.Http;',
      '',
      `var url = ${url};`,
      '',
      'using var client = new HttpClient();',
      'var headers = client.DefaultRequestHeaders;',
      `headers.Authorization = new("Bearer", Environment.GetEnvironmentVariable("${TOKEN}"));`,
      ...headersOf(request).map((header) => `headers.TryAddWithoutValidation(${header.map(quote).join(', ')});`),
      '',
      'using var response = await client.GetAsync(url);',
      'var body = await response.Content.ReadAsStringAsync();',
      'if (!response.IsSuccessStatusCode) throw new HttpRequestException($"{(int)response.StatusCode} {body}");',
      'Console.WriteLine(body);',
    ],
    [messages.code.forCSharp, ...notesOn(request)],
  );
}
