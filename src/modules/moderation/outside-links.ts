import { Parser } from 'htmlparser2';

/** The addresses of the links and images in rendered HTML that lead away from the site. */
export function outsideLinksIn(html: string, baseUrl: string): string[] {
  const { origin } = new URL(baseUrl);
  const links = new Set<string>();
  const parser = new Parser({
    onattribute(name, address) {
      if (name !== 'href' && name !== 'src') return;
      if (!URL.canParse(address, baseUrl) || new URL(address, baseUrl).origin !== origin) links.add(address);
    },
  });
  parser.end(html);
  return [...links];
}
