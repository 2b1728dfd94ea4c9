import type { JSX } from 'preact';
import { messages } from '../../messages';
import { CONTACT_COUNT, TASK_COUNT } from '../../sample/data-set';
import type { Connection } from '../../web-api/connect';
import { Marked } from '../common/Marked';

export function Introduction({ connection }: { readonly connection: Connection }): JSX.Element {
  return (
    <div class="card sample-intro">
      <h2>{messages.sample.heading}</h2>
      <p>
        <Marked text={messages.sample.introduction(connection.orgName, connection.version)} />
      </p>
      <dl>
        {messages.sample.effects(CONTACT_COUNT, TASK_COUNT).map(({ term, detail }) => (
          <div key={term}>
            <dt>{term}</dt>
            <dd>{detail}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
