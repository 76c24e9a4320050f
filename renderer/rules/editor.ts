/** CodeMirror for rule packs. It lives in a shadow root, where it can adopt its styles: the page's policy forbids style elements. */
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { EditorState } from '@codemirror/state';
import { EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { Place } from '../../core/input/errors.ts';

const TOKENS: [RegExp, string | null][] = [
  [/^\/\/.*/, 'comment'],
  [/^("[^"]*"|[‘’'][^‘’']*[‘’']|[“”][^“”]*[“”])/, 'string'],
  [/^(equation_form|rule|condition|result|units)\b(?!\.)/, 'keyword'],
  [
    /^(EQUATION:|RULE:|RESULT:|COMPARE\b|ASSIGN\b|MATH\b|FIND\b|(PLAN|EQUATION|PROPERTY)_[A-Z_]+|(ADD|COPY|DELETE)_(SET|PROPERTY)|DECLARE_COST)/,
    'typeName',
  ],
  [/^\d+(\.\d+)?\b/, 'number'],
  [/^[\w.-]+|^./, null],
];

const language = StreamLanguage.define({
  token: (stream) => TOKENS.find(([pattern]) => stream.match(pattern))?.[1] ?? null,
  languageData: { commentTokens: { line: '//' } },
});

const colours = HighlightStyle.define([
  { tag: tags.comment, color: 'var(--muted)', fontStyle: 'italic' },
  { tag: tags.string, color: 'var(--good)' },
  { tag: tags.keyword, color: 'var(--accent)', fontWeight: '700' },
  { tag: tags.typeName, color: 'var(--accent)' },
  { tag: tags.number, color: 'var(--warning)' },
]);

const look = EditorView.theme({
  '&': { height: '100%', fontSize: '12.5px' },
  '&.cm-focused': { outline: 'none' },
  // The page's own do not reach into a shadow root.
  '.cm-scroller::-webkit-scrollbar': { width: '10px', height: '10px' },
  '.cm-scroller::-webkit-scrollbar-thumb': {
    border: '2px solid transparent',
    borderRadius: '5px',
    background: 'var(--edge) padding-box',
  },
  '.cm-scroller::-webkit-scrollbar-corner': { background: 'none' },
  '.cm-content': { caretColor: 'var(--text)' },
  '.cm-gutters': { background: 'var(--ground)', color: 'var(--muted)', borderColor: 'var(--line)' },
  '.cm-activeLine': { background: 'var(--hover)' },
  // The usual marks are data URLs, which the policy forbids as well.
  '.cm-lintRange-error': { backgroundImage: 'none', textDecoration: 'underline wavy var(--error)' },
  '.cm-lint-marker-error': { content: 'normal', borderRadius: '50%', background: 'var(--error)' },
  '.cm-tooltip': { background: 'var(--panel)', borderColor: 'var(--edge)' },
});

export class RuleEditor {
  private readonly view: EditorView;

  constructor(host: HTMLElement, name: string, text: string, onChange: (text: string) => void) {
    const root = host.shadowRoot ?? host.attachShadow({ mode: 'open' });
    const extensions = [
      lineNumbers(),
      lintGutter(),
      highlightActiveLine(),
      history(),
      bracketMatching(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      language,
      syntaxHighlighting(colours),
      look,
      EditorView.contentAttributes.of({ 'aria-label': `The text of ${name}`, tabindex: '0' }),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && onChange(state.doc.toString())),
    ];
    this.view = new EditorView({ state: EditorState.create({ doc: text, extensions }), parent: root, root });
  }

  /** Underlines the word at the place of a fault; with none, clears the mark. */
  mark(fault?: { reason: string; place: Place }): void {
    const { state } = this.view;
    const from = fault && this.offsetOf(fault.place);
    const to = from === undefined ? 0 : (state.wordAt(from)?.to ?? Math.min(from + 1, state.doc.length));
    this.view.dispatch(
      setDiagnostics(
        state,
        fault && from !== undefined ? [{ from, to, severity: 'error', message: fault.reason }] : [],
      ),
    );
  }

  goTo(place: Place): void {
    const anchor = this.offsetOf(place);
    this.view.dispatch({
      selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { y: 'center' }),
    });
    this.view.focus();
  }

  destroy(): void {
    this.view.destroy();
  }

  private offsetOf({ line = 1, column = 1 }: Place): number {
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    return Math.min(to, from + column - 1);
  }
}
