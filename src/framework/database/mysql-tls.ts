import { readFileSync } from 'node:fs';
import type { SslOptions } from 'mysql2';
import { messageOf, OperatorError } from '../config/operator-error';

const VERIFIED = { rejectUnauthorized: true, verifyIdentity: true };

/** The values of MySQL's own `ssl-mode`, and those that hosting services put into the addresses that they hand out. */
const MODES: Record<string, SslOptions | undefined> = {
  disabled: undefined,
  preferred: undefined,
  false: undefined,
  required: { rejectUnauthorized: false },
  require: { rejectUnauthorized: false },
  verify_ca: { rejectUnauthorized: true },
  verify_identity: VERIFIED,
  verify_full: VERIFIED,
  true: VERIFIED,
  strict: VERIFIED,
  '{"rejectunauthorized":true}': VERIFIED,
};

/** An option that asks for encryption in an unknown way stops the start, and is never passed over. */
export function tlsOptionsIn(query: URLSearchParams): SslOptions | undefined {
  let [mode, ca]: (string | undefined)[] = [];
  for (const [name, value] of query) {
    const key = name.toLowerCase().replace(/[-_]/g, '');
    const word = value.toLowerCase().replace('-', '_');
    if (key === 'sslca') ca = certificateIn(value);
    else if (/^(ssl|sslmode|sslaccept|usessl|tls)$/.test(key) && Object.hasOwn(MODES, word)) mode = word;
    else if (/ssl|tls/.test(key))
      throw new OperatorError(
        `In DATABASE_URL, ${name} is not understood. Use ssl=true or ssl-mode=REQUIRED, VERIFY_CA or VERIFY_IDENTITY, and ssl-ca=FILE.`,
      );
  }
  const options = MODES[mode ?? (ca ? 'true' : 'false')];
  // Whoever names an authority wants the certificate checked against it, as in MySQL's client.
  return options && { ...options, ...(ca && { ca, rejectUnauthorized: true }) };
}

function certificateIn(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch (error) {
    throw new OperatorError(`In DATABASE_URL, ssl-ca must be a file that can be read: ${messageOf(error)}`);
  }
}
