/** The build reads a Julia file as text. */
declare module "*.jl" {
  const source: string;
  export default source;
}
