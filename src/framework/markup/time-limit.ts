import { createContext, Script } from 'node:vm';
import { codeOf } from '../config/operator-error';

const call = new Script('work()');
let context: { work?: () => unknown } | undefined;

/** Gives up on synchronous `work`, even in the middle of a regular expression. Only `node:vm` can do that. */
export function withinTime<Result>(milliseconds: number, work: () => Result): Result | undefined {
  context ??= createContext();
  context.work = work;
  try {
    return call.runInContext(context, { timeout: milliseconds }) as Result;
  } catch (error) {
    if (codeOf(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    throw error;
  } finally {
    delete context.work;
  }
}
