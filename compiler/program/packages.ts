// Finds the local packages that `using` and `import` name.
import { Unsupported } from "../diagnostics/diagnostic.js";
import { type Expr, isExpr, isName, type Name, type Node, namesIn } from "../syntax/ast.js";

export interface SourceFile {
  readonly file: string;
  readonly text: string;
}

export interface PackageOptions {
  /** Finds the file that `include(path)` in the file `from` means. It throws if there is none. */
  readonly include?: (path: string, from: string) => SourceFile;
  /** A package's own folder, or a folder of packages. It is searched first. */
  readonly project?: string;
  /** Folders of packages, like Julia's `LOAD_PATH`. */
  readonly loadPath?: readonly string[];
}

export class PackageFinder {
  readonly loadPath: string[];

  constructor(private readonly options: PackageOptions) {
    const { project, loadPath = [] } = options;
    this.loadPath = [...(project === undefined ? [] : [project]), ...loadPath];
  }

  /** The package's entry file. */
  find({ name, span }: Name): SourceFile {
    const layouts = [`src/${name}.jl`, `${name}/src/${name}.jl`, `${name}.jl/src/${name}.jl`, `${name}.jl`];
    const places = this.loadPath.flatMap((folder) => layouts.map((layout) => `${folder.replace(/\/$/, "")}/${layout}`));
    for (const place of places) {
      try {
        const found = this.options.include?.(place, "");
        if (found) return found;
      } catch {
        // The next place may have it.
      }
    }
    const error = new Unsupported(name, span);
    error.message =
      `the package \`${name}\` was not found: it is not in jlwasm's standard library, and ` +
      (places.length > 0
        ? `none of these files exists: ${places.join(", ")}`
        : "no folder was given with --project or JULIA_LOAD_PATH");
    throw error;
  }
}

// using A.B, .C  =>  A        import D: e  =>  D
export function packagesNamedBy(node: Node): Name[] {
  if (!isExpr(node, "using", "import")) return [];
  return node.args.map((item) => namesIn(item)[0]).filter(({ name }) => name !== "." && name !== "Main");
}

// push!(LOAD_PATH, folder)
export const extendsLoadPath = (node: Node): boolean =>
  isExpr(node, "call") &&
  (isName(node.args[0], "push!") || isName(node.args[0], "pushfirst!")) &&
  isName(node.args[1], "LOAD_PATH");

/** The text of a path that is known before the program runs. `here` stands for `@__DIR__`. */
export function constantPath(node: Node, here: string, constant: (node: Node) => string): string {
  const parts = (nodes: readonly Node[]): string[] => nodes.map((part) => constantPath(part, here, constant));
  if (isExpr(node, "string")) return parts(node.args).join("");
  const [callee, ...args] = isExpr(node, "call") ? (node as Expr).args : [];
  switch (callee?.kind === "name" && callee.name) {
    case "source_directory":
      return here;
    case "pwd":
      return ".";
    case "*":
      return parts(args).join("");
    case "joinpath":
    case "normpath":
    case "abspath":
      return parts(args).reduce((path, part) => (part.startsWith("/") ? part : `${path}/${part}`));
    case "dirname":
      return isExpr(args[0], "call") && isName(args[0].args[0], "source_file") ? here : `${parts(args)[0]}/..`;
    default:
      return constant(node);
  }
}
