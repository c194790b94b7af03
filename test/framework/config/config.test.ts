import { Config } from '../../../src/framework';

it('has a working default for everything', () => {
  expect(new Config({})).toMatchObject({
    host: '127.0.0.1',
    port: 3000,
    baseUrl: 'http://127.0.0.1:3000',
    databaseUrl: undefined,
  });
  expect(new Config({ HOST: '::1', PORT: '80', BASE_URL: ' ' }).baseUrl).toBe('http://[::1]');
});

it.each([
  ['PORT', '70000'],
  ['PORT', 'eighty'],
  ['HOST', 'not a host'],
  ['BASE_URL', 'guild.example'],
  ['BASE_URL', 'https://guild.example/forum'],
  ['DATABASE_URL', 'postgres://user:hunter2@host/db'],
  ['DATABASE_URL', 'mysql://user:hunter2@host'],
  ['SMTP_URL', 'mail.example:25'],
  ['TRUST_PROXY', 'true'],
  ['THEME_DIR', '/no/such/folder'],
  ['DATA_DIR', __filename],
  ['LOG_LEVEL', 'loud'],
])('refuses a wrong %s by name, without repeating it', (name, value) => {
  const start = () => new Config({ [name]: value });
  expect(start).toThrow(new RegExp(`^${name} must be `));
  expect(start).not.toThrow('hunter2');
});
