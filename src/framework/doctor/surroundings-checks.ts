import { randomUUID } from 'node:crypto';
import { chmod, stat, statfs } from 'node:fs/promises';
import { text } from 'node:stream/consumers';
import type { Config } from '../config/config';
import { messageOf } from '../config/operator-error';
import { SmtpClient } from '../mail/smtp-client';
import type { Redis } from '../redis/redis';
import { MEGABYTE } from '../storage/megabytes';
import type { Storage } from '../storage/storage';
import { type Finding, MEND_ADVICE } from './checks';

const LOW_MEGABYTES = 200;

const warning = (problem: string, advice: string): Finding[] => [{ problem, advice, isWarning: true }];

const isLoopback = (host: string): boolean => /^(localhost|loopback|127\..*|\[?::1\]?)$/.test(host);

export function checkAddress({ baseUrl, isSecure, host, trustedProxies }: Config): Finding[] {
  if (isLoopback(new URL(baseUrl).hostname))
    return warning(
      `Links in mail and feeds lead to ${baseUrl}, which only this machine can reach.`,
      "Set BASE_URL to the site's public address.",
    );
  if (!isSecure)
    return warning(
      `${baseUrl} takes passwords without encryption.`,
      'Put a TLS proxy in front of the site, and set BASE_URL to its https address.',
    );
  if (typeof trustedProxies === 'number' ? trustedProxies === 0 : trustedProxies.length === 0)
    return warning(
      "All visitors seem to come from the proxy's address, and so share its rate limits.",
      'Set TRUST_PROXY to the address of the proxy.',
    );
  if (typeof trustedProxies === 'number' || !trustedProxies.every(isLoopback) || isLoopback(host)) return [];
  return warning(
    `TRUST_PROXY believes only this machine, but the site listens on ${host}. Through a container's published port a proxy has another address, and all visitors share its rate limits.`,
    'In a container, set TRUST_PROXY to the number of proxies, such as 1. With a proxy on the same machine, set HOST=127.0.0.1.',
  );
}

export async function checkSecret(config: Config): Promise<Finding[]> {
  const path = config.dataPath('secret');
  const areOpen = [(await stat(path)).mode & 0o044, (await stat(config.dataDir)).mode & 0o011];
  if (process.platform === 'win32' || !areOpen.every(Boolean)) return [];
  return [
    {
      problem: `Other users of this machine can read ${path}.`,
      advice: MEND_ADVICE,
      mend: () => chmod(path, 0o600),
    },
  ];
}

export async function checkRedis(redis: Redis): Promise<Finding[]> {
  if (!redis.client || (await redis.attempt((client) => client.ping()))) return [];
  return [
    {
      problem: 'Redis does not answer, so each process counts rate limits by itself.',
      advice: 'Check REDIS_URL, and that the server runs.',
    },
  ];
}

export async function checkStorage(config: Config, storage: Storage): Promise<Finding[]> {
  const key = `doctor-${randomUUID()}`;
  try {
    await storage.put(key, Buffer.from(key));
    const stored = await storage.open(key);
    const isSame = stored && (await text(stored)) === key;
    await storage.delete(key);
    if (!isSame) throw new Error('a file did not come back as it was written');
    if (await storage.open(key)) throw new Error('a deleted file was still there');
    return [];
  } catch (error) {
    const advice = config.s3Url
      ? 'Check S3_URL, and that its key may list, read, write and delete in the bucket.'
      : `Check the owner of ${config.dataPath('uploads')}, and its free space.`;
    return [{ problem: `Uploads cannot be stored: ${messageOf(error)}`, advice }];
  }
}

export async function checkSpace({ dataDir }: Config): Promise<Finding[]> {
  const { bavail, bsize } = await statfs(dataDir);
  const megabytes = Math.floor((bavail * bsize) / MEGABYTE);
  if (megabytes >= LOW_MEGABYTES) return [];
  return warning(
    `Only ${megabytes} MB are free in ${dataDir}.`,
    'Move old backups away, or enlarge the disk.',
  );
}

/** Connects and signs in, and sends nothing. */
export async function checkMail(config: Config): Promise<Finding[]> {
  if (!config.smtpUrl)
    return warning(
      `Mail is not sent, but written to ${config.dataPath('mail')}.`,
      'Set SMTP_URL to send it.',
    );
  const client = await SmtpClient.open(config);
  try {
    await client.verify().finally(() => client.close());
    return [];
  } catch (error) {
    return [
      {
        problem: `The mail server does not answer as it should: ${messageOf(error)}`,
        advice:
          'Check the host, port, name and password in SMTP_URL. Mail waits in the queue for about a day.',
      },
    ];
  }
}
