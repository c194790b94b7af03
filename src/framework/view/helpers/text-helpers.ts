import { escapeExpression, SafeString } from 'handlebars';
import { COUNTRIES } from '../../i18n/countries';
import { LANGUAGE_OPTIONS } from '../../i18n/languages';
import type { DateStyle } from '../../i18n/locale';
import type { Phrase, PhraseValues } from '../../i18n/phrase';
import type { HelperCall, Helpers } from '../rendering';

const zoneOptions = (): object[] =>
  ['UTC', ...Intl.supportedValuesOf('timeZone')].map((zone) => ({
    value: zone,
    label: zone.replaceAll('_', ' '),
  }));

export const textHelpers: Helpers = {
  t({ data, hash }: HelperCall<PhraseValues>, message: string | Phrase) {
    return data.rendering.locale.t(message, hash);
  },

  number: ({ data }: HelperCall, value: number) => data.rendering.locale.number(value),

  money({ data: { rendering } }: HelperCall, minorUnits: number, currency?: string) {
    return rendering.locale.money(minorUnits, currency ?? rendering.site.currency);
  },

  date({ data: { rendering } }: HelperCall, date: Date, style: DateStyle = 'day') {
    return rendering.locale.date(date, style, rendering.timeZone);
  },

  time({ data: { rendering } }: HelperCall, date: Date, style: DateStyle = 'day') {
    const text = escapeExpression(rendering.locale.date(date, style, rendering.timeZone));
    return new SafeString(`<time datetime="${date.toISOString()}">${text}</time>`);
  },

  isoTime: (_call, date: Date) => date.toISOString(),
  partialDate: ({ data }: HelperCall, date: string) => data.rendering.locale.partialDate(date),
  viewerTimeZone: ({ data }: HelperCall) => data.rendering.timeZone.replaceAll('_', ' '),
  timeZoneOptions: zoneOptions,
  languageOptions: () => LANGUAGE_OPTIONS,
  currentLanguage: ({ data: { rendering } }: HelperCall) =>
    rendering.renderContext.viewer.language ?? rendering.site.language,

  countryName({ data }: HelperCall, code: string) {
    return new Intl.DisplayNames(data.rendering.locale.tag, { type: 'region' }).of(code);
  },

  countryOptions({ data }: HelperCall) {
    const { tag } = data.rendering.locale;
    const [names, collator] = [new Intl.DisplayNames(tag, { type: 'region' }), new Intl.Collator(tag)];
    return COUNTRIES.map((code) => ({ value: code, label: names.of(code) ?? code })).sort((a, b) =>
      collator.compare(a.label, b.label),
    );
  },

  currencyOptions({ data }: HelperCall) {
    const names = new Intl.DisplayNames(data.rendering.locale.tag, { type: 'currency' });
    return Intl.supportedValuesOf('currency').map((code) => ({
      value: code,
      label: `${code}, ${names.of(code) ?? code}`,
    }));
  },
};
