// The shortest digits that identify a float, which JavaScript already knows how to find.
import type { HostArea } from "./context.js";

/** `exponential` is JavaScript's form, such as 1.5e+3. Julia writes plain digits from 0.0001 up to 100000.0. */
function juliaForm(exponential: string): string {
  const [mantissa, exponent] = exponential.split("e");
  const power = Number(exponent);
  const pointed = (text: string): string => (text.includes(".") ? text : `${text}.0`);
  return power < -4 || power > 5 ? `${pointed(mantissa)}e${power}` : pointed(String(Number(exponential)));
}

function shortestSingle(value: number): string {
  let decimals = 0;
  while (Math.fround(Number(value.toExponential(decimals))) !== value) decimals++;
  return value.toExponential(decimals);
}

/** Both take a finite value that is not negative. */
export const floatFunctions: HostArea = (context) => ({
  format_float64: (value: number) => context.reply(juliaForm(value.toExponential())),
  format_float32: (value: number) => context.reply(juliaForm(shortestSingle(value))),
});
