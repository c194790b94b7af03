import { find } from './parts/dom';
import { type Suggestion, suggestionsFor } from './parts/suggestions';

for (const form of document.querySelectorAll<HTMLElement>('[data-suggestions]')) {
  const input = find(form, '[name=q]', HTMLInputElement);
  const suggestions = suggestionsFor<Suggestion & { path: string }>(input, {
    source: form.dataset.suggestions ?? '',
    label: form.ariaLabel,
    onChoice: ({ path }) => location.assign(path),
  });
  form.append(suggestions.list);
  // The typing may have begun before this script arrived.
  if (input.value !== input.defaultValue) suggestions.refresh();
}
