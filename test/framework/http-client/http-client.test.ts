import { gzipSync } from 'node:zlib';
import { Config, HttpClient } from '../../../src/framework';
import { isPublicAddress } from '../../../src/framework/http-client/private-addresses';
import { ALLOWING_LOOPBACK, useLoopbackServer } from '../../support/loopback';

const server = useLoopbackServer();
const [allowed, guarded] = [new HttpClient(new Config(ALLOWING_LOOPBACK)), new HttpClient(new Config({}))];
const byName = () => server.url.replace('127.0.0.1', 'localhost');

beforeEach(() => void (server.requests.length = 0));
afterAll(() => Promise.all([allowed.onModuleDestroy(), guarded.onModuleDestroy()]));

it('knows a private address in any spelling', () => {
  const others = `127.0.0.1 0.0.0.0 10.1.2.3 172.16.0.1 192.168.1.1 169.254.1.1 100.64.0.1 224.0.0.1 255.255.255.255
    :: ::1 fe80::1 fd00::1 ::ffff:10.0.0.1 ::ffff:7f00:1 ::7f00:1 64:ff9b::a00:1 2002:a00:1::1 nonsense`;
  expect(others.split(/\s+/).filter(isPublicAddress)).toEqual([]);
  expect(['172.32.0.1', '93.184.216.34', '2606:2800:220:1::1'].every(isPublicAddress)).toBe(true);
});

it('refuses a private host by number, by name and after a redirect, before it connects', async () => {
  const asNumber = server.url.replace('127.0.0.1', '2130706433');
  for (const url of [server.url, byName(), asNumber])
    await expect(guarded.fetch(url)).rejects.toThrow('FETCH_ALLOW_HOSTS');
  expect(server.requests).toEqual([]);
  server.handle = (_request, response) => response.writeHead(302, { location: byName() }).end();
  await expect(allowed.fetch(server.url)).rejects.toThrow('localhost is a private address');
  expect(server.requests).toHaveLength(1);
});

it('follows five redirects and no more, and says whether all were permanent', async () => {
  server.handle = ({ url }, response) => {
    const [, status, left] = url.split('/').map(Number);
    if (left === 0) response.end('arrived');
    else response.writeHead(status, { location: `/${status}/${left - 1}` }).end();
  };
  const moved = await allowed.fetch(`${server.url}/301/5`);
  expect([moved.body.toString(), moved.url, moved.hasMovedForGood]).toEqual([
    'arrived',
    `${server.url}/301/0`,
    true,
  ]);
  expect((await allowed.fetch(`${server.url}/302/1`)).hasMovedForGood).toBe(false);
  await expect(allowed.fetch(`${server.url}/301/6`)).rejects.toThrow('more than 5 times');
});

it('limits the unpacked size, and the time of a body that never ends', async () => {
  server.handle = ({ url }, response) =>
    response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(Buffer.alloc(Number(url.slice(1)))));
  expect((await allowed.fetch(`${server.url}/${2 ** 20}`, { megabytes: 1 })).body).toHaveLength(2 ** 20);
  await expect(allowed.fetch(`${server.url}/${2 ** 20 + 1}`, { megabytes: 1 })).rejects.toThrow(
    'limit of 1 MB',
  );
  server.handle = (_request, response) => response.write('a');
  await expect(allowed.fetch(server.url, { seconds: 0.1 })).rejects.toThrow('within 0.1 seconds');
});

it('fetches nothing but http and https', async () => {
  for (const url of ['data:text/plain,x', 'nonsense', server.url.replace('//', '//a:b@')])
    await expect(allowed.fetch(url)).rejects.toThrow('Only an http or https address');
});

it('reads Retry-After as a date or as seconds', async () => {
  server.handle = ({ body }, response) => response.writeHead(429, { 'retry-after': body }).end();
  const retryAt = async (body) => (await allowed.fetch(server.url, { method: 'POST', body })).retryAt;
  expect(await retryAt('Wed, 21 Oct 2099 07:28:00 GMT')).toEqual(new Date('2099-10-21T07:28:00Z'));
  expect(Math.round(((await retryAt('7200')).getTime() - Date.now()) / 3_600_000)).toBe(2);
  expect(await retryAt('soon')).toBeUndefined();
});
