import { once } from 'node:events';
import { createServer } from 'node:net';
import { TLSSocket } from 'node:tls';
import { Config, Database } from '../../../src/framework';
import { CERTIFICATE_FILE, TLS } from '../../support/tls';

// Protocol 10 with the capabilities of 4.1, TLS and secure sign-in.
const GREETING = Buffer.concat([
  Buffer.from('\n8.4.0\0'),
  Buffer.from('01000000', 'hex'),
  Buffer.from('12345678\0'),
  Buffer.from(`ffff2d0200ff8115${'00'.repeat(10)}`, 'hex'),
  Buffer.from('123456789012\0mysql_native_password\0'),
]);
const TLS_REQUEST_LENGTH = 36;
let signIn;

/** As much of a MySQL server as it takes to see how the account's name arrives. */
const server = createServer(async (socket) => {
  socket
    .on('error', () => undefined)
    .write(Buffer.concat([Buffer.from([GREETING.length, 0, 0, 0]), GREETING]));
  await once(socket, 'readable');
  const isEncrypted = socket.read(TLS_REQUEST_LENGTH)[0] + 4 === TLS_REQUEST_LENGTH;
  const channel = isEncrypted ? new TLSSocket(socket, { isServer: true, ...TLS }) : socket;
  channel
    .on('error', () => undefined)
    .once('data', (bytes) => {
      if (bytes.includes('ada')) signIn = isEncrypted ? 'encrypted' : 'in clear';
      channel.destroy();
    });
});

beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => void server.close());

const databaseAt = (host, query) =>
  new Database(
    new Config({ DATABASE_URL: `mysql://ada:hush@${host}:${server.address().port}/hall?${query}` }),
    {
      entities: [],
      migrations: [],
    },
  );

it.each([
  ['127.0.0.1', '', 'in clear'],
  ['127.0.0.1', 'ssl-mode=REQUIRED', 'encrypted'],
  ['127.0.0.1', 'sslMode=VERIFY_CA', 'never'],
  ['127.0.0.1', 'ssl=true', 'never'],
  ['127.0.0.1', 'ssl=true&ssl-ca=FILE', 'encrypted'],
  ['localhost', 'ssl=true&ssl-ca=FILE', 'never'],
  ['localhost', 'ssl-mode=VERIFY_CA&ssl-ca=FILE', 'encrypted'],
])('signs in to %s with "%s": %s', async (host, query, expected) => {
  signIn = 'never';
  await expect(databaseAt(host, query.replace('FILE', CERTIFICATE_FILE)).initialize()).rejects.toThrow();
  expect(signIn).toBe(expected);
});

it('refuses a wish for encryption that it does not understand', () => {
  expect(() => databaseAt('127.0.0.1', 'ssl-mode=yes')).toThrow('ssl-mode is not understood');
});
