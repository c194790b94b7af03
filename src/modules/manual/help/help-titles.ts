const capitalised = (name: string): string =>
  name.replace(/(?:^|-)(.)/g, (_, initial: string) => ` ${initial.toUpperCase()}`).trim();

/** `blog` and `post-editor` give “Help Blog Post Editor”. */
export const helpTitle = (...names: string[]): string => ['Help', ...names.map(capitalised)].join(' ');

/** The titles that may hold the help for an action, the most particular first. */
export function helpTitlesFor(feature: string, controller: string, action: string): string[] {
  // The controller's page comes before the action's, as several of a module's controllers may have an `edit`.
  const own = `${controller}-`.startsWith(`${feature}-`) ? controller.slice(feature.length + 1) : controller;
  const ofController = own ? [helpTitle(feature, own, action), helpTitle(feature, own)] : [];
  return [...ofController, helpTitle(feature, action), helpTitle(feature)];
}
