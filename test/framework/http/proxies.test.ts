import { Config } from '../../../src/framework';
import { checkAddress } from '../../../src/framework/doctor/surroundings-checks';
import { useSite } from '../../support/site';

const site = useSite();

it.each(['192.0.2.7:PORT', '[2001:db8:ffff::7]:PORT'])('limits %s whatever its port', async (address) => {
  const statuses = [];
  for (let port = 50_000; port < 50_006; port++) {
    const headers = { 'x-forwarded-for': address.replace('PORT', String(port)) };
    statuses.push(
      (await site.guest.post('/login', { username: address.slice(0, 4), password: 'wrong' }, headers)).status,
    );
  }
  expect(statuses).toEqual([422, 422, 422, 422, 422, 429]);
});

it.each([
  [{ HOST: '0.0.0.0', TRUST_PROXY: 'loopback' }, 1],
  [{ HOST: '0.0.0.0', TRUST_PROXY: '1' }, 0],
  [{ HOST: '127.0.0.1', TRUST_PROXY: 'loopback' }, 0],
])('has the doctor say whether a proxy can be believed with %j', (environment, warnings) => {
  expect(checkAddress(new Config({ BASE_URL: 'https://guild.example', ...environment }))).toHaveLength(
    warnings,
  );
});
