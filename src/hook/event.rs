//! What a coding agent says that it has edited.

use std::path::PathBuf;

use serde_json::Value;

const PATH_KEYS: [&str; 3] = ["file_path", "filePath", "path"];
/// What starts a file's part of a patch: in an `apply_patch` envelope, and in a unified diff.
const FILE_MARKS: [&str; 4] = [
    "*** Update File: ",
    "*** Add File: ",
    "*** Move to: ",
    "+++ ",
];

#[derive(Debug, PartialEq)]
pub(super) struct EditedFile {
    pub path: PathBuf,
    /// In the order in which they were made. Empty when the event does not say.
    replacements: Vec<Replacement>,
}

#[derive(Debug, Default, PartialEq)]
struct Replacement {
    old: String,
    new: String,
    is_everywhere: bool,
}

pub(super) fn edited_files(event: &Value) -> Vec<EditedFile> {
    let input = &event["tool_input"];
    let named = [input, event].into_iter().find_map(|holder| {
        let path = PATH_KEYS.iter().find_map(|key| holder[key].as_str())?;
        let edits = holder["edits"]
            .as_array()
            .map_or(std::slice::from_ref(holder), Vec::as_slice);
        Some(EditedFile {
            path: path.into(),
            replacements: edits.iter().filter_map(replacement).collect(),
        })
    });
    named.map_or_else(
        || texts(input).into_iter().flat_map(in_patch).collect(),
        |file| vec![file],
    )
}

fn replacement(edit: &Value) -> Option<Replacement> {
    Some(Replacement {
        old: edit["old_string"].as_str()?.to_owned(),
        new: edit["new_string"].as_str()?.to_owned(),
        is_everywhere: edit["replace_all"] == true || edit["allow_multiple"] == true,
    })
}

/// Agents differ in which argument holds a patch.
fn texts(value: &Value) -> Vec<&str> {
    match value {
        Value::String(text) => vec![text],
        Value::Array(items) => items.iter().flat_map(texts).collect(),
        Value::Object(fields) => fields.values().flat_map(texts).collect(),
        _ => Vec::new(),
    }
}

fn in_patch(patch: &str) -> Vec<EditedFile> {
    let mut files: Vec<EditedFile> = Vec::new();
    for line in patch.lines() {
        if let Some(path) = FILE_MARKS.iter().find_map(|mark| line.strip_prefix(mark)) {
            let path = path.split('\t').next().unwrap_or(path).trim();
            let path = path
                .strip_prefix("b/")
                .filter(|_| line.starts_with('+'))
                .unwrap_or(path);
            files.push(EditedFile {
                path: path.into(),
                replacements: vec![Replacement::default()],
            });
        } else if let Some(file) = files.last_mut().filter(|_| !line.starts_with("--- ")) {
            file.add_line(line);
        }
    }
    files
}

impl EditedFile {
    fn add_line(&mut self, line: &str) {
        match (line.split_at_checked(1), self.replacements.last_mut()) {
            (Some(("@", _)), _) => self.replacements.push(Replacement::default()),
            (Some((mark @ (" " | "-" | "+"), content)), Some(hunk)) => {
                let sides = [("+", &mut hunk.old), ("-", &mut hunk.new)];
                sides
                    .into_iter()
                    .filter(|(other, _)| *other != mark)
                    .for_each(|(_, side)| side.extend([content, "\n"]));
            }
            _ => {}
        }
    }

    /// The text before the edit, given the text now. `None` where the event does not tell.
    pub fn undo(&self, text: &str) -> Option<String> {
        let mut made = self
            .replacements
            .iter()
            .rev()
            .filter(|each| each.old != each.new)
            .peekable();
        made.peek()?;
        made.try_fold(
            text.replace("\r\n", "\n"),
            |text,
             Replacement {
                 old,
                 new,
                 is_everywhere,
             }| {
                let (old, new) = (old.replace("\r\n", "\n"), new.replace("\r\n", "\n"));
                let (old, new) = (
                    old.strip_suffix('\n').unwrap_or(&old),
                    new.strip_suffix('\n').unwrap_or(&new),
                );
                let times = if *is_everywhere { usize::MAX } else { 1 };
                match new {
                    // Nothing tells where a deleted text was.
                    "" => Some(text),
                    _ => text.contains(new).then(|| text.replacen(new, old, times)),
                }
            },
        )
    }

    /// Whether it removes text without saying from where.
    pub fn has_a_deletion(&self) -> bool {
        self.replacements
            .iter()
            .any(|each| each.new.is_empty() && !each.old.is_empty())
    }
}
