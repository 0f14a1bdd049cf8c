// The page: what each control does.
import type { CompileResult } from "../../compiler/compile.js";
import type { Diagnostic } from "../../compiler/diagnostics/diagnostic.js";
import { renderDiagnostic } from "../../compiler/diagnostics/render.js";
import { element, setStatus, showCompileFigures, showRunTime, Tabs } from "./controls.js";
import { createViewer, Editor } from "./editor.js";
import { examples } from "./examples.js";
import { fragmentOf, type Snapshot, snapshotIn } from "./link.js";
import { OutputPane } from "./output.js";
import { type CompileRequest, type Failure, FILENAME } from "./protocol.js";
import { Compiler, execute } from "./workers.js";

/** How long the typing must pause before the program is looked at, in milliseconds. */
const PAUSE = 700;
const DRAFT_KEY = "jlwasm playground";

const exampleChoice = element<HTMLSelectElement>("example");
const overflowChoice = element<HTMLSelectElement>("overflow");
const stopButton = element<HTMLButtonElement>("stop");

const editor = new Editor(element("editor"), changed);
const output = new OutputPane(element("output"), (line) => editor.goTo(line));
const showStage = createViewer(element("stage"));
const tabs = new Tabs(() => {
  if (tabs.current === "output") return;
  showStage("Compiling…");
  void inspect();
});
const compiler = new Compiler({
  onProgress: (fraction) => Object.assign(element("progress"), { value: fraction }),
  onReady() {
    element("loading").hidden = true;
    if (element("status").textContent === "Loading") setStatus("idle", "Ready");
  },
  onBroken(message) {
    element("loading").hidden = true;
    output.diagnose({ severity: "error", message: `the compiler could not start: ${message}. Reload to try again.` });
    setStatus("failed", "Failed");
  },
});

let running = new AbortController();
let inspecting = new AbortController();
let pause: ReturnType<typeof setTimeout> | undefined;

const snapshot = (): Snapshot => ({ source: editor.text, overflow: overflowChoice.value });

function request(options: CompileRequest["options"] = {}): CompileRequest {
  const overflow = overflowChoice.value as CompileRequest["options"]["overflow"];
  return { source: editor.text, options: { ...options, overflow } };
}

function mark(diagnostics: readonly Diagnostic[]): void {
  editor.mark(diagnostics);
  const count = diagnostics.length;
  element("problems").textContent = count === 0 ? "" : `${count} problem${count === 1 ? "" : "s"}`;
}

function cancelInspection(): void {
  clearTimeout(pause);
  inspecting.abort();
  inspecting = new AbortController();
}

/** Brings the marks in the editor up to date, and the stage that is on show. */
async function inspect(): Promise<void> {
  cancelInspection();
  const stage = tabs.current === "output" ? undefined : tabs.current;
  const result = await compiler.compile(request(stage ? { stage } : { checksOnly: true }), inspecting.signal);
  if (!result) return;
  const { ir, diagnostics, sources } = result;
  if (!stage || ir === undefined) mark(diagnostics);
  if (stage) showStage(ir ?? diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, sources)).join("\n"));
}

function changed(): void {
  cancelInspection();
  pause = setTimeout(inspect, PAUSE);
  exampleChoice.value = examples.find(({ source }) => source === editor.text)?.title ?? "";
  try {
    sessionStorage.setItem(DRAFT_KEY, JSON.stringify(snapshot()));
  } catch {
    // Where storage is denied, a reload just starts afresh.
  }
}

function diagnosticsOf({ message, frames }: Failure): Diagnostic[] {
  const frame = frames.find(({ file }) => file === FILENAME);
  return frame ? [{ severity: "error", message, span: { ...frame, column: 1, length: Number.POSITIVE_INFINITY } }] : [];
}

/** Compiles the program for a run or a download, and shows what the compiler says. */
async function build(signal: AbortSignal): Promise<CompileResult | undefined> {
  cancelInspection();
  const source = editor.text;
  setStatus("busy", "Compiling");
  stopButton.disabled = false;
  const result = await compiler.compile(request(), signal);
  if (!result) return undefined;
  output.clear();
  for (const diagnostic of result.diagnostics) output.diagnose(diagnostic);
  if (source === editor.text) mark(result.diagnostics);
  showCompileFigures(result);
  if (!result.wasm) {
    tabs.select("output");
    end("failed", "Did not compile");
  }
  return result;
}

function begin(): AbortSignal {
  running.abort();
  running = new AbortController();
  return running.signal;
}

function end(state: "idle" | "failed", text: string): void {
  if (document.activeElement === stopButton) element("run").focus();
  stopButton.disabled = true;
  setStatus(state, text);
}

async function run(): Promise<void> {
  const [signal, source] = [begin(), editor.text];
  tabs.select("output");
  const result = await build(signal);
  if (!result?.wasm) return;
  setStatus("busy", "Running");
  const outcome = await execute(result.wasm, (stream, text) => output.write(stream, text), signal);
  if (!outcome) return;
  const { milliseconds, failure } = outcome;
  showRunTime(milliseconds);
  if (failure) output.fail(failure);
  const thrown = failure && source === editor.text ? diagnosticsOf(failure) : [];
  if (thrown.length > 0)
    mark([...result.diagnostics.filter(({ span }) => span?.line !== thrown[0].span?.line), ...thrown]);
  end(failure ? "failed" : "idle", failure ? "Failed" : "Finished");
}

function stop(): void {
  if (stopButton.disabled) return;
  running.abort();
  compiler.interrupt();
  end("idle", "Stopped");
}

async function download(): Promise<void> {
  const result = await compiler.compile(request());
  if (!result) return;
  if (!result.wasm) return run();
  const href = URL.createObjectURL(new Blob([result.wasm as BlobPart], { type: "application/wasm" }));
  Object.assign(document.createElement("a"), { href, download: FILENAME.replace(/jl$/, "wasm") }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function share(): Promise<void> {
  history.replaceState(null, "", await fragmentOf(snapshot()));
  const isCopied = await navigator.clipboard?.writeText(location.href).then(
    () => true,
    () => false,
  );
  element("share").textContent = isCopied ? "Copied" : "In the address bar";
  setTimeout(() => Object.assign(element("share"), { textContent: "Copy link" }), 2000);
}

function open({ source, overflow }: Snapshot): void {
  overflowChoice.value = overflow;
  overflowChoice.selectedIndex = Math.max(0, overflowChoice.selectedIndex);
  editor.text = source;
}

function savedDraft(): Snapshot | undefined {
  try {
    return JSON.parse(sessionStorage.getItem(DRAFT_KEY) ?? "");
  } catch {
    return undefined;
  }
}

/** A program that came in a link waits for Run. The link then leaves the address, or a reload would undo later edits. */
async function openLink(): Promise<boolean> {
  try {
    const linked = await snapshotIn(location.hash);
    if (!linked) return false;
    open(linked);
    history.replaceState(null, "", location.pathname + location.search);
    output.clear();
    output.write("note", "Press Run to compile and run this program.\n");
  } catch {
    output.diagnose({ severity: "error", message: "the program in this link is damaged. Was the link cut short?" });
  }
  return true;
}

exampleChoice.append(...examples.map(({ title }) => new Option(title)));
exampleChoice.onchange = () => {
  open(examples.find(({ title }) => title === exampleChoice.value) ?? examples[0]);
  if (tabs.current === "output") void run();
};
overflowChoice.onchange = changed;
element("run").onclick = run;
stopButton.onclick = stop;
element("share").onclick = share;
element("download").onclick = download;
addEventListener("hashchange", openLink);
addEventListener("keydown", (event) => {
  const action = event.ctrlKey || event.metaKey ? { Enter: run, ".": stop }[event.key] : undefined;
  if (!action) return;
  event.preventDefault();
  void action();
});

if (!(await openLink())) {
  open(savedDraft() ?? examples[0]);
  if (exampleChoice.value) void run();
}
