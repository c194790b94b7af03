import { type Byline, Slot } from '../../framework';
import type { Member } from './entities/member.entity';

/** The member is about to be deleted. Each module removes what is private, and with `eraseWriting` all of theirs. */
export class MemberLeaving {
  constructor(
    readonly memberId: number,
    readonly eraseWriting: boolean,
  ) {}
}

/** The member's mail goes to another address from now on: they or an admin changed it, or took a change back. */
export class EmailChanged {
  constructor(
    readonly memberId: number,
    readonly formerEmail: string,
    readonly email: string,
  ) {}
}

/** Rows of one table are about to go into a member's download. A listener may take others' words out of them. */
export class OwnDataRead {
  constructor(readonly rows: object[]) {}
}

/** Whatever else lets someone in as this member has to end too. */
export class PasswordChanged {
  constructor(readonly memberId: number) {}
}

/** Two-factor sign-in was turned on or reset, so what was obtained before has to end. */
export class TwoFactorStartedOver {
  constructor(readonly memberId: number) {}
}

/** The sections of a member's public profile. */
export const PROFILE = new Slot<Byline>();

/** Inside the profile form, for the `<datalist>` that suggests platforms. */
export const PROFILE_FORM = new Slot();

/** The buttons beside a member's name on their profile. */
export const PROFILE_ACTIONS = new Slot<Pick<Member, 'id' | 'role'>>();

/** What a suspended member can still do. A panel's form carries the ticket, for `SuspendedVisits`. */
export const SUSPENDED_PAGE = new Slot<{ ticket: string }>();
