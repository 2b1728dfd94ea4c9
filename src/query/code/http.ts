/** The forms that run outside the org, and so need a token. Each form sends one request. */
import { messages } from '../../messages';
import { filledIn, placeholdersIn, type Replacements } from '../model/placeholders';
import {
  addressOf,
  expressionsOf,
  headersOf,
  indent,
  pathOf,
  pieceOf,
  written,
  type Code,
  type CodeRequest,
} from './request';
import { declarations, expressionOf, type Syntax } from './variables';

const TOKEN = 'DATAVERSE_TOKEN';

function notesOn({ fetchXml }: CodeRequest): string[] {
  return [messages.code.token(TOKEN), fetchXml ? messages.code.oneFetchXmlPage : messages.code.oneODataPage];
}

const shellQuote = (text: string): string => `'${text.replace(/'/g, "'\\''")}'`;

const SHELL: Syntax = {
  quote: shellQuote,
  declare: (id, quoted) => `${id}=${quoted}`,
  define(name, replacements) {
    const scripts = replacements.map(
      ([character, by]) => `s/${character.replace(/[[\\]/, '\\$&')}/${by.replace(/[&\\]/g, '\\$&')}/g`,
    );
    return `${name}() { printf %s "$1" | sed ${shellQuote(scripts.join('; '))}; }`;
  },
  refer: (id) => `"$${id}"`,
  call: (name, argument) => `"$(${name} ${argument})"`,
  plus: '',
};

// PowerShell also ends a string at a curly quote.
const powerShellQuote = (text: string): string => `'${text.replace(/['‘’‚‛]/g, '$&$&')}'`;

const POWERSHELL: Syntax = {
  quote: powerShellQuote,
  declare: (id, quoted) => `$${id} = ${quoted}`,
  define: (name, replacements) =>
    `function ${name}([string] $text) { $text${replaceCalls(replacements, powerShellQuote)} }`,
  refer: (id) => `$${id}`,
  call: (name, argument) => `(${name} ${argument})`,
};

const cSharpQuote = (text: string): string => `${/["\\\n]/.test(text) ? '@' : ''}"${text.replace(/"/g, '""')}"`;

const C_SHARP: Syntax = {
  quote: cSharpQuote,
  declare: (id, quoted) => `var ${id} = ${quoted};`,
  define: (name, replacements) =>
    `static string ${name}(string text) => text${replaceCalls(replacements, cSharpQuote)};`,
};

function replaceCalls(replacements: Replacements, quote: Syntax['quote']): string {
  return replacements.map((pair) => `.Replace(${pair.map(quote).join(', ')})`).join('');
}

export function curl(request: CodeRequest): Code {
  const { quote } = SHELL;
  const { serviceRoot, url, variables } = request;
  const parameters = url.parameters.map((parameter) => {
    const { encoded, raw } = pieceOf(parameter);
    return raw === undefined
      ? `--data-raw ${quote(encoded)}`
      : `--data-urlencode ${expressionOf(encoded + raw, variables, SHELL)}`;
  });
  // curl does not encode a path, so a key that may be any text is written out.
  const isText = placeholdersIn(url.path).some(({ text }) => variables[Number(text)]?.escapes.length);
  const path = pathOf(isText ? { ...request, url: { ...url, path: filledIn(url.path, variables) } } : request);
  const lines = [
    `curl --get ${expressionOf(serviceRoot + path, variables, SHELL)}`,
    ...parameters,
    `--header "Authorization: Bearer $${TOKEN}"`,
    ...headersOf(request).map((header) => `--header ${quote(header.join(': '))}`),
  ];
  return written(
    [...declarations(variables, SHELL), lines.join(' \\\n  ')],
    [messages.code.forCurl, ...notesOn(request)],
  );
}

export function powerShell(request: CodeRequest): Code {
  const { quote } = POWERSHELL;
  const encoder = '[uri]::EscapeDataString';
  const query = expressionsOf(request.url.parameters, request.variables, POWERSHELL, encoder);
  return written(
    [
      ...declarations(request.variables, POWERSHELL),
      '$headers = @{',
      `    'Authorization' = "Bearer $env:${TOKEN}"`,
      ...headersOf(request).map((header) => `    ${header.map(quote).join(' = ')}`),
      '}',
      ...(query.length ? ['$query = @(', ...indent(query, '    '), ") -join '&'"] : []),
      `$uri = ${addressOf(request, POWERSHELL, encoder)}${query.length ? ' + $query' : ''}`,
      'Invoke-RestMethod -Uri $uri -Headers $headers -SkipHeaderValidation',
    ],
    [messages.code.forPowerShell, ...notesOn(request)],
  );
}

export function cSharp(request: CodeRequest): Code {
  const { quote } = C_SHARP;
  const encoder = 'Uri.EscapeDataString';
  const query = expressionsOf(request.url.parameters, request.variables, C_SHARP, encoder);
  const url =
    addressOf(request, C_SHARP, encoder) + (query.length ? ` + string.Join("&",\n    ${query.join(',\n    ')})` : '');
  return written(
    [
      'using System;',
      'using System.Net.Http;',
      '',
      ...declarations(request.variables, C_SHARP),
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
