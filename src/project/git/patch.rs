//! The difference between two texts, as `git apply` and `patch` read it.

use git2::{DiffOptions, Patch};

use crate::base::error::{Error, Result};

/// A unified diff of the file `name`. It needs no repository.
pub(crate) fn patch(name: &str, before: &str, after: &str) -> Result<String> {
    let hunks = hunks(before, after)
        .map_err(|error| Error::new(format!("cannot compare {name}: {}", error.message())))?;
    if hunks.is_empty() {
        return Ok(hunks);
    }
    Ok(format!("--- a/{name}\n+++ b/{name}\n{hunks}"))
}

fn hunks(before: &str, after: &str) -> std::result::Result<String, git2::Error> {
    let mut options = DiffOptions::new();
    let options = Some(options.force_text(true));
    let mut patch = Patch::from_buffers(before.as_bytes(), None, after.as_bytes(), None, options)?;

    let mut hunks = String::new();
    patch.print(&mut |_, _, line| {
        let content = String::from_utf8_lossy(line.content());
        match line.origin() {
            // Git's own header quotes a name that is not ASCII.
            'F' => {}
            // After the ranges, git guesses at the name of a C function.
            'H' => hunks.extend(content.split_inclusive("@@").take(2).chain(["\n"])),
            mark @ (' ' | '-' | '+') => hunks.extend([mark.encode_utf8(&mut [0]), &*content]),
            _ => hunks.push_str(&content),
        }
        true
    })?;
    Ok(hunks)
}

#[cfg(test)]
mod tests {
    use super::patch;

    #[test]
    fn a_patch_has_three_lines_of_context_and_keeps_line_endings() {
        assert_eq!(
            patch("é.md", "a\nb\nc\nd\ne\r\nf", "a\nb\nc\nd\nE\r\nf").unwrap(),
            "--- a/é.md\n+++ b/é.md\n@@ -2,5 +2,5 @@\n b\n c\n d\n-e\r\n+E\r\n f\n\\ No newline at end of file\n"
        );
        assert_eq!(patch("a.md", "a\n", "a\n").unwrap(), "");
    }
}
