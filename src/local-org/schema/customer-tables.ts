import {
  bigInt,
  choice,
  dateOnly,
  dateTime,
  decimal,
  file,
  guid,
  image,
  integer,
  link,
  lookup,
  memo,
  money,
  READ_ONLY,
  text,
  yesNo,
  type TableDefinition,
} from './column';
import {
  ACTIVE_OR_INACTIVE,
  ADDRESS,
  audited,
  OVERRIDDEN_CREATED_ON,
  owned,
  PERSON_NAME,
  priced,
} from './common-columns';

const ALLOW = ['Allow', 'Do Not Allow'];
const list = (labels: string): string[] => labels.split('|');

const CUSTOMER_COLUMNS = [
  text('EMailAddress1', 'Email'),
  text('EMailAddress2', 'Email Address 2'),
  text('Telephone2', 'Other Phone', 50),
  text('Fax', 'Fax', 50),
  text('WebSiteUrl', 'Website', 200),
  ...ADDRESS,
  memo('Description', 'Description'),
  ...money('CreditLimit', 'Credit Limit'),
  yesNo('CreditOnHold', 'Credit Hold'),
  yesNo('DoNotEMail', 'Do not allow Emails', ALLOW),
  yesNo('DoNotBulkEMail', 'Do not allow Bulk Emails', ALLOW),
  yesNo('DoNotPhone', 'Do not allow Phone Calls', ALLOW),
  choice('PreferredContactMethodCode', 'Preferred Method of Contact', list('Any|Email|Phone|Fax|Mail'), {
    defaultValue: 1,
  }),
  dateTime('LastOnHoldTime', 'Last On Hold Time'),
  dateTime('LastUsedInCampaign', 'Last Date Included in Campaign', { showsDateOnly: true }),
  bigInt('sample_ExternalNumber', 'External Number'),
  decimal('sample_Score', 'Score'),
  ...image('EntityImage', 'Default Image'),
  ...ACTIVE_OR_INACTIVE,
  OVERRIDDEN_CREATED_ON,
];

const RELATIONSHIP_TYPES = list(
  'Competitor|Consultant|Customer|Investor|Partner|Influencer|Press|Prospect|Reseller|Supplier|Vendor|Other',
);
const INDUSTRIES = list(
  'Accounting|Agriculture and Non-petrol Natural Resource Extraction|Broadcasting Printing and Publishing|Brokers|' +
    'Building Supply Retail|Business Services|Consulting|Consumer Services|Design, Direction and Creative Management|' +
    'Distributors, Dispatchers and Processors',
);
const ACTIVITIES = list('Swimming|Hiking|Mountain Climbing|Fishing|Hunting|Running|Boating|Skiing|Camping');

export const ACCOUNT: TableDefinition = {
  schemaName: 'Account',
  entitySetName: 'accounts',
  displayName: 'Account',
  displayCollectionName: 'Accounts',
  objectTypeCode: 1,
  primaryName: 'name',
  columns: [
    guid('AccountId', 'Account'),
    text('Name', 'Account Name', 160),
    text('AccountNumber', 'Account Number', 20),
    text('Telephone1', 'Main Phone', 50),
    text('TickerSymbol', 'Ticker Symbol', 10),
    text('SIC', 'SIC Code', 20),
    ...money('Revenue', 'Annual Revenue'),
    integer('NumberOfEmployees', 'Number of Employees', { range: [0n, 1_000_000_000n] }),
    choice('AccountCategoryCode', 'Category', ['Preferred Customer', 'Standard']),
    choice('AccountClassificationCode', 'Classification', ['Default Value'], { defaultValue: 1 }),
    choice('AccountRatingCode', 'Account Rating', ['Default Value'], { defaultValue: 1 }),
    choice('CustomerTypeCode', 'Relationship Type', RELATIONSHIP_TYPES),
    choice('IndustryCode', 'Industry', INDUSTRIES),
    choice('OwnershipCode', 'Ownership', list('Public|Private|Subsidiary|Other')),
    lookup('PrimaryContactId', 'Primary Contact', [link('contact', 'account_primary_contact', 'RemoveLink')]),
    lookup('ParentAccountId', 'Parent Account', [
      link('account', 'account_parent_account', 'RemoveLink', { hierarchical: true }),
    ]),
    ...CUSTOMER_COLUMNS,
    ...priced('account'),
    ...owned('accounts'),
    ...audited('accountbase'),
  ],
};

export const CONTACT: TableDefinition = {
  schemaName: 'Contact',
  entitySetName: 'contacts',
  displayName: 'Contact',
  displayCollectionName: 'Contacts',
  objectTypeCode: 2,
  primaryName: 'fullname',
  columns: [
    guid('ContactId', 'Contact'),
    ...PERSON_NAME,
    text('Salutation', 'Salutation'),
    text('NickName', 'Nickname'),
    text('JobTitle', 'Job Title'),
    text('Department', 'Department'),
    text('Telephone1', 'Business Phone', 50),
    text('MobilePhone', 'Mobile Phone', 50),
    ...money('AnnualIncome', 'Annual Income'),
    integer('NumberOfChildren', 'No. of Children', { range: [0n, 1_000_000_000n] }),
    dateOnly('BirthDate', 'Birthday'),
    dateOnly('Anniversary', 'Anniversary'),
    dateTime('sample_CheckInTime', 'Check-in Time', { behavior: 'TimeZoneIndependent' }),
    choice('GenderCode', 'Gender', ['Male', 'Female']),
    choice('FamilyStatusCode', 'Marital Status', list('Single|Married|Divorced|Widowed')),
    choice('CustomerTypeCode', 'Relationship Type', ['Default Value'], { defaultValue: 1 }),
    choice('sample_OutdoorActivities', 'Outdoor Activities', ACTIVITIES, {
      type: 'MultiSelectPicklist',
      optionSet: 'sample_outdooractivities',
    }),
    ...file('sample_Resume', 'Resume'),
    lookup(
      'ParentCustomerId',
      'Company Name',
      [
        link('account', 'contact_customer_accounts', 'Cascade', { navigation: 'parentcustomerid_account' }),
        link('contact', 'contact_customer_contacts', 'RemoveLink', { navigation: 'parentcustomerid_contact' }),
      ],
      { type: 'Customer' },
    ),
    lookup('AccountId', 'Account', [], { ...READ_ONLY, targets: ['account'] }),
    lookup('ParentContactId', 'Parent Contact', [], { ...READ_ONLY, targets: ['contact'] }),
    ...CUSTOMER_COLUMNS,
    ...priced('contact'),
    ...owned('contacts', '', { user: 'contact_owning_user' }),
    ...audited('contactbase'),
  ],
};
