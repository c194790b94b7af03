import { Injectable } from '@nestjs/common';
import { Log, phrase, Refusal } from '../../../framework';
import { loginKey, type Member } from '../entities/member.entity';
import { Members } from '../members.service';
import { Passwords } from '../passwords.service';
import { SignInThrottle } from './sign-in-throttle.service';

export class NotConfirmed extends Refusal {
  constructor() {
    super(phrase('Please confirm your e-mail address first, with the link in our mail.'));
  }
}

export class WrongPassword extends Refusal {
  constructor() {
    super(phrase('That name and password do not match.'), { field: 'password' });
  }
}

@Injectable()
export class Credentials {
  constructor(
    private readonly members: Members,
    private readonly passwords: Passwords,
    private readonly throttle: SignInThrottle,
    private readonly log: Log,
  ) {}

  async verify(login: string, password: string, address: string): Promise<Member> {
    const member = await this.identify(login, password, address);
    if (!member.confirmedAt) throw new NotConfirmed();
    return member;
  }

  /** Only someone who knows the password learns anything about the account. */
  async identify(login: string, password: string, address: string): Promise<Member> {
    const member = await this.members.findByLogin(login);
    const account = member?.usernameKey ?? loginKey(login);
    await this.throttle.attempt(account, address);
    const isRight = await this.passwords.matches(member, password);
    if (!member || !isRight) {
      this.log.info({ member: member?.id, address, proof: 'password' }, 'A sign-in failed');
      throw new WrongPassword();
    }
    await this.throttle.succeeded(account, address);
    return member;
  }
}
