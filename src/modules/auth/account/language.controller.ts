import { Controller, Post } from '@nestjs/common';
import {
  Allow,
  Config,
  Form,
  isGuest,
  localPath,
  redirect,
  type Reply,
  type Submitted,
  Viewer,
} from '../../../framework';
import { languageCookie } from '../../../framework/i18n';
import { LanguageForm } from '../forms/account.form';
import { Members } from '../members.service';

/** The switch in every page's footer. */
@Controller('language')
@Allow('guest')
export class LanguageController {
  constructor(
    private readonly members: Members,
    private readonly config: Config,
  ) {}

  @Post()
  async update(@Viewer() viewer: Viewer, @Form(LanguageForm) form: Submitted<LanguageForm>): Promise<Reply> {
    // No page of its own could show why, and the reason is not the language.
    if (form.refusal) throw form.refusal;
    const back = redirect(localPath(form.shown.next) ?? '/');
    if (!form.valid) return back.alert('The site does not have that language.');
    const { language } = form.values;
    if (!isGuest(viewer)) await this.members.chooseLanguage(viewer, language);
    return back.withHeader('set-cookie', languageCookie(this.config, language));
  }
}
