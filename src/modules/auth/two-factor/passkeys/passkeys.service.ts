import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { found, isDuplicate, phrase, Refusal } from '../../../../framework';
import type { Member } from '../../entities/member.entity';
import { OneTimeLinks } from '../../one-time-links.service';
import { hashOfToken } from '../../token';
import { Passkey, type PublicCredential } from '../entities/passkey.entity';
import type { NewPasskeyForm, PasskeyAnswer } from '../forms/two-factor.form';
import { type Owner, SecondFactors } from '../second-factors.service';
import { type CreationOptions, type RequestOptions, WebAuthn } from './web-authn.service';

const MAX_PASSKEYS = 20;

/** Each challenge is a row that its answer deletes, so no answer works twice. */
@Injectable()
export class Passkeys {
  constructor(
    private readonly webAuthn: WebAuthn,
    private readonly links: OneTimeLinks,
    private readonly factors: SecondFactors,
    @InjectRepository(Passkey) private readonly passkeys: Repository<Passkey>,
  ) {}

  async findOwn({ id: memberId }: Member, id: number): Promise<Passkey> {
    return found(await this.passkeys.findOneBy({ id, memberId }));
  }

  async challengeToAdd(member: Member): Promise<CreationOptions> {
    await this.requireRoom(member);
    const challenge = await this.links.issue('new-passkey', member);
    return this.webAuthn.creationOptions(member, challenge, await this.credentialsOf(member));
  }

  async add(owner: Owner, form: NewPasskeyForm): Promise<string[] | undefined> {
    const memberId = owner.member.id;
    const challenge = await this.links.take('new-passkey', form.challenge);
    const credential = challenge?.memberId === memberId && (await this.webAuthn.verifyCreation(form));
    if (!credential) throw new Refusal(phrase('No passkey came from your device. Please try again.'));
    const values = { memberId, credential, name: form.name, hash: hashOfToken(credential.id) };
    return this.factors.add(owner, phrase('A passkey was added to your account'), async () => {
      await this.requireRoom(owner.member);
      await this.passkeys.save(this.passkeys.create(values)).catch((error: unknown) => {
        throw isDuplicate(error)
          ? new Refusal(phrase('That passkey is in use already.'), { status: 409 })
          : error;
      });
    });
  }

  async remove(member: Member, { id }: Passkey): Promise<void> {
    await this.factors.remove(member, phrase('A passkey was removed from your account'), () =>
      this.passkeys.delete(id),
    );
  }

  /** `member` has given their password. Without one, the passkey has to say who is asking. */
  async challengeToSignIn(member?: Member): Promise<RequestOptions> {
    const allowed = member && (await this.credentialsOf(member));
    if (allowed?.length === 0) throw new Refusal(phrase('Your account has no passkey. Please enter a code.'));
    return this.webAuthn.requestOptions(await this.links.issue('passkey', member), allowed);
  }

  /** Gives the id of the passkey's owner. Alone, it makes two factors only if a PIN or a fingerprint unlocked it. */
  async use(answer: PasskeyAnswer, member?: Member): Promise<number | undefined> {
    const challenge = await this.links.take('passkey', answer.challenge);
    if (challenge?.memberId !== (member?.id ?? null)) return undefined;
    const passkey = await this.passkeys.findOneBy({
      hash: hashOfToken(await this.webAuthn.credentialIdIn(answer)),
    });
    if (!passkey || (member && member.id !== passkey.memberId)) return undefined;
    const counter = await this.webAuthn.verifyRequest(answer, passkey.credential, {
      mustBeUnlocked: !member,
    });
    if (counter === undefined) return undefined;
    await this.passkeys.update(passkey.id, {
      credential: { ...passkey.credential, counter },
      lastUsedAt: new Date(),
    });
    return passkey.memberId;
  }

  private async credentialsOf({ id }: Member): Promise<PublicCredential[]> {
    return (await this.passkeys.findBy({ memberId: id })).map(({ credential }) => credential);
  }

  private async requireRoom({ id }: Member): Promise<void> {
    if ((await this.passkeys.countBy({ memberId: id })) >= MAX_PASSKEYS)
      throw new Refusal(phrase('You can have {max} passkeys. Remove one first.', { max: MAX_PASSKEYS }));
  }
}
