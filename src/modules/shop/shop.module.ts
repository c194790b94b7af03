import { Module } from '@nestjs/common';
import { Feature } from '../../framework';
import { AddressBook } from './addresses/address-book.service';
import { AddressesController } from './addresses/addresses.controller';
import { OrdersApiController } from './api/orders.controller';
import { ProductsApiController } from './api/products.controller';
import { CartStore } from './cart/cart-store.service';
import { CartController } from './cart/cart.controller';
import { Carts } from './cart/carts.service';
import { ShopCatalogueController } from './catalogue/catalogue.controller';
import { ManageProductsController } from './catalogue/manage-products.controller';
import { ProductEditorController } from './catalogue/product-editor.controller';
import { ProductContent } from './catalogue/product.content';
import { ProductController } from './catalogue/product.controller';
import { ProductPresenter } from './catalogue/product.presenter';
import { Products } from './catalogue/products.service';
import { StockController } from './catalogue/stock.controller';
import { MemberCart } from './entities/member-cart.entity';
import { OrderLine } from './entities/order-line.entity';
import { Order } from './entities/order.entity';
import { Product } from './entities/product.entity';
import { SavedAddress } from './entities/saved-address.entity';
import { Variant } from './entities/variant.entity';
import { ImportProductsCommand } from './import/import-products.command';
import { ProductImporter } from './import/product-importer.service';
import { CreateShop1797710700000 } from './migrations/1797710700000-create-shop';
import { ExtendVariants1797710710000 } from './migrations/1797710710000-extend-variants';
import { AddOrderLanguage1797720010000 } from './migrations/1797720010000-add-order-language';
import { CheckoutController } from './orders/checkout.controller';
import { Checkout } from './orders/checkout.service';
import { GuestShare } from './orders/guest-share.service';
import { ManageOrdersController } from './orders/manage-orders.controller';
import { OrderLists } from './orders/order-lists.service';
import { OrdersModule } from './orders/orders.module';
import { OverdueOrders } from './orders/overdue-orders.service';
import { OwnOrdersController } from './orders/own-orders.controller';
import { SalesController } from './orders/sales.controller';
import { Sales } from './orders/sales.service';
import { SettingsChanges } from './settings-changes.service';
import { ShopDoctor } from './shop.doctor';
import { ShopPanels } from './shop.panels';
import * as paths from './shop.paths';
import { SHOPKEEPER } from './shop.policy';
import { ShopSettings } from './shop.settings';

@Feature({
  name: 'shop',
  requires: ['admin', 'api', 'auth', 'editor', 'media'],
  optional: {
    label: 'Shop',
    description: 'Sell shirts, dice and tickets, paid offline or through PayPal.',
    startsOff: true,
  },
  entities: [Product, Variant, MemberCart, SavedAddress, Order, OrderLine],
  migrations: [CreateShop1797710700000, ExtendVariants1797710710000, AddOrderLanguage1797720010000],
  paths,
  settings: { label: 'Shop', form: ShopSettings },
  commands: [ImportProductsCommand],
  menu: [
    { menu: 'main', label: 'Shop', path: paths.shopPath(), order: 70 },
    { menu: 'account', group: 'content', label: 'Orders', path: paths.ownOrdersPath(), order: 60 },
    { menu: 'account', group: 'about', label: 'Addresses', path: paths.savedAddressesPath(), order: 40 },
    {
      menu: 'admin',
      group: 'top',
      label: 'Shop',
      path: paths.manageShopPath(),
      order: 30,
      icon: 'shopping-bag',
      role: SHOPKEEPER,
    },
  ],
})
@Module({
  imports: [OrdersModule],
  controllers: [
    AddressesController,
    CartController,
    CheckoutController,
    ManageOrdersController,
    ManageProductsController,
    OrdersApiController,
    OwnOrdersController,
    ProductController,
    ProductEditorController,
    ProductsApiController,
    SalesController,
    ShopCatalogueController,
    StockController,
  ],
  providers: [
    AddressBook,
    Carts,
    CartStore,
    Checkout,
    GuestShare,
    OrderLists,
    OverdueOrders,
    ProductContent,
    ProductImporter,
    ProductPresenter,
    Products,
    Sales,
    SettingsChanges,
    ShopDoctor,
    ShopPanels,
  ],
})
export class ShopModule {}
