/** LinuxCNC's tool table: "T5 P5 D6 Z+41.2 ;2 flute end mill". Its lengths are in the machine's units, unnamed. */
import { InputError } from '../../input/errors.ts';
import { atMost } from '../../input/limits.ts';
import { splitLines } from '../../input/text.ts';
import { kindIn } from '../../tables/tool-names.ts';
import { limitPlace } from '../grid.ts';
import { listSome, type Sheet } from './sheet.ts';
import { leaveOut, toolSheet, type LibraryTool } from './tool-sheet.ts';

interface Line {
  line: number;
  words: Map<string, number>;
  comment?: string;
}

const MAX_LINE = 1000;
const WORD = /([a-z]) *([-+]?(?:\d+[.,]?\d*|[.,]\d+))/gi;

function wordsOf(code: string, line: number): Map<string, number> {
  const stray = code.replace(WORD, '').trim();
  if (stray)
    throw new InputError(`"${stray.split(/\s/)[0]}" is not a letter with its number, such as D6`, { line });
  const words = new Map<string, number>();
  for (const [, letter, digits] of code.matchAll(WORD)) {
    if (words.has(letter.toUpperCase())) throw new InputError(`${letter} is given twice`, { line });
    words.set(letter.toUpperCase(), Number(digits.replace(',', '.')));
  }
  if (!words.has('T')) throw new InputError('there is no tool number, such as T1', { line });
  return words;
}

function linesOf(text: string): Line[] {
  const lines: Line[] = [];
  for (const [i, written] of splitLines(text).entries()) {
    atMost(written.length, MAX_LINE, 'characters in a line', { line: i + 1 });
    const [code, ...comment] = written.trim().split(';');
    const last = lines.at(-1);
    if (!code || code.startsWith('#')) continue;
    if (/^(POC|POCKET|TOOLNO)\b/i.test(code))
      throw new InputError(
        'this table is in the columns of LinuxCNC 2.3; save it again from a later version',
        { line: i + 1 },
      );
    // Programs that write these tables let a description with a line break run on.
    if (last?.comment !== undefined && !/^[TP] *\d|\b[PD][-+]?\d+\b.*\b[DZ][-+]?\d/i.test(code))
      last.comment += ` ${written}`;
    else
      lines.push({
        line: i + 1,
        words: wordsOf(code, i + 1),
        comment: comment.length > 0 ? comment.join(';') : undefined,
      });
    limitPlace(lines.length);
  }
  return lines;
}

export function readLinuxCnc(name: string, text: string): Sheet {
  const leftOut = new Map<string, string[]>();
  const unknown: string[] = [];
  const tools = linesOf(text).flatMap(({ line, words, comment = '' }): LibraryTool[] => {
    const [place, number, diameter = 0] = [`line ${line}`, words.get('T'), words.get('D')];
    const kind = kindIn(comment) ?? 'other';
    if (diameter <= 0) leaveOut(leftOut, 'for want of a diameter', place);
    else if (words.get('Q')) leaveOut(leftOut, 'as a lathe tool, whose D is that of its nose', place);
    else {
      if (kind === 'other') unknown.push(place);
      const type = /^\s*\((.*)\)\s*$/.exec(comment)?.[1];
      return [
        { place, number, kind, diameter, unit: '', type: type ?? 'tool', description: type ? '' : comment },
      ];
    }
    return [];
  });
  const sheet = toolSheet(name, tools, leftOut);
  if (unknown.length > 0)
    sheet.notes?.push(
      `The planner uses no tool of the kind "other", which is given where the comment names none: ${listSome(unknown)}.`,
    );
  return sheet;
}
