import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  Id,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import { tokensPath } from '../api.paths';
import { TokenForm } from '../forms/token.form';
import { Tokens } from './tokens.service';

@Controller('account/tokens')
@Allow('member')
export class TokensController {
  constructor(private readonly tokens: Tokens) {}

  @Get()
  index(@Viewer() viewer: Viewer): Promise<Reply> {
    return this.showList(viewer, formFor(TokenForm));
  }

  @Post()
  async create(@Viewer() viewer: Viewer, @Form(TokenForm) form: Submitted<TokenForm>): Promise<Reply> {
    if (!form.valid) return this.showList(viewer, form);
    const secret = await this.tokens.issue(viewer, form.values);
    return redirect(tokensPath())
      .notice('Copy your token now. It is shown only this once: {secret}', { secret })
      .withHeader('cache-control', 'no-store');
  }

  @Post(':id/delete')
  async destroy(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    await this.tokens.revoke(viewer, id);
    return redirect(tokensPath()).notice('Token revoked.');
  }

  private async showList(viewer: Viewer, form: FormState<TokenForm>): Promise<Reply> {
    const tokens = (await this.tokens.of(viewer)).map(({ id, name, access, createdAt, lastUsedAt }) => ({
      id,
      name,
      access,
      createdAt,
      lastUsedAt,
    }));
    // The Back button must not bring a new token's secret back.
    return view('tokens', { form, tokens }).withHeader('cache-control', 'private, no-store');
  }
}
