//! Results go to stdout, and notes and errors to stderr.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use anstyle::{AnsiColor, Style};

use crate::base::error::{Error, Result};
use crate::base::text::{is_control, printable};

fn is_interactive() -> bool {
    io::stdout().is_terminal()
}

/// The format of a command that is given none: text for a person, and JSON for a script.
pub(super) fn text_or_json<F>(text: F, json: F) -> F {
    if is_interactive() { text } else { json }
}

/// Prints a result as it is, except that a terminal is spared any control characters in it.
pub(super) fn print(text: &str) -> Result<()> {
    if is_interactive() {
        return write(
            io::stdout().lock(),
            &text.replace(|c| is_control(c) && !c.is_ascii_whitespace(), "\u{fffd}"),
        );
    }
    write(io::stdout().lock(), text)
}

/// Prints text with ANSI styles, which go when stdout is no terminal or `NO_COLOR` is set.
pub(super) fn print_styled(text: &str) -> Result<()> {
    write(anstream::stdout().lock(), text)
}

fn write(mut stream: impl Write, text: &str) -> Result<()> {
    match stream
        .write_all(text.as_bytes())
        .and_then(|()| stream.flush())
    {
        // A reader such as `head` has seen all that it wants.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::io("write", Path::new("the output"), &error))
        }
        _ => Ok(()),
    }
}

/// Whether someone is there to read a question and to answer it.
pub(super) fn can_ask() -> bool {
    is_interactive() && io::stdin().is_terminal()
}

/// Any answer but yes is no.
pub(super) fn confirm(question: &str) -> Result<bool> {
    print(&format!("{question} [y/N] "))?;
    let answer = io::stdin().lines().next().and_then(io::Result::ok);
    Ok(answer.is_some_and(|own| ["y", "yes"].contains(&&*own.trim().to_lowercase())))
}

pub(super) fn error(message: &impl Display) {
    labelled(AnsiColor::Red.on_default().bold(), "error: ", message);
}

pub(super) fn warning(message: &impl Display) {
    labelled(AnsiColor::Yellow.on_default().bold(), "warning: ", message);
}

pub(super) fn note(message: &impl Display) {
    labelled(Style::new().bold(), "note: ", message);
}

pub(super) fn status(message: &impl Display) {
    labelled(Style::new(), "", message);
}

fn labelled(style: Style, label: &str, message: &impl Display) {
    let line = format!(
        "{style}{label}{style:#}{}\n",
        printable(&message.to_string())
    );
    // With stderr gone there is nowhere left to complain.
    let _ = anstream::stderr().write_all(line.as_bytes());
}
