import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const CERTIFICATE_FILE = join(__dirname, '../fixtures/tls/certificate.pem');

/** Self-signed, for 127.0.0.1 and no other name. The key guards nothing but these tests. */
export const TLS = {
  cert: readFileSync(CERTIFICATE_FILE, 'utf8'),
  key: readFileSync(join(__dirname, '../fixtures/tls/key.pem'), 'utf8'),
};
