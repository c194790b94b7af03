import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { PoolConnection } from 'mysql2';
import type { Driver, QueryRunner } from 'typeorm';
import { Unavailable } from '../http/unavailable';

const GOODBYE_MS = 2000;

/**
 * mysql2 waits for ever for an answer, and for a free connection. Here each wait ends after what `patience` gives,
 * and a connection that was silent so long is given up.
 */
export function limitWaiting(driver: Driver, patience: () => number): void {
  const answeredAt = new Map<PoolConnection, number>();
  let silenceAt = -Infinity;

  // What has cut off one connection, such as a firewall that forgot it, has likely cut off the idle ones too.
  const obtain = driver.obtainMasterConnection.bind(driver) as () => Promise<PoolConnection>;
  driver.obtainMasterConnection = async () => {
    for (;;) {
      const connection = await obtain();
      if (!answeredAt.has(connection)) {
        answeredAt.set(connection, performance.now());
        socketOf(connection).once('close', () => answeredAt.delete(connection));
      }
      if ((answeredAt.get(connection) ?? 0) > silenceAt) return connection;
      giveUp(connection);
    }
  };

  const disconnect = driver.disconnect.bind(driver);
  driver.disconnect = async () => {
    await Promise.race([disconnect().catch(() => undefined), sleep(GOODBYE_MS, undefined, { ref: false })]);
    for (const connection of answeredAt.keys()) socketOf(connection).destroy();
  };

  const createRunner = driver.createQueryRunner.bind(driver);
  driver.createQueryRunner = (mode) => {
    const runner = createRunner(mode);
    const query = runner.query.bind(runner) as (...parameters: unknown[]) => Promise<unknown>;
    let silence: Unavailable | undefined;

    async function limited(...parameters: unknown[]): Promise<unknown> {
      if (silence) throw silence;
      const milliseconds = patience();
      if (milliseconds === Infinity) return query(...parameters);
      let connection: PoolConnection | undefined;
      let timer: NodeJS.Timeout | undefined;
      const deadline = new Promise((_resolve, reject) => {
        timer = setTimeout(() => {
          silence = new Unavailable(
            'database',
            `The database gave no answer in ${milliseconds / 1000} seconds`,
          );
          if (connection) {
            silenceAt = performance.now();
            giveUp(connection);
          }
          reject(silence);
        }, milliseconds);
      });
      const answer = (runner.connect() as Promise<PoolConnection>).then(async (obtained) => {
        if (silence) {
          obtained.release();
          return undefined;
        }
        connection = obtained;
        const result = await query(...parameters);
        answeredAt.set(obtained, performance.now());
        return result;
      });
      return Promise.race([answer, deadline]).finally(() => clearTimeout(timer));
    }

    runner.query = limited as QueryRunner['query'];
    return runner;
  };
}

function giveUp(connection: PoolConnection): void {
  connection.destroy();
  // That only says goodbye, which a dead server never answers.
  socketOf(connection).destroy();
}

const socketOf = (connection: PoolConnection): Socket => (connection as unknown as { stream: Socket }).stream;
