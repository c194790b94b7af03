import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import { HomeTownForm } from '../forms/nearby.form';
import { homeTownPath, nearbyPath } from '../trading.paths';
import { fullNameOf, HomeTowns } from './home-towns.service';

@Controller('account/town')
@Allow('member')
export class HomeTownController {
  constructor(private readonly towns: HomeTowns) {}

  @Get()
  async edit(@Viewer() viewer: Viewer): Promise<Reply> {
    return this.showForm(viewer, formFor(HomeTownForm, await this.savedFor(viewer)));
  }

  @Post()
  async update(@Viewer() viewer: Viewer, @Form(HomeTownForm) form: Submitted<HomeTownForm>): Promise<Reply> {
    await form.mergeWith(await this.savedFor(viewer));
    if (!form.valid) return this.showForm(viewer, form);
    const town = await this.towns.save(viewer, form.values);
    return redirect(nearbyPath()).notice('Your town is {town}.', { town: fullNameOf(town) });
  }

  @Post('delete')
  async destroy(@Viewer() viewer: Viewer): Promise<Reply> {
    await this.towns.forget(viewer);
    return redirect(homeTownPath()).notice('Your town is forgotten.');
  }

  private async savedFor(viewer: Viewer): Promise<Partial<HomeTownForm>> {
    const town = await this.towns.of(viewer);
    return town ? { town: fullNameOf(town), radius: town.radius, unit: town.unit } : {};
  }

  private async showForm(viewer: Viewer, form: FormState<HomeTownForm>): Promise<Reply> {
    const choices = form.errors.has('choice') ? this.towns.choicesFor(form.shown.town) : [];
    return view('town', { form, choices, hasTown: (await this.towns.of(viewer)) !== null });
  }
}
