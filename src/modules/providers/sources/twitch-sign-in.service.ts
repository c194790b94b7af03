import { Injectable } from '@nestjs/common';
import { HttpClient, HttpClientError, MINUTE, phrase, Settings } from '../../../framework';
import { Type } from '../../api';
import { ProviderSettings } from '../providers.settings';
import { below, read } from './answers';

const Grant = Type.Object({ access_token: Type.String({ pattern: '^[!-~]+$' }), expires_in: Type.Number() });

/** IGDB takes the token of a Twitch application. Only so many may be in use, so one is kept until it expires. */
@Injectable()
export class TwitchSignIn {
  private kept?: { grantedTo: string; token: string; until: number };

  constructor(
    private readonly settings: Settings,
    private readonly http: HttpClient,
  ) {}

  async token(): Promise<string> {
    const { twitchAddress, igdbClientId, igdbClientSecret } = this.settings.of(ProviderSettings);
    // In the body, where no log of addresses has the secret.
    const body = String(
      new URLSearchParams({
        client_id: igdbClientId,
        client_secret: igdbClientSecret,
        grant_type: 'client_credentials',
      }),
    );
    if (this.kept?.grantedTo === body && this.kept.until > Date.now()) return this.kept.token;
    const answer = await this.http.fetch(below(twitchAddress, 'oauth2/token'), {
      method: 'POST',
      headers: { 'content-type': 'application/x-www-form-urlencoded' },
      body,
    });
    if ([400, 401, 403].includes(answer.status))
      throw new HttpClientError(phrase('Twitch does not accept the client ID and secret.'));
    const { access_token: token, expires_in: seconds } = await read('Twitch', answer, Grant);
    this.kept = { grantedTo: body, token, until: Date.now() + seconds * 1000 - MINUTE };
    return token;
  }

  /** For a token that was refused before its time. */
  forget(): void {
    this.kept = undefined;
  }
}
