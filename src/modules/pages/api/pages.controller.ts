import { ApiController, oneOf, resource, Type, WRITING_FIELDS, WritingApi } from '../../api';
import { PAGE_MENUS, type SitePage } from '../entities/page.entity';
import { PageForm } from '../forms/page.form';
import { PageContent } from '../page.content';
import { canEdit } from '../pages.policy';
import { Pages } from '../pages.service';

@ApiController('pages')
export class PagesApiController extends WritingApi<SitePage, PageForm> {
  readonly form = PageForm;
  readonly resource = resource('SitePage', {
    ...WRITING_FIELDS,
    slug: Type.String(),
    published: Type.Boolean(),
    menu: oneOf(PAGE_MENUS),
    menuLabel: Type.String(),
    menuOrder: Type.Integer(),
  });
  protected override readonly canWrite = canEdit;
  protected readonly canEdit = canEdit;

  constructor(
    protected readonly content: PageContent,
    protected readonly service: Pages,
  ) {
    super();
  }
}
