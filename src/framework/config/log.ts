import pino from 'pino';
import { codeOf, messageOf } from './operator-error';

/** The site's log, which is pino. */
export abstract class Log {
  abstract info: pino.LogFn;
  abstract warn: pino.LogFn;
  abstract error: pino.LogFn;
}

// A database error carries its statement's parameters, which may be secrets, so only these parts are logged.
const describeError = (error: unknown): object => ({
  message: messageOf(error),
  code: codeOf(error),
  stack: (error as Error | undefined)?.stack,
});

export function createLog(level: string, destination: pino.DestinationStream): Log {
  return pino({ level, base: null, serializers: { err: describeError } }, destination);
}

/** Lines for people on a terminal, and JSON for everything else. */
export async function standardOutput(): Promise<pino.DestinationStream> {
  if (!process.stdout.isTTY) {
    // A write for each line would cost more than a cached page does.
    const file = pino.destination({
      sync: false,
      // Given text, it would measure all that waits once more for each line.
      contentMode: 'buffer',
      minLength: 32_768,
      maxWrite: 65_536,
      periodicFlush: 200,
      maxLength: 8_000_000,
    });
    // A log on a full disk must neither end the process nor fill its memory.
    file.on('error', () => undefined);
    return { write: (line) => file.write(Buffer.from(line) as unknown as string) };
  }
  const { default: pretty } = await import('pino-pretty');
  return pretty({ singleLine: true, translateTime: 'SYS:HH:MM:ss' });
}
