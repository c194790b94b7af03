import { Controller, Get, Post, Req } from '@nestjs/common';
import type { Request } from 'express';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  Id,
  json,
  PageNumber,
  problemsWith,
  redirect,
  type Reply,
  type Submitted,
  Upload,
  view,
  Viewer,
} from '../../../framework';
import { wantsJson } from '../../../framework/http';
import { megabytesOf } from '../../../framework/storage';
import type { Image } from '../entities/image.entity';
import { ChoiceForm, DescriptionForm } from '../forms/media.form';
import { LIMITS } from '../limits';
import { editImagePath } from '../media.paths';
import { AcceptsImage } from '../media.policy';
import { ImagePresenter, markdownOf } from './image.presenter';
import { Images } from './images.service';
import { Quota } from './quota.service';

@Controller('account/images')
@Allow('member')
export class OwnImagesController {
  constructor(
    private readonly images: Images,
    private readonly presenter: ImagePresenter,
    private readonly quota: Quota,
  ) {}

  @Get()
  index(@Viewer() viewer: Viewer, @PageNumber() page: number): Promise<Reply> {
    return this.showLibrary(viewer, formFor(ChoiceForm), page);
  }

  /** Takes the page's form, and what the editor's script sends. */
  @Post()
  @AcceptsImage()
  async create(
    @Viewer() viewer: Viewer,
    @Req() request: Request,
    @Upload() upload: Upload | undefined,
    @Form(ChoiceForm) form: Submitted<ChoiceForm>,
  ): Promise<Reply> {
    if (!form.valid) return wantsJson(request) ? problemsWith(form) : this.showLibrary(viewer, form);
    const image = await this.images.chosenBy(viewer, upload, form.values);
    if (wantsJson(request)) return json({ id: image.id, markdown: markdownOf(image) }).withStatus(201);
    return redirect(editImagePath(image)).notice('Image uploaded.');
  }

  @Get(':id')
  async edit(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const image = await this.images.findOwn(viewer, id);
    return this.showImage(viewer, image, formFor(DescriptionForm, image));
  }

  @Post(':id')
  async update(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(DescriptionForm) form: Submitted<DescriptionForm>,
  ): Promise<Reply> {
    const image = await this.images.findOwn(viewer, id);
    await form.mergeWith(image);
    if (!form.valid) return this.showImage(viewer, image, form);
    await this.images.describe(image, form.values);
    return redirect(editImagePath(image)).notice('Description saved.');
  }

  private async showLibrary(viewer: Viewer, form: FormState<ChoiceForm>, page = 1): Promise<Reply> {
    return view('own-images', {
      form,
      limits: LIMITS,
      entries: await this.presenter.page(viewer, this.images.of(viewer), page),
      quota: { used: megabytesOf(await this.quota.bytesUsed(viewer)), total: this.quota.megabytes },
    });
  }

  private async showImage(viewer: Viewer, image: Image, form: FormState<DescriptionForm>): Promise<Reply> {
    const [entry] = await this.presenter.present(viewer, [image]);
    return view('edit', { form, entry, markdown: markdownOf(image) });
  }
}
