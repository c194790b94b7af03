import { Controller, Param, Post, Req } from '@nestjs/common';
import type { Request } from 'express';
import {
  Allow,
  type ContentRef,
  Form,
  found,
  ItemRef,
  json,
  problemsWith,
  type Redirect,
  redirect,
  type Reply,
  type Submitted,
  Upload,
  Viewer,
} from '../../../framework';
import { idIn, wantsJson } from '../../../framework/http';
import { ChoiceForm, OrderForm } from '../forms/media.form';
import { Images } from '../library/images.service';
import { picturesPath } from '../media.paths';
import { AcceptsImage } from '../media.policy';
import { Galleries } from './galleries.service';
import { Illustrated } from './illustrated.service';
import { PicturesPage } from './pictures-page.service';

const backTo = ({ type, id }: ContentRef): Redirect => redirect(`${picturesPath(type, id)}#gallery`);

/** Answers the page's forms, and its script in JSON. */
@Controller('pictures/:type/:id/gallery')
@Allow('member')
export class GalleryController {
  constructor(
    private readonly illustrated: Illustrated,
    private readonly images: Images,
    private readonly galleries: Galleries,
    private readonly page: PicturesPage,
  ) {}

  @Post()
  @AcceptsImage()
  async create(
    @Viewer() viewer: Viewer,
    @Req() request: Request,
    @ItemRef() ref: ContentRef,
    @Upload() upload: Upload | undefined,
    @Form(ChoiceForm) form: Submitted<ChoiceForm>,
  ): Promise<Reply> {
    const item = await this.illustrated.find(viewer, ref, 'takesGallery');
    if (!form.valid)
      return wantsJson(request) ? problemsWith(form) : this.page.show(viewer, item, { galleryForm: form });
    await this.galleries.requireRoom(item);
    await this.galleries.add(viewer, item, await this.images.chosenBy(viewer, upload, form.values));
    return wantsJson(request) ? json({}) : backTo(item).notice('Added to the gallery.');
  }

  @Post('order')
  async update(
    @Viewer() viewer: Viewer,
    @Req() request: Request,
    @ItemRef() ref: ContentRef,
    @Form(OrderForm) form: Submitted<OrderForm>,
  ): Promise<Reply> {
    const item = await this.illustrated.find(viewer, ref, 'takesGallery');
    if (!form.valid)
      return wantsJson(request) ? problemsWith(form) : backTo(item).alert('The order was not saved.');
    await this.galleries.arrange(viewer, item, form.values);
    return wantsJson(request) ? json({}) : backTo(item);
  }

  @Post(':image/delete')
  async destroy(
    @Viewer() viewer: Viewer,
    @ItemRef() ref: ContentRef,
    @Param('image') image: string,
  ): Promise<Reply> {
    const item = await this.illustrated.find(viewer, ref, 'takesGallery');
    await this.galleries.remove(viewer, item, found(idIn(image)));
    return backTo(item).notice('Removed from the gallery.');
  }
}
