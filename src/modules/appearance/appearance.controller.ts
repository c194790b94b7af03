import { Body, Controller, Get, Post } from '@nestjs/common';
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
import { appearancePath } from './appearance.paths';
import { Appearance } from './appearance.service';
import { AccentForm, LogoForm } from './forms/appearance.form';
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
  async removeLogo(@Viewer() viewer: Viewer, @Body('version') version?: string): Promise<Reply> {
    const { logo } = this.appearance.current;
    if (logo && version && version !== logo.version)
      return redirect(appearancePath()).alert(
        'Someone has uploaded another logo meanwhile. It was not removed.',
      );
    await this.appearance.removeLogo(viewer);
    return redirect(appearancePath()).notice('Logo removed.');
  }

  @Post('accent')
  async changeAccent(
    @Viewer() viewer: Viewer,
    @Form(AccentForm) accentForm: Submitted<AccentForm>,
  ): Promise<Reply> {
    await accentForm.mergeWith(this.chosenAccent);
    if (!accentForm.valid) return this.showForms({ accentForm });
    if (accentForm.values.colour === this.appearance.current.accent?.chosen)
      return redirect(appearancePath()).notice('Nothing was changed.');
    await this.appearance.changeAccent(viewer, accentForm.values.colour);
    return redirect(appearancePath()).notice('Accent colour saved.');
  }

  @Post('accent/delete')
  async resetAccent(@Viewer() viewer: Viewer): Promise<Reply> {
    await this.appearance.resetAccent(viewer);
    return redirect(appearancePath()).notice('Accent colour reset.');
  }

  private get chosenAccent(): Partial<AccentForm> {
    return { colour: this.appearance.current.accent?.chosen };
  }

  private showForms(sent: { logoForm?: FormState; accentForm?: FormState } = {}): Reply {
    const { logo, accent } = this.appearance.current;
    return view('edit', {
      logo,
      accent,
      megabytes: MAX_LOGO_MEGABYTES,
      logoForm: formFor(LogoForm),
      accentForm: formFor(AccentForm, this.chosenAccent),
      ...sent,
    });
  }
}
