import { Get, Query } from '@nestjs/common';
import { Allow, Id, type QueryValues, type Reply, Tagging, Terms, Viewer } from '../../../framework';
import {
  ApiController,
  ApiReplies,
  Documented,
  orNull,
  Paging,
  resource,
  type Shaped,
  Type,
  Url,
} from '../../api';
import { ProductContent } from '../catalogue/product.content';
import { ProductPresenter } from '../catalogue/product.presenter';
import { CATEGORY, type Product } from '../entities/product.entity';

const ProductResource = resource('Product', {
  id: Type.Integer(),
  url: Url,
  title: Type.String(),
  html: Type.String({ description: 'The description.' }),
  cover: orNull(Type.String({ description: 'Its picture is at /images/{cover}.webp.' })),
  currency: Type.String(),
  isShipped: Type.Boolean(),
  categories: Type.Array(Type.Object({ name: Type.String(), slug: Type.String() })),
  variants: Type.Array(
    Type.Object({
      name: Type.String({ description: 'Empty for a product that comes in one kind.' }),
      price: Type.Integer({ description: 'In minor units.' }),
      isSoldOut: Type.Boolean(),
    }),
  ),
});

@ApiController('products')
@Allow('guest')
export class ProductsApiController {
  constructor(
    private readonly content: ProductContent,
    private readonly presenter: ProductPresenter,
    private readonly terms: Terms,
    private readonly tagging: Tagging,
    private readonly replies: ApiReplies,
  ) {}

  @Get()
  @Documented({
    summary: 'List what the shop sells, newest first.',
    returns: ProductResource,
    isPaged: true,
    query: { category: 'A category’s slug.' },
  })
  async index(@Query() { category: slug }: QueryValues, @Paging() paging: Paging): Promise<Reply> {
    const query = this.content.whole(this.content.listedFor());
    if (slug)
      this.tagging.whereFiledUnder(query, this.content.name, await this.terms.find(CATEGORY, { slug }));
    return this.replies.page(query, paging, (products) => this.present(products));
  }

  @Get(':id')
  @Documented({ summary: 'Get a product.', returns: ProductResource })
  async show(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    return this.replies.one((await this.present([await this.content.find(viewer, id)]))[0]);
  }

  private async present(products: Product[]): Promise<Shaped<typeof ProductResource>[]> {
    return (await this.presenter.present(products)).map(
      ({ id, path, title, html, cover, currency, isShipped, categories, variants }) => ({
        id,
        title,
        html,
        cover,
        currency,
        isShipped,
        url: this.replies.urlOf(path),
        categories: categories.map(({ name, slug }) => ({ name, slug })),
        variants: variants.map(({ name, price, isSoldOut }) => ({ name, price, isSoldOut })),
      }),
    );
  }
}
