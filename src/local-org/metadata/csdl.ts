/** `$metadata`: the tables as an OData model. */
import { CRM_NAMESPACE, element, printXml, propertyName, type ElementToPrint } from '../../query';
import { typeOf } from '../read/odata-scope';
import type { Navigation, Schema, Table } from '../schema/schema';
import { edmType } from '../values/value';

const OASIS = 'http://docs.oasis-open.org/odata/ns/';
const MANAGED_PROPERTY = Object.entries({
  Value: 'Edm.Boolean',
  CanBeChanged: 'Edm.Boolean',
  ManagedPropertyLogicalName: 'Edm.String',
}).map(([Name, Type]) => element('Property', { Name, Type }));

export function printCsdl(schema: Schema): string {
  const tables = [...schema.tables.values()];
  const model = element('Schema', { Namespace: CRM_NAMESPACE.slice(0, -1), Alias: 'mscrm', xmlns: `${OASIS}edm` }, [
    element('ComplexType', { Name: 'BooleanManagedProperty' }, MANAGED_PROPERTY),
    ...tables.map(entityType),
    element('EntityContainer', { Name: 'System' }, tables.map(entitySet)),
  ]);
  const root = element('edmx:Edmx', { Version: '4.0', 'xmlns:edmx': `${OASIS}edmx` }, [
    element('edmx:DataServices', {}, [model]),
  ]);
  return `<?xml version="1.0" encoding="utf-8"?>\n${printXml(root)}`;
}

function entityType(table: Table): ElementToPrint {
  return element('EntityType', { Name: typeOf(table) }, [
    element('Key', {}, [element('PropertyRef', { Name: table.key.logicalName })]),
    ...[...table.properties].map(([Name, column]) => element('Property', { Name, Type: edmType(column) })),
    ...[...table.navigations.values()].map(navigationProperty),
  ]);
}

function navigationProperty(navigation: Navigation): ElementToPrint {
  const { name, target } = navigation;
  const type = `mscrm.${typeOf(target)}`;
  if (navigation.kind !== 'manyToOne') {
    const Partner = navigation.kind === 'oneToMany' ? navigation.relationship.navigation : navigation.other.navigation;
    return element('NavigationProperty', { Name: name, Type: `Collection(${type})`, Partner: Partner ?? undefined });
  }
  const { lookup, collection } = navigation.relationship;
  return element('NavigationProperty', { Name: name, Type: type, Partner: collection ?? undefined }, [
    element('ReferentialConstraint', {
      Property: propertyName(lookup),
      ReferencedProperty: target.key.logicalName,
    }),
  ]);
}

function entitySet(table: Table): ElementToPrint {
  const bindings = [...table.navigations.values()].map(({ name, target }) =>
    element('NavigationPropertyBinding', { Path: name, Target: target.entitySetName }),
  );
  return element('EntitySet', { Name: table.entitySetName, EntityType: CRM_NAMESPACE + typeOf(table) }, bindings);
}
