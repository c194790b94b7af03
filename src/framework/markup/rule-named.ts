import type MarkdownIt from 'markdown-it';

/** markdown-it has no way to ask for one rule, but it does list those that a name switches off. */
export function ruleNamed<Parameters extends unknown[]>(
  ruler: MarkdownIt.Ruler<Parameters, boolean>,
  name: string,
): (...parameters: Parameters) => boolean {
  const all = ruler.getRules('');
  ruler.disable(name);
  const others = ruler.getRules('');
  ruler.enable(name);
  const rule = all.find((each) => !others.includes(each));
  if (!rule) throw new Error(`markdown-it has no rule ${name}`);
  return rule;
}
