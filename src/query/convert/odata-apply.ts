/** FetchXML's aggregates and distinct rows, as `$apply`. */
import { propertyName } from '../model/metadata';
import { printColumn } from '../languages/odata/print';
import { column, ROW_COUNT, type Apply, type FetchXmlQuery, type SelectedColumn } from '../model/tree';
import { refuse, type Findings, type Part } from './findings';
import { isJoin, joinedSources, type Source } from './joins';
import { combine, isFilled } from './logic';
import { conditionsOf, lookupsTo, scopeOf } from './odata-filter';
import { columnIn } from './odata-condition';

export function attributePart({ column: { name }, alias, span }: SelectedColumn): Part {
  return { part: `<attribute name="${name}"${alias ? ` alias="${alias}"` : ''}>`, span };
}

export async function applyOf(query: FetchXmlQuery, root: Source, findings: Findings): Promise<Apply> {
  const whole = { part: query.aggregate ? 'aggregate="true"' : 'distinct="true"' };
  if (findings.apiVersion < 9) findings.block(whole, 'This needs $apply, which a version 8 org lacks.');
  if (!query.aggregate)
    findings.differ('OData finds distinct rows by grouping, which fails where more than 50,000 rows match.');
  const sources = joinedSources(root);
  if (sources.some(({ entity }) => entity.allColumns))
    findings.block(whole, 'OData groups only by columns that are named.');
  const selected = sources.flatMap((source) => source.entity.columns.map((each) => ({ source, each })));
  if (!selected.length) refuse(whole, 'The query has no attribute to group or aggregate.');
  let filter = await conditionsOf(scopeOf(root, findings));

  const names = new Map<string, string>();
  const columns = await findings.each(selected, ({ source, each }): SelectedColumn => {
    const { aggregate, alias = '' } = each;
    const part = attributePart(each);
    const metadata = columnIn(source, each.column.name, part);
    const property = column(propertyName(metadata), lookupsTo(source, part));
    if (each.rowAggregate) refuse(part, 'OData cannot count the children in a hierarchy.');
    if (!aggregate) {
      if (metadata.type === 'DateTime') refuse(part, 'OData cannot group by a date, or by a part of one.');
      const name = isJoin(source) ? `${source.table.logicalName}_${metadata.logicalName}` : property.name;
      if ((names.get(name) ?? printColumn(property)) !== printColumn(property))
        refuse(part, `OData would name two groups ${name}.`);
      names.set(name, printColumn(property));
      if ((alias || isJoin(source)) && alias !== name)
        findings.differ(`OData has no alias for a group: ${alias || printColumn(property)} is named ${name}.`);
      return { column: property, groupBy: true };
    }
    if (each.distinct) refuse(part, 'OData cannot aggregate distinct values.');
    if (!/^[\p{L}_][\p{L}\p{N}_]*$/u.test(alias))
      refuse(part, 'An OData alias has only letters, digits and underscores.');
    if (aggregate !== 'count' && aggregate !== 'countcolumn') return { column: property, aggregate, alias };
    if (aggregate === 'countcolumn' && (isJoin(source) || metadata.logicalName !== root.table.primaryIdAttribute)) {
      if (selected.length > 1)
        refuse(part, "OData counts rows, not a column's values. It could only as the query's one attribute.");
      filter = combine('and', [filter, isFilled(property)]);
    }
    return { column: column(ROW_COUNT), aggregate: 'count', alias };
  });
  const groups = new Map(columns.filter(({ groupBy }) => groupBy).map((group) => [printColumn(group.column), group]));
  return { filter, columns: [...groups.values(), ...columns.filter(({ groupBy }) => !groupBy)] };
}
