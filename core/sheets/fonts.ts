/** The fonts that a PDF embeds, so that it prints alike everywhere, and which of them each run of text takes. */

/** Their files, in their packages. The last two are large, and are loaded only for a sheet that needs them. */
export const FONT_FILES = {
  regular: 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf',
  bold: 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf',
  han: '@openfonts/noto-sans-sc_all/files/noto-sans-sc-all-400.woff',
  hangul: '@openfonts/noto-sans-kr_korean/files/noto-sans-kr-korean-400.woff',
};
export type FontName = keyof typeof FONT_FILES;

const RUNS =
  /(?<han>[\p{sc=Han}\u3000-\u30ff\uff00-\uffef]+)|(?<hangul>\p{sc=Hangul}+)|(?:(?![\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff00-\uffef])[^])+/gu;
const RIGHT_TO_LEFT =
  /[\p{sc=Arabic}\p{sc=Hebrew}][\p{sc=Arabic}\p{sc=Hebrew}\p{M}]*(?: [\p{sc=Arabic}\p{sc=Hebrew}\p{M}]+)*/gu;

/** The PDF library shapes each word but sets words from left to right, so those of Arabic and Hebrew are turned round. */
export function runsOf(text: string): { text: string; font?: FontName }[] {
  return [...text.replace(/\p{Cc}/gu, ' ').matchAll(RUNS)].flatMap(({ 0: run, groups }) => {
    if (groups?.han ?? groups?.hangul) return { text: run, font: groups.han ? 'han' : 'hangul' };
    const marked = run.replace(RIGHT_TO_LEFT, (words) => `\n${words.split(' ').reverse().join('\n \n')}\n`);
    return marked
      .split('\n')
      .filter(Boolean)
      .map((piece) => ({ text: piece }));
  });
}
