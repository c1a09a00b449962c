//! Zed starts a language server only through an extension's code. This is all of that code.

use zed_extension_api::{self as zed, Command, LanguageServerId, Result, Worktree};

struct Dsel;

impl zed::Extension for Dsel {
    fn new() -> Self {
        Dsel
    }

    fn language_server_command(
        &mut self,
        _: &LanguageServerId,
        worktree: &Worktree,
    ) -> Result<Command> {
        let command = worktree
            .which("dsel")
            .ok_or("Put the dsel command on PATH to get diagnostics.")?;
        Ok(Command {
            command,
            args: vec!["lsp".into()],
            env: worktree.shell_env(),
        })
    }
}

zed::register_extension!(Dsel);
