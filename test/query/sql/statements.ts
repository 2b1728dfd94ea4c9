/** Generates a statement in T-SQL and in SQLite's SQL. Nothing here uses the product's reader or printer. */
import { chance } from './filled-org';
import { both, DATES, inDialect, NUMBERS, PATTERNS, TABLES, TIES, VALUES } from './vocabulary';

const SIGNS = ['=', '=', '<>', '!=', '<', '<=', '>', '>='];
/** Some are no names for FetchXML, or are taken by a column, a table or JavaScript. */
const ALIASES = [
  'n',
  'Total',
  '[two words]',
  '[2nd]',
  'account',
  't1',
  'createdon',
  'constructor',
  '__proto__',
  'count1',
];
const PARTS = { year: '%Y', month: '%m', day: '%d' };

/** SQLite's text has no limit, and selects the sort keys after the `width` columns of the result. */
export function statementFor(seed) {
  const { pick, percent, below, some } = chance(seed);
  const parameters = {};
  let tableCount = 0;

  const newTable = (name) => ({ name, alias: `t${tableCount++}` });
  const keyOf = ({ name }) => Object.keys(TABLES[name])[0];
  const word = (text) => both(pick([text, text, text, text.toLowerCase(), `${text} /* a */`, `${text} -- b\n`]), text);

  /** `scope` has the tables in sight, those of the nearest `SELECT` first. */
  function named(table, name, scope) {
    const owners = scope.filter(
      (each) => name in TABLES[each.name] || (each.name === 'contact' && name === 'accountid'),
    );
    const isPlain = owners.length === 1 && !/^(?:statecode|ownerid|customertypecode)/.test(name) && percent(40);
    const spelt = pick([name, name, name, `[${name}]`, name.toUpperCase()]);
    const full = `${table.alias}.${name}`;
    return { text: both(isPlain ? spelt : `${table.alias}.${spelt}`, full), kind: TABLES[table.name][name], id: full };
  }

  function columnOf(tables, scope, fits = Boolean) {
    const all = tables.flatMap((table) =>
      Object.entries(TABLES[table.name]).flatMap(([name, kind]) => (fits(kind) ? [[table, name]] : [])),
    );
    return all.length ? named(...pick(all), scope) : undefined;
  }

  /** The user is ten hours ahead of UTC all year. */
  function onSomeClock({ text, kind }) {
    return percent(30) ? both(`usertime(${text})`, kind === 'time' ? `datetime(${text}, '+10 hours')` : text) : text;
  }

  function datePart(column, part) {
    const date = onSomeClock(column);
    const number = (format) => `CAST(strftime('${format}', ${date}) AS INTEGER)`;
    const tsql = part === 'quarter' || percent(30) ? `DATEPART(${part}, ${date})` : `${part.toUpperCase()}(${date})`;
    const text = both(tsql, part === 'quarter' ? `(${number('%m')} + 2) / 3` : number(PARTS[part]));
    return { text, kind: part === 'year' ? part : 'part', id: inDialect(text, 'sqlite') };
  }

  function value(kind) {
    if (percent(4)) return 'NULL';
    const text = pick(VALUES[kind]);
    const [, plain] = /^'([a-z]+)'$/i.exec(text) ?? (NUMBERS.includes(kind) ? /^(\d+)$/.exec(text) : null) ?? [];
    if (plain === undefined || !percent(10)) return text;
    const name = `@p${Object.keys(parameters).length}`;
    parameters[name] = plain;
    return both(name, text);
  }

  /** `other` gives a second column or term, if there is one that suits. */
  function testOf({ text, kind }, other) {
    const not = percent(35) ? 'NOT ' : '';
    const form = below(12);
    if (form < 2) return `${text} IS ${not}NULL`;
    if (form < 4) return `${text} ${not}IN (${some(1, 3, () => value(kind)).join(', ')})`;
    if (form < 5) return `${text} ${not}BETWEEN ${value(kind)} AND ${(percent(15) && other()?.text) || value(kind)}`;
    if (form < 8 && ['text', 'name', 'label'].includes(kind)) {
      const [pattern, glob] = pick(PATTERNS);
      return both(`${text} ${not}LIKE ${pattern}`, `lower(${text}) ${not}GLOB '${glob}'`);
    }
    const right = (percent(15) && other()?.text) || value(kind);
    return percent(15) ? `${right} ${pick(SIGNS)} ${text}` : `${text} ${pick(SIGNS)} ${right}`;
  }

  function nested(depth, leaf) {
    if (depth <= 0 || percent(30)) return percent(4) ? pick(['1 = 1', '1 = 0', 'NULL = 1', "'a' < 'b'"]) : leaf();
    if (percent(25)) return `${word('NOT')} (${nested(depth - 1, leaf)})`;
    return `(${some(2, 3, () => nested(depth - 1, leaf)).join(` ${word(pick(['AND', 'OR', 'OR']))} `)})`;
  }

  const isAlike = (a, b) => a === b || [NUMBERS, DATES].some((kinds) => kinds.includes(a) && kinds.includes(b));

  function condition(tables, scope, depth, subqueries) {
    return nested(depth, () => {
      if (subqueries > 0 && percent(40)) return subquery(pick(tables), scope, subqueries - 1);
      const column = columnOf(tables, scope);
      if (DATES.includes(column.kind) && percent(50)) {
        const day = () => ((date) => both(`CAST(${date} AS date)`, `datetime(date(${date}))`))(onSomeClock(column));
        const term = percent(50)
          ? datePart(column, 'year')
          : { ...column, text: percent(70) ? day() : onSomeClock(column) };
        return testOf(term, () => undefined);
      }
      const suits = (kind) =>
        !['name', 'label'].includes(kind) && (percent(10) ? isAlike(kind, column.kind) : kind === column.kind);
      return testOf(column, () => columnOf(tables, scope, suits));
    });
  }

  function tieTo(table) {
    const [[, other], [name, own]] = pick(TIES.filter(([[each]]) => each === table.name));
    return { table: newTable(name), own, other };
  }

  const equality = (a, b) => (percent(50) ? `${a.text} = ${b.text}` : `${b.text} = ${a.text}`);
  const declared = ({ name, alias }) =>
    `${both(pick([name, name, `dbo.[${name}]`]), name)} ${pick(['', 'AS '])}${alias}`;

  /** An `ON` names only tables before it. Its columns are qualified, since it cannot know the later ones. */
  function from(first, joins, kinds, subqueries) {
    const tables = [first];
    let text = declared(first);
    for (let left = joins; left > 0; left--) {
      const parent = pick(tables);
      const { table, own, other } = tieTo(parent);
      tables.push(table);
      const on = [equality(named(table, own, []), named(parent, other, []))];
      const kind = pick(left < joins && percent(80) ? kinds.filter((each) => !each.startsWith('RIGHT')) : kinds);
      const tested = kind.startsWith('RIGHT') ? [parent] : [table];
      const isFree = /^(?:INNER )?JOIN/.test(kind) ? percent(40) : percent(4);
      if (percent(35))
        on[pick(['push', 'unshift'])](condition(isFree ? tables : tested, [], 1, percent(25) ? subqueries : 0));
      text += ` ${kind} ${declared(table)} ${word('ON')} ${on.join(' AND ')}`;
    }
    return { tables, text };
  }

  function subquery(outer, outerScope, subqueries) {
    const { table, own, other } = tieTo(outer);
    const { tables, text } = from(table, Number(percent(20)), ['JOIN', 'JOIN', 'LEFT JOIN'], 0);
    const scope = outerScope.length ? [...tables, ...outerScope] : [];
    const tests = some(0, 2, () => condition([pick(tables)], scope, 1, percent(50) ? subqueries : 0));
    const not = percent(40) ? 'NOT ' : '';
    const where = () => (tests.length ? ` WHERE ${tests.join(' AND ')}` : '');
    if (percent(50)) {
      tests.splice(below(tests.length + 1), 0, equality(named(table, own, scope), named(outer, other, scope)));
      return `${not}EXISTS (SELECT ${pick(['1', '*', named(table, keyOf(table), scope).text])} FROM ${text}${where()})`;
    }
    const [left, right] = [named(outer, other, outerScope), named(table, own, scope)];
    if (percent(not ? 80 : 20)) tests.push(`${right.text} IS NOT NULL`);
    const test = `${left.text} ${not}IN (SELECT ${percent(15) ? 'DISTINCT ' : ''}${right.text} FROM ${text}${where()})`;
    return percent(not ? 80 : 20) ? `(${left.text} IS NOT NULL AND ${test})` : test;
  }

  function aggregateOf(tables) {
    const name = pick(['COUNT(*)', 'COUNT', 'COUNT', 'SUM', 'AVG', 'MIN', 'MAX']);
    if (name === 'COUNT(*)') return { text: pick([name, 'COUNT(1)']), kind: 'count', id: name };
    const adds = name === 'SUM' || name === 'AVG';
    const fits = (kind) =>
      name === 'COUNT'
        ? !['name', 'label'].includes(kind)
        : [...NUMBERS, ...(adds ? [] : ['text', ...DATES])].includes(kind);
    const { text, kind, id } = columnOf(tables, tables, fits);
    const call = `${name}(${name === 'COUNT' && percent(40) ? 'DISTINCT ' : ''}${text})`;
    const exact = {
      AVG: kind === 'whole' ? `(SUM(${id}) / COUNT(${id}))` : `ROUND(${call}, ${/revenue|income/.test(id) ? 4 : 10})`,
      // An aggregate has no collation of its own.
      MIN: `${call} COLLATE NOCASE`,
      MAX: `${call} COLLATE NOCASE`,
    };
    // Nor has it an affinity, but every constant is of its type already.
    const written = both(call, exact[name] ?? call);
    return { text: written, kind: name === 'COUNT' ? 'count' : kind, id: inDialect(written, 'sqlite') };
  }

  const once = (terms) => terms.filter(({ id }, index) => terms.findIndex((each) => each.id === id) === index);

  function groupOf(tables) {
    const column = columnOf(tables, tables);
    return DATES.includes(column.kind) ? datePart(column, pick(['year', 'quarter', 'month', 'day'])) : column;
  }

  /** What is selected, what else may be sorted by, and the clauses after `WHERE`. */
  function groupedShape(tables) {
    const groups = once(some(0, 3, () => groupOf(tables)));
    const totals = some(groups.length ? 0 : 1, 3, () => aggregateOf(tables));
    const items = [...groups.filter((_, index) => (!index && !totals.length) || percent(85)), ...totals];
    const term = () => (groups.length && percent(35) ? pick(groups) : aggregateOf(tables));
    const test = () => {
      const tested = term();
      return testOf(tested, () => [term(), term()].find(({ kind }) => isAlike(kind, tested.kind)));
    };
    const clauses = [
      groups.length ? `${word('GROUP')} BY ${groups.map(({ text }) => text).join(', ')}` : '',
      percent(45) ? `${word('HAVING')} ${nested(below(3), test)}` : '',
    ];
    return { items, term, clauses };
  }

  function plainShape(tables, isDistinct) {
    const term = () => columnOf(tables, tables);
    return { items: some(1, 4, isDistinct && percent(25) ? () => groupOf(tables) : term), term, clauses: [] };
  }

  const subqueries = percent(35) ? 3 : 0;
  const joins = ['JOIN', 'INNER JOIN', 'LEFT JOIN', 'LEFT OUTER JOIN', 'RIGHT JOIN'];
  const { tables, text: source } = from(
    newTable(pick(Object.keys(TABLES))),
    pick([0, 0, 1, 1, 2, 3]),
    joins,
    subqueries,
  );
  const test = () => condition(subqueries && percent(80) ? [pick(tables)] : tables, tables, below(3), subqueries);
  const where = percent(75) ? `${word('WHERE')} ${some(1, percent(30) ? 2 : 1, test).join(' AND ')}` : '';
  const isDistinct = percent(20);
  const { items, term, clauses } = percent(40) ? groupedShape(tables) : plainShape(tables, isDistinct);

  const free = [...ALIASES];
  const aliases = items.map(() => (percent(35) ? free.splice(below(free.length), 1)[0] : undefined));
  const sorted = percent(65) ? once(some(1, 3, () => (isDistinct || percent(60) ? pick(items) : term()))) : [];
  const orders = sorted.map((each) => {
    const index = items.indexOf(each);
    const key = index >= 0 && percent(50) ? (aliases[index] ?? String(index + 1)) : each.text;
    return both(key, each.text) + pick(['', '', ' ASC', ' DESC', ' DESC']);
  });
  const skip = orders.length && percent(25) ? below(5) : undefined;
  const top = percent(skip === undefined ? 25 : 70) ? Number(skip !== undefined) + below(7) : undefined;
  const selected = items.map(({ text }, index) => {
    const alias = aliases[index];
    return alias ? both(pick([`${text} AS ${alias}`, `${text} ${alias}`, `${alias} = ${text}`]), text) : text;
  });
  const text = [
    word('SELECT'),
    isDistinct ? word('DISTINCT') : '',
    top !== undefined && skip === undefined ? both(pick([`TOP ${top}`, `TOP (${top})`]), '') : '',
    selected.join(', ') + both('', sorted.map((each) => `, ${each.text}`).join('')),
    `${word('FROM')} ${source}`,
    where,
    ...clauses,
    orders.length ? `ORDER BY ${orders.join(', ')}` : '',
    skip === undefined ? '' : both(`OFFSET ${skip} ROWS${top ? ` FETCH NEXT ${top} ROWS ONLY` : ''}`, ''),
  ]
    .filter(Boolean)
    .join(' ');
  const tsql = inDialect(text, 'tsql');
  const headings = aliases.map((alias) => alias?.replace(/[[\]]/g, ''));
  return { tsql, sqlite: inDialect(text, 'sqlite'), parameters, headings, width: items.length, skip, top };
}
