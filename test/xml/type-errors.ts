import { fileURLToPath } from "node:url";
import ts from "typescript";

/** What the compiler says of a program that stands in this folder. */
export function typeErrors(source) {
  const file = fileURLToPath(new URL("program.ts", import.meta.url)).replaceAll("\\", "/");
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson({ ...config.compilerOptions, types: [] }, ".");
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (name === file ? source : ts.sys.readFile(name));
  const program = ts.createProgram([file], options, host);
  return ts.formatDiagnostics(ts.getPreEmitDiagnostics(program, program.getSourceFile(file)), host);
}
