import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../../../framework';
import type { Member } from '../../entities/member.entity';
import { Passwords } from '../../passwords.service';
import { RenewCodesForm } from '../forms/two-factor.form';
import { SecondFactors } from '../second-factors.service';
import { twoFactorPath } from '../two-factor.paths';
import { codesPage } from './codes-page';
import { RecoveryCodes } from './recovery-codes.service';

@Controller('account/two-factor/recovery-codes')
@Allow('member')
export class RecoveryCodesController {
  constructor(
    private readonly codes: RecoveryCodes,
    private readonly factors: SecondFactors,
    private readonly passwords: Passwords,
  ) {}

  @Get()
  async renewCodes(@Viewer() viewer: Member): Promise<Reply> {
    return view({ form: formFor(RenewCodesForm, { replaces: await this.codes.versionFor(viewer) }) });
  }

  @Post()
  async create(
    @Viewer() viewer: Member,
    @Form(RenewCodesForm) form: Submitted<RenewCodesForm>,
  ): Promise<Reply> {
    if (!form.valid) return view('renew-codes', { form });
    await this.passwords.reconfirm(viewer, form.values.currentPassword);
    const codes = await this.factors.renewRecoveryCodes(viewer, form.values.replaces);
    if (codes) return codesPage(codes);
    return redirect(twoFactorPath()).notice(
      'That page was out of date, so no codes were made. The set that you were shown last still works.',
    );
  }
}
