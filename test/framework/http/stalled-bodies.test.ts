import { connect } from 'node:net';
import { install } from '@sinonjs/fake-timers';
import { eventually } from '../../support/command';
import { useSite } from '../../support/site';

const site = useSite();
const senders = [];

/** Promises 3 MB, sends `bytes` of them, and falls silent. */
function stall(bytes) {
  const socket = connect(site.server.config.port, '127.0.0.1').on('error', () => undefined);
  const sender = { socket, answer: '', isClosed: false };
  socket.on('data', (text) => (sender.answer += text)).on('close', () => (sender.isClosed = true));
  socket.write(
    'POST /login HTTP/1.1\r\nHost: hall\r\nContent-Type: application/x-www-form-urlencoded\r\nContent-Length: 3000000\r\n\r\n',
  );
  socket.write(Buffer.alloc(bytes, 'a'));
  senders.push(sender);
  return sender;
}

afterEach(() => senders.splice(0).forEach(({ socket }) => socket.destroy()));

it('holds 24 MB of unfinished requests at most, and still takes a whole one', async () => {
  const stalled = Array.from({ length: 20 }, () => stall(2_900_000));
  await eventually(() => stalled.filter(({ isClosed }) => isClosed).length >= 12);
  expect((await site.guest.post('/login', { username: 'x'.repeat(2_000_000), password: 'x' })).status).toBe(
    422,
  );
});

it('gives up a request that has been silent for 20 seconds', async () => {
  const clock = install({ toFake: ['setTimeout', 'clearTimeout'], shouldClearNativeTimers: true });
  try {
    const sender = stall(10);
    while (clock.countTimers() === 0) await new Promise(setImmediate);
    while (!sender.isClosed) await clock.tickAsync(20_000);
    expect(sender.answer).toMatch(/^HTTP\/1.1 408/);
  } finally {
    clock.uninstall();
  }
});
