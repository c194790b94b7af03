import { Injectable } from '@nestjs/common';
import type {
  AuthenticationResponseJSON,
  PublicKeyCredentialCreationOptionsJSON,
  PublicKeyCredentialRequestOptionsJSON,
  RegistrationResponseJSON,
} from '@simplewebauthn/server';
import { Config, Settings } from '../../../../framework';
import { Secret } from '../../../../framework/config';
import type { Member } from '../../entities/member.entity';
import type { PublicCredential } from '../entities/passkey.entity';
import type { PasskeyAnswer } from '../forms/two-factor.form';

export type CreationOptions = PublicKeyCredentialCreationOptionsJSON;
export type RequestOptions = PublicKeyCredentialRequestOptionsJSON;

const TIMEOUT_MS = 300_000;

const bytesOf = (base64url: string): Uint8Array<ArrayBuffer> =>
  new Uint8Array(Buffer.from(base64url, 'base64url'));

const describe = ({ id, transports }: PublicCredential): Pick<PublicCredential, 'id' | 'transports'> => ({
  id,
  transports,
});

/** The library throws for every kind of bad answer, and JSON for one that is none. */
async function unlessBad<Result>(check: () => Promise<Result> | Result): Promise<Result | undefined> {
  try {
    return await check();
  } catch {
    return undefined;
  }
}

/** The protocol behind passkeys. They belong to the host of `BASE_URL`. */
@Injectable()
export class WebAuthn {
  private readonly host: string;

  constructor(
    private readonly config: Config,
    private readonly secret: Secret,
    private readonly settings: Settings,
  ) {
    this.host = new URL(config.baseUrl).hostname;
  }

  async creationOptions(
    member: Member,
    challenge: string,
    existing: PublicCredential[],
  ): Promise<CreationOptions> {
    const { generateRegistrationOptions } = await import('@simplewebauthn/server');
    return generateRegistrationOptions({
      rpID: this.host,
      rpName: this.settings.site.name,
      userID: bytesOf(this.secret.sign('passkey owner', String(member.id))),
      userName: member.username,
      userDisplayName: member.displayName,
      challenge: bytesOf(challenge),
      timeout: TIMEOUT_MS,
      excludeCredentials: existing.map(describe),
      // A plain security key can do neither, and still makes a second factor.
      authenticatorSelection: { residentKey: 'preferred', userVerification: 'preferred' },
    });
  }

  async verifyCreation({ challenge, credential }: PasskeyAnswer): Promise<PublicCredential | undefined> {
    const { verifyRegistrationResponse } = await import('@simplewebauthn/server');
    const { decodeAttestationObject } = await import('@simplewebauthn/server/helpers');
    return unlessBad(async () => {
      const response = JSON.parse(credential) as RegistrationResponseJSON;
      const attestation = decodeAttestationObject(bytesOf(response.response.attestationObject));
      // No certificate was asked for, and to check one the library would fetch the addresses that it names.
      if (!['none', 'packed'].includes(attestation.get('fmt')) || attestation.get('attStmt').get('x5c'))
        return undefined;
      const { registrationInfo } = await verifyRegistrationResponse({
        ...this.expectations(challenge),
        response,
        requireUserVerification: false,
      });
      if (!registrationInfo) return undefined;
      const { id, counter, publicKey, transports } = registrationInfo.credential;
      return {
        id,
        counter,
        publicKey: Buffer.from(publicKey).toString('base64url'),
        transports: transports?.map(String),
      };
    });
  }

  /** Without `allowed`, the device offers whichever passkeys it has for the site. */
  async requestOptions(challenge: string, allowed?: PublicCredential[]): Promise<RequestOptions> {
    const { generateAuthenticationOptions } = await import('@simplewebauthn/server');
    return generateAuthenticationOptions({
      rpID: this.host,
      challenge: bytesOf(challenge),
      timeout: TIMEOUT_MS,
      allowCredentials: allowed?.map(describe),
      userVerification: allowed ? 'discouraged' : 'required',
    });
  }

  async credentialIdIn({ credential }: PasskeyAnswer): Promise<string> {
    const id = await unlessBad(() => (JSON.parse(credential) as { id?: unknown }).id);
    return typeof id === 'string' ? id : '';
  }

  /** Gives the device's new counter. One that has gone back betrays a copied key, and is refused. */
  async verifyRequest(
    { challenge, credential }: PasskeyAnswer,
    { id, counter, publicKey }: PublicCredential,
    { mustBeUnlocked }: { mustBeUnlocked: boolean },
  ): Promise<number | undefined> {
    const { verifyAuthenticationResponse } = await import('@simplewebauthn/server');
    const outcome = await unlessBad(() =>
      verifyAuthenticationResponse({
        ...this.expectations(challenge),
        response: JSON.parse(credential) as AuthenticationResponseJSON,
        credential: { id, counter, publicKey: bytesOf(publicKey) },
        requireUserVerification: mustBeUnlocked,
      }),
    );
    return outcome?.verified ? outcome.authenticationInfo.newCounter : undefined;
  }

  private expectations(
    challenge: string,
  ): Record<'expectedChallenge' | 'expectedOrigin' | 'expectedRPID', string> {
    return { expectedChallenge: challenge, expectedOrigin: this.config.baseUrl, expectedRPID: this.host };
  }
}
