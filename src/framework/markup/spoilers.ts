import type MarkdownIt from 'markdown-it';

type Token = MarkdownIt.Token;

/** `||text||` is hidden until it is clicked or focused. It may hold emphasis and links. */
export function spoilers(markdown: MarkdownIt.MarkdownIt): void {
  // Before references and links are looked for in the text, and before escaped bars join it.
  markdown.core.ruler.after('inline', 'spoilers', (state) => {
    for (const token of state.tokens) {
      if (token.children && token.content.includes('||'))
        token.children = paired(splitAtBars(token.children, state));
    }
  });
  markdown.renderer.rules.spoiler_open = () => '<span class="spoiler" tabindex="0">';
  markdown.renderer.rules.spoiler_close = () => '</span>';
}

function splitAtBars(tokens: Token[], state: MarkdownIt.StateCore): Token[] {
  return tokens.flatMap((token) => {
    if (token.type !== 'text') return token;
    const pieces = token.content.split(/(\|\|)/).filter(Boolean);
    return pieces.map((content) =>
      Object.assign(new state.Token('text', '', 0), { content, level: token.level }),
    );
  });
}

function paired(tokens: Token[]): Token[] {
  let opener: Token | undefined;
  tokens.forEach((token, index) => {
    if (token.type !== 'text' || token.content !== '||') return;
    if (opener?.level !== token.level || opener === tokens[index - 1]) {
      if (!opener || opener.level >= token.level) opener = token;
      return;
    }
    [opener.type, token.type] = ['spoiler_open', 'spoiler_close'];
    opener = undefined;
  });
  return tokens;
}
