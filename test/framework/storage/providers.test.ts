import { AwsV4Signer } from 'aws4fetch';
import { Config } from '../../../src/framework';
import { checkStorage } from '../../../src/framework/doctor/surroundings-checks';
import { Bucket } from '../../../src/framework/storage/bucket';
import { storageFor } from '../../../src/framework/storage/storage.providers';
import { useLoopbackServer } from '../../support/loopback';

let objects, quirks;

/** Checks the signature as a provider does: against the headers as they reach it. */
async function isSigned({ method, url, headers }) {
  const names = /SignedHeaders=([^,]+)/.exec(headers.authorization)[1].split(';');
  const signer = new AwsV4Signer({
    method,
    url: s3.url + url,
    headers: Object.fromEntries(names.filter((name) => name !== 'host').map((name) => [name, headers[name]])),
    accessKeyId: 'key',
    secretAccessKey: 'secret',
    service: 's3',
    region: 'us-east-1',
    datetime: headers['x-amz-date'],
  });
  return (await signer.authHeader()) === headers.authorization;
}

const s3 = useLoopbackServer(async (request, response) => {
  const refuse = (status, code) => response.writeHead(status).end(`<Error><Code>${code}</Code></Error>`);
  if (quirks.changesEncoding) request.headers['accept-encoding'] += ',gzip(gfe)';
  if (!(await isSigned(request))) return refuse(403, 'SignatureDoesNotMatch');
  if (quirks.hasNoConditions && request.headers['if-none-match']) return refuse(501, 'NotImplemented');
  if (request.method === 'PUT') objects.set(request.url, request.body);
  if (request.method === 'DELETE') objects.delete(request.url);
  if (request.method !== 'GET' || objects.has(request.url)) return response.end(objects.get(request.url));
  return quirks.mayNotList ? refuse(403, 'AccessDenied') : refuse(404, 'NoSuchKey');
});

function providerWith(given) {
  [objects, quirks] = [new Map(), given];
  return new Config({ S3_URL: `${s3.url.replace('//', '//key:secret@')}/hall` });
}

it('works behind a front that changes Accept-Encoding, as Google and Cloudflare do', async () => {
  const config = providerWith({ changesEncoding: true });
  expect(await checkStorage(config, storageFor(config))).toEqual([]);
});

it('stores the secret where there are no conditional writes, as on Backblaze B2', async () => {
  await new Bucket(providerWith({ hasNoConditions: true }).s3Url).putIfMissing('secret', 'hush');
  expect([...objects]).toEqual([['/hall/secret', 'hush']]);
});

it('names the missing right where a missing file gives 403, as on Amazon', async () => {
  const config = providerWith({ mayNotList: true });
  expect(await checkStorage(config, storageFor(config))).toMatchObject([
    { problem: expect.stringContaining('s3:ListBucket') },
  ]);
});
