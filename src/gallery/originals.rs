//! The bytes of the downloads that an entry's page does not hold as text. A page that is opened from
//! `file://` can save only what a script hands to it.

use serde_json::Value;

use super::output::File;

/// Adds `originals.js`, if there are `attachments` or the file is not just its `source` in UTF-8.
/// Returns the names in it.
pub(super) fn add(files: &mut Vec<File>, source: &str, attachments: &[String]) -> Vec<String> {
    let is_needed = |file: &&File| match &*file.path {
        // HTML cannot hold a NUL.
        "DESIGN.md" => file.bytes != source.as_bytes() || source.contains('\0'),
        _ => attachments.contains(&file.path),
    };
    let originals = files.iter().filter(is_needed).map(|file| {
        let one_character_a_byte = file.bytes.iter().copied().map(char::from);
        let bytes = String::from_iter(one_character_a_byte);
        (file.path.clone(), Value::from(bytes))
    });
    let originals = serde_json::Map::from_iter(originals);
    let names = Vec::from_iter(originals.keys().cloned());
    if !names.is_empty() {
        let script = format!("receiveOriginals({});\n", Value::from(originals));
        files.push(File::text("originals.js", script));
    }
    names
}
