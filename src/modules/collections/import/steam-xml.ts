import { phrase } from '../../../framework';
import { messageOf } from '../../../framework/config';
import { decode, encodingOf, UnreadableFile } from '../../../framework/tabular';

type SteamGame = Partial<Record<string, string>>;

const FIELDS = ['appID', 'name', 'hoursOnRecord'];

/** The games in the XML of a Steam profile, for the table reader. Gives undefined for any other file. */
export async function gamesInSteamXml(file: string, encoding?: string): Promise<SteamGame[] | undefined> {
  const text = decode(file, (await encodingOf(file, encoding)).name);
  const head = String((await text.next()).value);
  if (!/^\s*(<\?xml[^>]*>\s*)?<gamesList>/.test(head)) {
    await text.return(undefined);
    return undefined;
  }

  const { SaxesParser } = await import('saxes');
  const parser = new SaxesParser();
  const games: SteamGame[] = [];
  let content = '';
  parser.on('opentag', ({ name }) => {
    if (name === 'game') games.push({});
    content = '';
  });
  parser.on('text', (piece) => (content += piece));
  parser.on('cdata', (piece) => (content += piece));
  parser.on('closetag', ({ name }) => {
    // Steam writes its hours as 1,234.5 in every language.
    if (FIELDS.includes(name))
      Object.assign(games.at(-1) ?? {}, { [name]: name === 'name' ? content : content.replaceAll(',', '') });
  });
  try {
    parser.write(head.trimStart());
    for await (const piece of text) parser.write(piece);
    parser.close();
  } catch (error) {
    throw new UnreadableFile(phrase('The XML is broken: {cause}', { cause: messageOf(error) }));
  }
  if (games.length === 0)
    throw new UnreadableFile(
      phrase('The file lists no games. Steam lists them only for a profile that you may see.'),
    );
  return games;
}
