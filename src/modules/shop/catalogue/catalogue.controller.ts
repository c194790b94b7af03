import { Controller, Get, Param } from '@nestjs/common';
import { Allow, found, PageNumber, type Reply, Tagging, type Term, Terms, view } from '../../../framework';
import { CATEGORY } from '../entities/product.entity';
import { ProductContent } from './product.content';
import { ProductPresenter } from './product.presenter';

const PRODUCTS_ON_A_PAGE = 24;

@Controller('shop')
@Allow('guest')
export class ShopCatalogueController {
  constructor(
    private readonly content: ProductContent,
    private readonly presenter: ProductPresenter,
    private readonly terms: Terms,
    private readonly tagging: Tagging,
  ) {}

  @Get()
  index(@PageNumber() page: number): Promise<Reply> {
    return this.showList(page);
  }

  @Get('categories/:slug')
  async category(@Param('slug') slug: string, @PageNumber() page: number): Promise<Reply> {
    return this.showList(page, await this.terms.find(CATEGORY, { slug }));
  }

  private async showList(page: number, category?: Term): Promise<Reply> {
    const categories = await this.tagging.counts(this.content.listedFor(), this.content.name, CATEGORY);
    const query = this.content.listedFor();
    if (category) {
      // A category of unpublished products alone is as hidden as they are.
      found(categories.find(({ id }) => id === category.id));
      this.tagging.whereFiledUnder(query, this.content.name, category);
    }
    return view('index', {
      category,
      categories: categories.toSorted((a, b) => a.slug.localeCompare(b.slug)),
      products: await this.presenter.page(query, page, PRODUCTS_ON_A_PAGE),
    });
  }
}
