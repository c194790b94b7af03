import { Controller, Get, Param, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  found,
  HttpClientError,
  PageNumber,
  redirect,
  type Reply,
  SearchText,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import { CURATOR, type Game, GameContent, gameLineOf, gamePath } from '../../games';
import { ChoiceForm } from '../forms/choice.form';
import { Providers } from '../providers.service';
import { numberIn } from '../sources/provider';
import { LookUps } from './look-ups.service';
import { NamesakesFound } from './namesakes';

/** For the game that the address names, or else for a new one. */
@Controller('admin/games/look-up{/:game}')
@Allow(CURATOR)
export class LookUpController {
  constructor(
    private readonly providers: Providers,
    private readonly lookUps: LookUps,
    private readonly games: GameContent,
  ) {}

  @Get()
  async lookUp(
    @Viewer() viewer: Viewer,
    @SearchText() q: string,
    @PageNumber() page: number,
    @Param('game') id?: string,
  ): Promise<Reply> {
    return this.showResults(formFor(ChoiceForm), await this.gameOf(viewer, id), q, page);
  }

  @Post()
  async choose(
    @Viewer() viewer: Viewer,
    @SearchText() q: string,
    @PageNumber() page: number,
    @Form(ChoiceForm) form: Submitted<ChoiceForm>,
    @Param('game') id?: string,
  ): Promise<Reply> {
    const known = await this.gameOf(viewer, id);
    if (form.refusal instanceof NamesakesFound) {
      const games = form.refusal.games.map((game) => ({ ...gameLineOf(game), developer: game.developer }));
      return view('namesakes', { form, games, listing: form.shown.listing });
    }
    if (!form.valid) return this.showResults(form, known, q, page);
    const provider = found(this.providers.searchable);
    const { game, whyNoCover } = await this.lookUps.adopt(viewer, provider, form.values, known);
    if (whyNoCover) return view('no-cover', { game: this.games.contentOf(game), whyNoCover });
    return redirect(gamePath(game)).notice('The game is filled in from {provider}.', {
      provider: provider.name,
    });
  }

  private async gameOf(viewer: Viewer, id?: string): Promise<Game | undefined> {
    return id ? this.games.find(viewer, found(numberIn(id))) : undefined;
  }

  private async showResults(
    form: FormState<ChoiceForm>,
    game: Game | undefined,
    typed: string,
    page: number,
  ): Promise<Reply> {
    const provider = this.providers.searchable;
    const q = typed || game?.title;
    const shown = { form, q, game: game && this.games.contentOf(game), provider: provider?.name };
    try {
      const results = q ? await provider?.search?.(q, page) : undefined;
      const pages = { previous: page - 1, next: results?.hasMore && page + 1 };
      return view('look-up', { ...shown, results, ...pages, page });
    } catch (error) {
      if (!(error instanceof HttpClientError)) throw error;
      return view('look-up', { ...shown, problem: error.why });
    }
  }
}
