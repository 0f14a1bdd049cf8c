import { report } from "./report.mjs";

function lookAndSay(text) {
  const parts = [];
  let previous = text[0];
  let run = 0;
  for (let i = 0; i < text.length; i++, run++) {
    if (text[i] === previous) continue;
    parts.push(run, previous);
    previous = text[i];
    run = 0;
  }
  parts.push(run, previous);
  return parts.join("");
}

report(() => {
  let text = "1";
  for (let i = 0; i < 58; i++) text = lookAndSay(text);
  let count = 0;
  for (let i = 0; i < text.length; i++) if (text[i] === "1") count++;
  return count;
});
