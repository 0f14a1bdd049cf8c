import { report } from "../kernels/report.mjs";

function digitSum(base, exponent) {
  const text = String(base ** exponent);
  let sum = 0;
  for (let i = 0; i < text.length; i++) sum += text.charCodeAt(i) - 48;
  return sum;
}

report(() => digitSum(3n, 2_000_000n));
