import {
  dateTime,
  entityName,
  guid,
  integer,
  link,
  lookup,
  memo,
  numbered,
  choice,
  partyList,
  READ_ONLY,
  stateAndStatus,
  text,
  yesNo,
  type Column,
  type Link,
  type TableDefinition,
} from './column';
import { audited, OVERRIDDEN_CREATED_ON, owned, VERSION_NUMBER } from './common-columns';

const ACTIVITY_ID = guid('ActivityId', 'Activity');
export const ACTIVITY_TYPE = entityName('ActivityTypeCode', 'Activity Type', READ_ONLY);

const ACTIVITY_COLUMNS = [
  text('Subject', 'Subject', 200),
  memo('Description', 'Description'),
  ACTIVITY_TYPE,
  dateTime('ScheduledStart', 'Start Date'),
  dateTime('ScheduledEnd', 'Due Date'),
  dateTime('ActualStart', 'Actual Start', { showsDateOnly: true }),
  dateTime('ActualEnd', 'Actual End', { showsDateOnly: true }),
  integer('ActualDurationMinutes', 'Duration', { range: [0n, 2n ** 31n - 1n] }),
  integer('ScheduledDurationMinutes', 'Scheduled Duration', READ_ONLY),
  choice('PriorityCode', 'Priority', [], { options: numbered(['Low', 'Normal', 'High'], 0), defaultValue: 1 }),
  yesNo('IsBilled', 'Is Billed'),
];

const STATES = ['Open', 'Completed', 'Canceled'];
const TASK_STATUS = stateAndStatus(STATES, [
  { value: 2, label: 'Not Started', state: 0 },
  { value: 3, label: 'In Progress', state: 0 },
  { value: 4, label: 'Waiting on someone else', state: 0 },
  { value: 5, label: 'Completed', state: 1 },
  { value: 6, label: 'Canceled', state: 2 },
  { value: 7, label: 'Deferred', state: 0 },
]);

/** The relationship between an activity table and its parties. */
export function partiesLink(activity: string): Link {
  return link(activity, `${activity}_activity_parties`, 'Cascade', { navigation: `activityid_${activity}` });
}

function regarding(suffix: string, collection: string): Column {
  return lookup('RegardingObjectId', 'Regarding', [
    link('account', `Account_${collection}`, 'Cascade', { navigation: `regardingobjectid_account${suffix}` }),
    link('contact', `Contact_${collection}`, 'Cascade', { navigation: `regardingobjectid_contact${suffix}` }),
  ]);
}

export const TASK: TableDefinition = {
  schemaName: 'Task',
  entitySetName: 'tasks',
  displayName: 'Task',
  displayCollectionName: 'Tasks',
  objectTypeCode: 4212,
  primaryName: 'subject',
  columns: [
    ACTIVITY_ID,
    ...ACTIVITY_COLUMNS,
    ...TASK_STATUS,
    text('Category', 'Category', 250),
    text('Subcategory', 'Sub-Category', 250),
    integer('PercentComplete', 'Percent Complete', { range: [0n, 100n] }),
    regarding('_task', 'Tasks'),
    OVERRIDDEN_CREATED_ON,
    ...owned('task', '_task', { unit: 'business_unit_task_activities' }),
    ...audited('task', '_task'),
  ],
};

export const EMAIL: TableDefinition = {
  schemaName: 'Email',
  entitySetName: 'emails',
  displayName: 'Email',
  displayCollectionName: 'Email Messages',
  objectTypeCode: 4202,
  primaryName: 'subject',
  columns: [
    ACTIVITY_ID,
    ...ACTIVITY_COLUMNS,
    ...stateAndStatus(STATES, [
      { value: 1, label: 'Draft', state: 0 },
      { value: 2, label: 'Completed', state: 1 },
      { value: 3, label: 'Sent', state: 1 },
      { value: 4, label: 'Received', state: 1 },
      { value: 5, label: 'Canceled', state: 2 },
    ]),
    ...['From', 'To', 'Cc', 'Bcc'].map((label) => partyList(label.toLowerCase(), label)),
    yesNo('DirectionCode', 'Direction', ['Incoming', 'Outgoing'], { defaultValue: 1 }),
    regarding('_email', 'Emails'),
    OVERRIDDEN_CREATED_ON,
    ...owned('email', '_email', { unit: 'business_unit_email_activities' }),
    ...audited('email', '_email'),
  ],
};

export const ACTIVITY_POINTER: TableDefinition = {
  schemaName: 'ActivityPointer',
  entitySetName: 'activitypointers',
  displayName: 'Activity',
  displayCollectionName: 'Activities',
  objectTypeCode: 4200,
  primaryName: 'subject',
  viewOf: ['task', 'email'],
  readOnly: true,
  columns: [
    ACTIVITY_ID,
    ...ACTIVITY_COLUMNS,
    ...TASK_STATUS,
    partyList('allparties', 'All Activity Parties'),
    regarding('', 'ActivityPointers'),
    ...owned('activity', '', { unit: 'business_unit_activitypointer' }),
    ...audited('activitypointer'),
  ],
};

const PARTICIPATION_TYPES =
  'Sender|To Recipient|CC Recipient|BCC Recipient|Required attendee|Optional attendee|Organizer|Regarding|Owner|' +
  'Resource|Customer|Chat Participant|Related';

export const ACTIVITY_PARTY: TableDefinition = {
  schemaName: 'ActivityParty',
  entitySetName: 'activityparties',
  displayName: 'Activity Party',
  displayCollectionName: 'Activity Parties',
  objectTypeCode: 135,
  primaryName: 'partyidname',
  columns: [
    guid('ActivityPartyId', 'Activity Party'),
    lookup('ActivityId', 'Activity', ['activitypointer', 'task', 'email'].map(partiesLink)),
    choice('ParticipationTypeMask', 'Participation Type', PARTICIPATION_TYPES.split('|')),
    lookup('PartyId', 'Party', [
      link('account', 'account_activity_parties', 'RemoveLink', { navigation: 'partyid_account' }),
      link('contact', 'contact_activity_parties', 'RemoveLink', { navigation: 'partyid_contact' }),
      link('systemuser', 'system_user_activity_parties', 'RemoveLink', { navigation: 'partyid_systemuser' }),
    ]),
    text('AddressUsed', 'Address', 320),
    VERSION_NUMBER,
  ],
};

export const ANNOTATION: TableDefinition = {
  schemaName: 'Annotation',
  entitySetName: 'annotations',
  displayName: 'Note',
  displayCollectionName: 'Notes',
  objectTypeCode: 5,
  primaryName: 'subject',
  columns: [
    guid('AnnotationId', 'Note'),
    text('Subject', 'Title', 500),
    memo('NoteText', 'Description', { maxLength: 100_000 }),
    text('FileName', 'File Name', 255),
    text('MimeType', 'Mime Type', 256),
    text('DocumentBody', 'Document', 1_073_741_823),
    integer('FileSize', 'File Size (Bytes)', READ_ONLY),
    yesNo('IsDocument', 'Is Document'),
    entityName('ObjectTypeCode', 'Object Type'),
    lookup('ObjectId', 'Regarding', [
      link('account', 'Account_Annotation', 'Cascade', { navigation: 'objectid_account' }),
      link('contact', 'Contact_Annotation', 'Cascade', { navigation: 'objectid_contact' }),
      link('task', 'Task_Annotation', 'Cascade', { navigation: 'objectid_task' }),
      link('email', 'Email_Annotation', 'Cascade', { navigation: 'objectid_email' }),
    ]),
    OVERRIDDEN_CREATED_ON,
    ...owned('annotations', '', { user: 'annotation_owning_user' }),
    ...audited('annotationbase'),
  ],
};
