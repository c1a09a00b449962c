import { type ExtensionContext, workspace } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";

/** The ids that VS Code and the usual extensions give them. */
const LISPS = ["clojure", "scheme", "racket", "lisp", "commonlisp", "emacs-lisp", "fennel", "janet", "wat"];

let client: LanguageClient | undefined;
/** Restarts run one after another, or two quick changes of settings would leave two servers. */
let restarted: Promise<void> = Promise.resolve();

export function activate(context: ExtensionContext): void {
  const restart = (): void => {
    restarted = deactivate().then(() => start(context.asAbsolutePath("dist/server.js")));
  };
  context.subscriptions.push(
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("dsel") && restart()),
  );
  restart();
}

export async function deactivate(): Promise<void> {
  // The client has already told the user if it could not start.
  await restarted.then(() => client?.dispose()).catch(() => {});
}

function start(module: string): Promise<void> {
  const settings = workspace.getConfiguration("dsel");
  const mode = settings.get("xml") === "off" ? undefined : settings.get("xml");
  const languages = ["dsel", "tlisp", "llm", ...(mode ? ["xml"] : []), ...(settings.get("lisp") ? LISPS : [])];
  client = new LanguageClient(
    "dsel",
    "DSEL",
    { module, transport: TransportKind.stdio },
    {
      documentSelector: languages.map((language) => ({ language })),
      initializationOptions: { lineWidth: settings.get("lineWidth"), tagCase: settings.get("tagCase"), mode },
    },
  );
  return client.start();
}
