import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  Id,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import { AddressForm } from '../forms/address.form';
import { savedAddressesPath } from '../shop.paths';
import { addressIn } from './address';
import { AddressBook } from './address-book.service';

@Controller('account/addresses')
@Allow('member')
export class AddressesController {
  constructor(private readonly book: AddressBook) {}

  @Get()
  index(@Viewer() viewer: Viewer): Promise<Reply> {
    return this.showList(viewer, formFor(AddressForm));
  }

  @Post()
  async create(@Viewer() viewer: Viewer, @Form(AddressForm) form: Submitted<AddressForm>): Promise<Reply> {
    if (!form.valid) return this.showList(viewer, form);
    await this.book.add(viewer, addressIn(form.values));
    return redirect(savedAddressesPath()).notice('Address saved.');
  }

  @Get(':id')
  async editAddress(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const saved = await this.book.find(viewer, id);
    return view({ saved, form: formFor(AddressForm, saved.address) });
  }

  @Post(':id')
  async update(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(AddressForm) form: Submitted<AddressForm>,
  ): Promise<Reply> {
    const saved = await this.book.find(viewer, id);
    await form.mergeWith(saved.address);
    if (!form.valid) return view('edit-address', { saved, form });
    await this.book.revise(saved, addressIn(form.values));
    return redirect(savedAddressesPath()).notice('Address saved.');
  }

  @Post(':id/delete')
  async destroy(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    await this.book.delete(await this.book.find(viewer, id));
    return redirect(savedAddressesPath()).notice('Address deleted.');
  }

  private async showList(viewer: Viewer, form: FormState): Promise<Reply> {
    return view('addresses', { addresses: await this.book.of(viewer), form });
  }
}
