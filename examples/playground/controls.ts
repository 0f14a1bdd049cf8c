// The small parts of the page: the tabs and the status line.
import type { CompileResult } from "../../compiler/compile.js";
import type { Stage } from "../../compiler/stages.js";

export function element<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found as Kind;
}

export type Tab = "output" | Stage;

const TITLES: Readonly<Record<Tab, string>> = {
  output: "Output",
  ast: "Syntax",
  lowered: "Lowered",
  typed: "Typed",
  optimized: "Optimized",
  wat: "Wasm",
};

export class Tabs {
  current: Tab = "output";
  private readonly order = Object.keys(TITLES) as Tab[];

  constructor(private readonly onSelect: () => void) {
    for (const tab of this.order) {
      const properties = { id: `tab-${tab}`, type: "button", role: "tab", textContent: TITLES[tab] };
      const button = Object.assign(document.createElement("button"), properties);
      button.setAttribute("aria-controls", "panel");
      button.onclick = () => this.select(tab);
      element("tabs").append(button);
    }
    element("tabs").onkeydown = ({ key }) => {
      const at = this.order.indexOf(this.current);
      const target = { ArrowLeft: at - 1, ArrowRight: (at + 1) % this.order.length, Home: 0, End: -1 }[key];
      if (target === undefined) return;
      this.select(this.order.at(target) ?? "output");
      element(`tab-${this.current}`).focus();
    };
    this.show();
  }

  select(tab: Tab): void {
    this.current = tab;
    this.show();
    this.onSelect();
  }

  private show(): void {
    for (const tab of this.order)
      Object.assign(element(`tab-${tab}`), {
        ariaSelected: String(tab === this.current),
        tabIndex: tab === this.current ? 0 : -1,
      });
    element("panel").setAttribute("aria-labelledby", `tab-${this.current}`);
    element("output").hidden = this.current !== "output";
    element("stage").hidden = this.current === "output";
  }
}

export function setStatus(state: "busy" | "idle" | "failed", text: string): void {
  element("status").dataset.state = state;
  element("status").textContent = text;
}

const duration = (milliseconds: number): string =>
  milliseconds < 1000 ? `${Math.max(1, Math.round(milliseconds))} ms` : `${(milliseconds / 1000).toFixed(1)} s`;

export function showCompileFigures({ wasm, timings }: CompileResult): void {
  const size = wasm?.length ?? 0;
  element("figures").hidden = !wasm;
  element("size").textContent = size < 1000 ? `${size} B` : `${(size / 1000).toFixed(1)} kB`;
  element("compile-time").textContent = duration(timings.reduce((sum, { milliseconds }) => sum + milliseconds, 0));
  element("run-time").textContent = "–";
  const bars = (wasm ? timings : []).map(({ stage, milliseconds }) => {
    const bar = Object.assign(document.createElement("li"), { textContent: `${stage} ${duration(milliseconds)}` });
    bar.style.flexGrow = String(milliseconds);
    return bar;
  });
  element("timings").replaceChildren(...bars);
}

export function showRunTime(milliseconds: number): void {
  element("run-time").textContent = duration(milliseconds);
}
