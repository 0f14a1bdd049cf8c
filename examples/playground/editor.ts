// The program's editor, and the read-only view of a stage.
import { closeBrackets } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import {
  bracketMatching,
  HighlightStyle,
  indentOnInput,
  indentUnit,
  StreamLanguage,
  syntaxHighlighting,
} from "@codemirror/language";
import { forEachDiagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorState, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightActiveLine,
  keymap,
  lineNumbers,
  WidgetType,
} from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { julia } from "@plutojl/lang-julia";
import type { Diagnostic } from "../../compiler/diagnostics/diagnostic.js";
import { FILENAME } from "./protocol.js";

const colors = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.keyword, color: "var(--magenta)" },
    { tag: [tags.string, tags.character], color: "var(--green)" },
    { tag: [tags.number, tags.bool, tags.atom, tags.null], color: "var(--yellow)" },
    { tag: [tags.typeName, tags.className], color: "var(--cyan)" },
    { tag: [tags.macroName, tags.labelName, tags.function(tags.variableName)], color: "var(--blue)" },
    { tag: tags.operator, color: "var(--accent)" },
    { tag: tags.comment, color: "var(--faint)", fontStyle: "italic" },
  ]),
);

/** Enough to tell the words of every IR apart. */
const IR_TOKENS: readonly [RegExp, string][] = [
  [/^"(\\.|[^"\\])*"/, "string"],
  [/^[%$][^\s(),]+/, "labelName"],
  [/^-?\d[\w.]*/, "number"],
  [/^([A-Z]\w*|[ifv](32|64|128)\b(?!\.))/, "typeName"],
  [
    /^(function|func|method|routine|block|loop|if|then|else|branch|jump|goto|br|br_if|return|call|unreachable)\b/,
    "keyword",
  ],
  [/^[\w.!]+/, "variableName"],
];

const irLanguage = StreamLanguage.define({
  token(stream) {
    const found = IR_TOKENS.find(([pattern]) => stream.match(pattern));
    if (!found) stream.next();
    return found?.[1] ?? null;
  },
});

class Finding extends WidgetType {
  constructor(
    private readonly severity: string,
    private readonly message: string,
  ) {
    super();
  }

  override eq(other: Finding): boolean {
    return other.severity === this.severity && other.message === this.message;
  }

  toDOM(): HTMLElement {
    const element = document.createElement("div");
    element.className = `finding ${this.severity}`;
    element.textContent = this.message.split("\n")[0];
    return element;
  }
}

/** Each message also stands below its line, since a touch screen or a keyboard cannot hover. */
const findings = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(shown, { state, changes, effects }) {
    if (effects.length === 0) return shown.map(changes);
    const widgets: ReturnType<Decoration["range"]>[] = [];
    forEachDiagnostic(state, ({ severity, message }, from) => {
      const widget = Decoration.widget({ widget: new Finding(severity, message), block: true, side: 1 });
      widgets.push(widget.range(state.doc.lineAt(from).to));
    });
    return Decoration.set(widgets, true);
  },
  provide: (field) => EditorView.decorations.from(field),
});

function replaceText(view: EditorView, text: string): void {
  view.dispatch({
    changes: { from: 0, to: view.state.doc.length, insert: text },
    selection: { anchor: 0 },
    scrollIntoView: true,
  });
}

export class Editor {
  private readonly view: EditorView;

  constructor(parent: HTMLElement, onChange: () => void) {
    const label = "Julia program. Press Escape and then Tab to leave.";
    const extensions = [
      [lineNumbers(), highlightActiveLine(), history(), bracketMatching(), closeBrackets(), indentOnInput()],
      [julia(), colors, indentUnit.of("    "), findings],
      // The page itself answers to Mod-Enter.
      keymap.of([
        { key: "Mod-Enter", run: () => true },
        ...defaultKeymap,
        ...historyKeymap,
        ...lintKeymap,
        indentWithTab,
      ]),
      EditorView.contentAttributes.of({ "aria-label": label }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
    ];
    this.view = new EditorView({ parent, extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  set text(text: string) {
    replaceText(this.view, text);
    this.mark([]);
  }

  mark(diagnostics: readonly Diagnostic[]): void {
    const { state } = this.view;
    const marks = diagnostics.flatMap(({ severity, message, span, notes = [] }) => {
      if (span?.file !== FILENAME) return [];
      const line = state.doc.line(Math.max(1, Math.min(span.line, state.doc.lines)));
      const from = Math.min(line.from + Math.max(span.column - 1, line.text.search(/\S|$/)), line.to);
      return [{ from, to: Math.min(from + span.length, line.to), severity, message: [message, ...notes].join("\n") }];
    });
    this.view.dispatch(setDiagnostics(state, marks));
  }

  goTo(line: number): void {
    const { doc } = this.view.state;
    this.view.dispatch({ selection: { anchor: doc.line(Math.min(line, doc.lines)).from }, scrollIntoView: true });
    this.view.focus();
  }
}

/** Returns the function that sets its text. */
export function createViewer(parent: HTMLElement): (text: string) => void {
  const label = EditorView.contentAttributes.of({ "aria-label": "The program at this stage" });
  const view = new EditorView({ parent, extensions: [EditorState.readOnly.of(true), irLanguage, colors, label] });
  return (text) => replaceText(view, text);
}
