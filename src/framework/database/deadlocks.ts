import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf } from '../config/operator-error';

const RETRIES = 5;

/** MySQL ends a deadlock by rolling one transaction back, and expects it to be run again. */
export async function retryingDeadlocks<Result>(transaction: () => Promise<Result>): Promise<Result> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await transaction();
    } catch (error) {
      if (codeOf(error) !== 'ER_LOCK_DEADLOCK' || attempt === RETRIES) throw error;
      await sleep(Math.random() * 10 * 2 ** attempt);
    }
  }
}
