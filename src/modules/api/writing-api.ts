import { Delete, Get, Inject, Patch, Post, Req } from '@nestjs/common';
import type { TObject } from '@sinclair/typebox';
import type { Request } from 'express';
import type { SelectQueryBuilder } from 'typeorm';
import {
  Allow,
  Form,
  type FormReader,
  Id,
  Paginator,
  permit,
  problemsWith,
  type Reply,
  Viewer,
} from '../../framework';
import type { FormClass } from '../../framework/forms';
import { Posting } from '../auth';
import { HeldEdits, type Revised, type Writing, Writings, type WritingType } from '../writing';
import { ApiReplies } from './api-replies.service';
import { Paging } from './api.decorators';
import { Documented } from './operation';
import { fieldsFor } from './resources';

/** The verbs that a module's pages use too. */
export interface WritingService<Item, Values, Changes> {
  write(author: Viewer, values: Values): Promise<Item>;
  revise(editor: Viewer, item: Item, values: Changes): Promise<Revised<Item>>;
  /** Needed only where the form's fields are not the entity's. */
  formValuesOf?(editor: Viewer, item: Item): Promise<Changes>;
}

type Described = Pick<WritingApi<Writing, object>, 'form' | 'editForm' | 'resource'>;

/** List, show, create, change and delete for one type of writing, below a subclass's `@ApiController`. */
export abstract class WritingApi<
  Item extends Writing,
  Values extends object,
  Changes extends object = Values,
> {
  @Inject() protected readonly replies!: ApiReplies;
  @Inject() private readonly paginator!: Paginator;
  @Inject() private readonly writings!: Writings;
  @Inject() private readonly heldEdits!: HeldEdits;

  abstract readonly form: FormClass<Values>;
  abstract readonly resource: TObject;
  protected abstract readonly content: WritingType<Item>;
  protected abstract readonly service: WritingService<Item, Values, Changes>;
  protected abstract readonly canEdit: (viewer: Viewer, item: Item) => boolean;
  // For a module whose rules or forms differ between writing, editing and deleting.
  protected readonly canWrite?: (viewer: Viewer) => boolean;
  protected readonly canDelete?: (viewer: Viewer, item: Item) => boolean;
  readonly editForm?: FormClass<Changes>;

  @Get()
  @Allow('guest')
  @Documented(({ resource }: Described) => ({
    summary: 'List them, newest first.',
    returns: resource,
    isPaged: true,
  }))
  async index(@Viewer() viewer: Viewer, @Paging() paging: Paging): Promise<Reply> {
    const query = this.content.listedFor(viewer);
    if (this.content.hasOwnPage) return this.page(query, paging);
    // Comments and messages are written all the time, and may be millions.
    // Without the hint, MariaDB would start with the topics, and sort all their messages.
    const newestFirst = this.content.whole(query).useIndex('PRIMARY');
    const page = await this.paginator.openEnded(newestFirst, paging.number, paging.size);
    return this.replies.paged(page.withItems(await this.present(page.items)), paging);
  }

  @Get(':id')
  @Allow('guest')
  @Documented(({ resource }: Described) => ({ summary: 'Get one.', returns: resource }))
  async show(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const [resource] = await this.present([await this.content.find(viewer, id)]);
    return this.replies.one(resource);
  }

  @Post()
  @Allow('member')
  @Posting()
  @Documented(({ resource, form }: Described) => ({ summary: 'Write one.', returns: resource, takes: form }))
  async create(@Viewer() viewer: Viewer, @Form() read: FormReader, @Req() request: Request): Promise<Reply> {
    permit(this.canWrite?.(viewer) ?? true);
    const form = await read(this.form);
    if (!form.valid) return problemsWith(form);
    const { id } = await this.service.write(viewer, form.values);
    return this.replies.created(await this.saved(id), `${request.path.replace(/\/$/, '')}/${id}`);
  }

  @Patch(':id')
  @Allow('member')
  @Documented(({ resource, form, editForm }: Described) => ({
    summary: 'Change the fields that are sent.',
    returns: resource,
    takes: editForm ?? form,
    mayWait: true,
  }))
  async update(@Viewer() viewer: Viewer, @Id() id: number, @Form() read: FormReader): Promise<Reply> {
    const item = await this.content.findPermitted(viewer, id, this.canEdit);
    const edited = await this.heldEdits.asEditedBy(this.content, viewer, item);
    const current = (await this.service.formValuesOf?.(viewer, edited)) ?? (edited as object);
    const form = await read(this.editForm ?? (this.form as FormClass as FormClass<Changes>), current);
    if (!form.valid) return problemsWith(form);
    const { isEditHeld } = await this.service.revise(viewer, item, form.values);
    return this.replies.one(await this.saved(id)).withStatus(isEditHeld ? 202 : 200);
  }

  @Delete(':id')
  @Allow('member')
  @Documented({ summary: 'Put one into the bin.' })
  async destroy(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const item = await this.content.findPermitted(viewer, id, this.canDelete ?? this.canEdit);
    await this.writings.bin(this.content, viewer, item);
    return this.replies.nothing();
  }

  protected page(query: SelectQueryBuilder<Item>, paging: Paging): Promise<Reply> {
    return this.replies.page(this.content.whole(query), paging, (items) => this.present(items));
  }

  /** A field of `resource` that not every writing has is taken from the item's property of that name. */
  protected present(items: Item[]): Promise<object[]> | object[] {
    return items.map((item) =>
      fieldsFor(this.resource, { ...(item as object), ...this.replies.writing(this.content, item) }),
    );
  }

  // Not through `visibleTo`, since an edit may take an item out of its editor's sight.
  private async saved(id: number): Promise<object | undefined> {
    return (await this.present(await this.content.whole(this.content.all()).whereInIds(id).getMany()))[0];
  }
}
