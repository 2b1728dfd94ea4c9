/** Columns that many tables share. The arguments name their relationships, which follow no one pattern. */
import {
  bigInt,
  dateTime,
  decimal,
  double,
  link,
  lookup,
  READ_ONLY,
  stateAndStatus,
  text,
  type Column,
} from './column';

export const VERSION_NUMBER = bigInt('VersionNumber', 'Version Number', READ_ONLY);

export const OVERRIDDEN_CREATED_ON = dateTime('OverriddenCreatedOn', 'Record Created On', { showsDateOnly: true });

export const ACTIVE_OR_INACTIVE = stateAndStatus(
  ['Active', 'Inactive'],
  [
    { value: 1, label: 'Active', state: 0 },
    { value: 2, label: 'Inactive', state: 1 },
  ],
);

/** `suffix` ends the navigation properties of an activity, as in `createdby_task`. */
function system(name: string, label: string, target: string, relationship: string, suffix: string): Column {
  const navigation = name.toLowerCase() + suffix;
  return lookup(name, label, [link(target, relationship, 'Restrict', { navigation })], READ_ONLY);
}

export function audited(stem: string, suffix = ''): Column[] {
  return [
    dateTime('CreatedOn', 'Created On', READ_ONLY),
    system('CreatedBy', 'Created By', 'systemuser', `lk_${stem}_createdby`, suffix),
    dateTime('ModifiedOn', 'Modified On', READ_ONLY),
    system('ModifiedBy', 'Modified By', 'systemuser', `lk_${stem}_modifiedby`, suffix),
    VERSION_NUMBER,
  ];
}

export function owned(
  stem: string,
  suffix = '',
  { user = `user_${stem}`, unit = `business_unit_${stem}` } = {},
): Column[] {
  return [
    lookup('OwnerId', 'Owner', [link('owner', `owner_${stem}`, 'Restrict', { navigation: `ownerid${suffix}` })], {
      type: 'Owner',
      targets: ['systemuser', 'team'],
    }),
    system('OwningUser', 'Owning User', 'systemuser', user, suffix),
    system('OwningTeam', 'Owning Team', 'team', `team_${stem}`, suffix),
    system('OwningBusinessUnit', 'Owning Business Unit', 'businessunit', unit, suffix),
  ];
}

export function priced(table: string): Column[] {
  return [
    lookup('TransactionCurrencyId', 'Currency', [
      link('transactioncurrency', `transactioncurrency_${table}`, 'Restrict'),
    ]),
    decimal('ExchangeRate', 'Exchange Rate', READ_ONLY),
  ];
}

export const ADDRESS = [
  text('Address1_Line1', 'Address 1: Street 1', 250),
  text('Address1_Line2', 'Address 1: Street 2', 250),
  text('Address1_City', 'Address 1: City', 80),
  text('Address1_StateOrProvince', 'Address 1: State/Province', 50),
  text('Address1_PostalCode', 'Address 1: ZIP/Postal Code', 20),
  text('Address1_Country', 'Address 1: Country/Region', 80),
  text('Address1_Telephone1', 'Address 1: Phone', 50),
  double('Address1_Latitude', 'Address 1: Latitude', { range: [-90n, 90n] }),
  double('Address1_Longitude', 'Address 1: Longitude', { range: [-180n, 180n] }),
];

export const PERSON_NAME = [
  text('FullName', 'Full Name', 160, READ_ONLY),
  text('FirstName', 'First Name', 50),
  text('MiddleName', 'Middle Name', 50),
  text('LastName', 'Last Name', 50),
];
