import { statSync } from 'node:fs';
import { isIP } from 'node:net';
import { resolve } from 'node:path';
import { isEmail, isFQDN } from 'class-validator';

export interface ValueKind<Value> {
  expected: string;
  /** Gives undefined for a wrong value. */
  parse(text: string): Value | undefined;
}

const textThat = (expected: string, isRight: (text: string) => boolean): ValueKind<string> => ({
  expected,
  parse: (text) => (isRight(text) ? text : undefined),
});

function urlWith(text: string, ...protocols: string[]): URL | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  return url?.hostname && protocols.includes(url.protocol) ? url : undefined;
}

export const host = textThat(
  'an IP address or a host name, such as 0.0.0.0',
  (text) => isIP(text) > 0 || isFQDN(text, { require_tld: false }),
);

export const hosts: ValueKind<string[]> = {
  expected: 'host names or IP addresses without ports, separated by commas, such as nas.local,192.168.1.5',
  parse(text) {
    const list = text
      .toLowerCase()
      .split(',')
      .map((entry) => entry.trim().replace(/^\[|\]$/g, ''));
    return list.every((entry) => host.parse(entry)) ? list : undefined;
  },
};

export const addOns: ValueKind<string[]> = {
  expected: 'packages or paths, separated by commas, such as guildhall-events,./tournaments',
  parse: (text) => text.split(',').flatMap((entry) => entry.trim() || []),
};

export const port: ValueKind<number> = {
  expected: 'a whole number from 0 to 65535',
  parse: (text) => (/^\d+$/.test(text) && Number(text) <= 65535 ? Number(text) : undefined),
};

export const origin: ValueKind<string> = {
  expected: 'an http or https address without a path, such as https://guild.example',
  parse(text) {
    const url = urlWith(text, 'http:', 'https:');
    return url && url.href === `${url.origin}/` ? url.origin : undefined;
  },
};

export const mysqlUrl = textThat(
  'an address such as mysql://user:password@host:3306/database',
  (text) => (urlWith(text, 'mysql:', 'mariadb:')?.pathname.length ?? 0) > 1,
);

export const smtpUrl = textThat(
  'an address such as smtp://user:password@host:587 or smtps://host:465',
  (text) => urlWith(text, 'smtp:', 'smtps:') !== undefined,
);

export const redisUrl = textThat(
  'an address such as redis://:password@host:6379 or rediss://host:6380',
  (text) => urlWith(text, 'redis:', 'rediss:') !== undefined,
);

export const s3Url = textThat(
  'an address such as https://KEY:SECRET@host/bucket?region=eu-west-1',
  (text) => {
    const url = urlWith(text, 'http:', 'https:', 's3:');
    return Boolean(url?.username && url.password && /^\/[\w.-][\w./-]*$/.test(url.pathname));
  },
);

export const token = textThat('at least 16 characters, without spaces', (text) => /^[!-~]{16,}$/.test(text));

export const emailAddress = textThat('an e-mail address', (text) => isEmail(text, { require_tld: false }));

const LOG_LEVELS = ['info', 'warn', 'error', 'silent'];
export const logLevel = textThat(`one of ${LOG_LEVELS.join(', ')}`, (text) => LOG_LEVELS.includes(text));

const isFolder = (path: string): boolean | undefined =>
  statSync(path, { throwIfNoEntry: false })?.isDirectory();

export const folder: ValueKind<string> = {
  expected: 'a folder that exists',
  parse: (text) => (isFolder(text) ? resolve(text) : undefined),
};

export const futureFolder: ValueKind<string> = {
  expected: 'a folder, or a path where one can be made',
  parse: (text) => (isFolder(text) === false ? undefined : resolve(text)),
};

function isProxy(text: string): boolean {
  if (['loopback', 'linklocal', 'uniquelocal'].includes(text)) return true;
  const [, address = '', bits = '1'] = /^([^/]+)(?:\/(\d+))?$/.exec(text) ?? [];
  return isIP(address) > 0 && Number(bits) > 0 && Number(bits) <= (isIP(address) === 4 ? 32 : 128);
}

export const proxies: ValueKind<string[] | number> = {
  expected: 'a number of proxies, or their addresses separated by commas, such as loopback,10.0.0.0/8',
  parse(text) {
    if (/^\d$/.test(text)) return Number(text);
    const list = text.split(',').map((entry) => entry.trim());
    return list.every(isProxy) ? list : undefined;
  },
};
