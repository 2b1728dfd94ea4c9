import { WebApiClient } from '../web-api/client';
import type { Connection } from '../web-api/connect';
import type { Transport } from '../web-api/transport';

/** These carry any number of requests on one connection. Over HTTP/1.1 a browser sends six, and queues the rest. */
const MULTIPLEXED = ['h2', 'h3'];

/** The sample's requests are short, and this is still well below the service's 52. */
const MAX_MULTIPLEXED = 20;

/** The connection as the sample uses it: with more requests at once, where the protocol allows. */
export function sampleConnection(connection: Connection, transport: Transport, protocol = ''): Connection {
  if (!MULTIPLEXED.includes(protocol)) return connection;
  const { serviceRoot, gate } = connection.client;
  return { ...connection, client: new WebApiClient(serviceRoot, transport, gate.widened(MAX_MULTIPLEXED)) };
}
