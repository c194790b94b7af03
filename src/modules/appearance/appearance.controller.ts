import { Controller, Get, Post } from '@nestjs/common';
import {
  AcceptsFile,
  Allow,
  Form,
  formFor,
  type FormState,
  phrase,
  redirect,
  refuse,
  type Reply,
  type Submitted,
  Upload,
  view,
  Viewer,
} from '../../framework';
import { Appearance } from './appearance';
import { AccentForm, LogoForm } from './appearance.forms';
import { appearancePath } from './appearance.paths';
import { MAX_LOGO_MEGABYTES } from './logo';

@Controller('admin/appearance')
@Allow('admin')
export class AppearanceController {
  constructor(private readonly appearance: Appearance) {}

  @Get()
  edit(): Reply {
    return this.showForms();
  }

  @Post('logo')
  @AcceptsFile({ megabytes: MAX_LOGO_MEGABYTES })
  async changeLogo(
    @Viewer() viewer: Viewer,
    @Form(LogoForm) logoForm: Submitted<LogoForm>,
    @Upload() upload?: Upload,
  ): Promise<Reply> {
    if (!logoForm.valid) return this.showForms({ logoForm });
    await this.appearance.changeLogo(viewer, upload?.path ?? refuse('file', phrase('Choose a file.')));
    return redirect(appearancePath()).notice('Logo saved.');
  }

  @Post('logo/delete')
  async removeLogo(@Viewer() viewer: Viewer): Promise<Reply> {
    await this.appearance.removeLogo(viewer);
    return redirect(appearancePath()).notice('Logo removed.');
  }

  @Post('accent')
  async changeAccent(
    @Viewer() viewer: Viewer,
    @Form(AccentForm) accentForm: Submitted<AccentForm>,
  ): Promise<Reply> {
    if (!accentForm.valid) return this.showForms({ accentForm });
    await this.appearance.changeAccent(viewer, accentForm.values.colour);
    return redirect(appearancePath()).notice('Accent colour saved.');
  }

  @Post('accent/delete')
  async resetAccent(@Viewer() viewer: Viewer): Promise<Reply> {
    await this.appearance.resetAccent(viewer);
    return redirect(appearancePath()).notice('Accent colour reset.');
  }

  private showForms(sent: { logoForm?: FormState; accentForm?: FormState } = {}): Reply {
    const { logo, accent } = this.appearance.current;
    return view('edit', {
      ...{ logo, accent, megabytes: MAX_LOGO_MEGABYTES },
      logoForm: formFor(LogoForm),
      accentForm: formFor(AccentForm, { colour: accent?.chosen }),
      ...sent,
    });
  }
}
