//! What a token is, where it is defined and used, and its renaming.

use std::path::Path;

use gen_lsp_types::{
    Hover, Location, MarkupContent, MarkupKind, Range, ReferenceParams, RenameParams,
    TextDocumentPositionParams as Place, WorkspaceEdit,
};
use serde_json::{Value, json};

use super::positions::Positions;
use super::server::Server;
use crate::analysis::symbols::Symbols;
use crate::base::error::{Error, Result};
use crate::base::span::Span;
use crate::check::Code;
use crate::check::names;
use crate::edit::rename;
use crate::project::discover;
use crate::tokens::{Design, TokenId};
use crate::workbench::description;
use crate::workbench::rename::RelatedDesign;

/// The token under the cursor.
struct Target {
    design: Design,
    id: TokenId,
    /// What names it there.
    range: Range,
}

fn in_design(server: &mut Server, place: &Place) -> Result<Option<Target>> {
    Ok(server.design(&place.text_document.uri)?.and_then(|design| {
        let positions = Positions::new(&design.text);
        let (id, span) = Symbols::of(&design).at(positions.offset(place.position))?;
        Some(Target {
            range: positions.range(span),
            id,
            design,
        })
    }))
}

fn in_code(code: &Code<'_>, path: &Path, place: &Place) -> Option<Target> {
    let (index, file) = code.themes.wanted().find(|(_, file)| file.path == path)?;
    let design = &code.designs.all[*code.designs.by_file.get(&index)?];
    let positions = Positions::new(&file.text);
    let (token, span) = names::token_at(
        positions.offset(place.position),
        file,
        &code.themes.of(index),
        design,
    )?;
    let id = Symbols::of(design).with_path(token)?.clone();
    Some(Target {
        design: design.clone(),
        id,
        range: positions.range(span),
    })
}

fn in_design_or_code(server: &mut Server, place: &Place) -> Result<Option<Target>> {
    match server.focus(&place.text_document.uri) {
        Some(path) if !discover::is_markdown(&path) => Ok(server
            .with_code(&path, |code| in_code(code, &path, place))?
            .flatten()),
        _ => in_design(server, place),
    }
}

fn locate(server: &Server, design: &Design, span: Span) -> Option<Location> {
    let file = design
        .parent_at(span)
        .map_or(&design.file_name, |parent| &parent.name);
    Some(Location::new(
        server.uri(Path::new(file))?,
        Positions::new(design.text_at(span)).range(span),
    ))
}

pub(super) fn hover(server: &mut Server, place: Place) -> Result<Option<Hover>> {
    let (Some(Target { design, id, range }), Some(path)) = (
        in_design_or_code(server, &place)?,
        server.focus(&place.text_document.uri),
    ) else {
        return Ok(None);
    };
    let level = server.workbench(&path)?.0.config.settings.level;
    Ok(Symbols::of(&design).definition(&id).map(|definition| {
        let text = description::lines(&design, &id, definition, level).join("\n");
        let contents = if server.client.prefers_markdown {
            MarkupContent::new(MarkupKind::Markdown, fenced(&text))
        } else {
            MarkupContent::new(MarkupKind::PlainText, text)
        };
        Hover {
            contents: contents.into(),
            range: Some(range),
        }
    }))
}

/// In a fence that it cannot close, the author's text stays text.
fn fenced(text: &str) -> String {
    let longest_run = text.split(|c| c != '`').map(str::len).max();
    let fence = "`".repeat(longest_run.unwrap_or_default() + "```".len());
    format!("{fence}text\n{text}\n{fence}")
}

pub(super) fn definition(server: &mut Server, place: Place) -> Result<Option<Location>> {
    match in_design_or_code(server, &place)? {
        Some(Target { design, id, .. }) => Ok(Symbols::of(&design)
            .definition(&id)
            .and_then(|found| locate(server, &design, found.key_span))),
        None => Ok(server
            .design(&place.text_document.uri)?
            .and_then(|design| extended_file(server, &design, &place))),
    }
}

/// The file that `extends` names, when the cursor is on that.
fn extended_file(server: &Server, design: &Design, place: &Place) -> Option<Location> {
    let positions = Positions::new(&design.text);
    let line = design.text.lines().nth(place.position.line as usize)?;
    let is_on_it = line.starts_with("extends:")
        && design
            .layout
            .yaml?
            .range()
            .contains(&positions.offset(place.position));
    let parent = design.parents.first().filter(|_| is_on_it)?;
    locate(server, design, parent.text.as_ref()?.span_at(0))
}

fn related_designs(
    server: &mut Server,
    place: &Place,
    target: &Target,
) -> Result<Vec<RelatedDesign>> {
    let Some(path) = server.focus(&place.text_document.uri) else {
        return Ok(Vec::new());
    };
    let (workbench, documents) = server.workbench(&path)?;
    Ok(workbench.related_designs(&target.design, &target.id, documents))
}

pub(super) fn references(server: &mut Server, params: ReferenceParams) -> Result<Vec<Location>> {
    let place = &params.text_document_position_params;
    let Some(target) = in_design(server, place)? else {
        return Ok(Vec::new());
    };
    let mut locations = Vec::new();
    for member in related_designs(server, place, &target)? {
        let keys = member
            .keys(&target.id)
            .filter(|_| params.context.include_declaration);
        let positions = Positions::new(&member.design.text);
        let uri = server.uri(&member.path);
        locations.extend(
            keys.chain(member.references(&target.id))
                .filter_map(|span| Some(Location::new(uri.clone()?, positions.range(span)))),
        );
    }
    Ok(locations)
}

pub(super) fn prepare_rename(server: &mut Server, place: Place) -> Result<Option<Value>> {
    let Some(target) = in_design(server, &place)? else {
        return Ok(None);
    };
    Ok(Some(
        json!({"range": target.range, "placeholder": rename::key_of(&target.design, &target.id)?}),
    ))
}

pub(super) fn rename(server: &mut Server, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
    let place = &params.text_document_position_params;
    let Some(target) = in_design(server, place)? else {
        return Ok(None);
    };
    let Some(path) = server.focus(&place.text_document.uri) else {
        return Ok(None);
    };
    let (workbench, documents) = server.workbench(&path)?;
    let changes = workbench
        .rename(
            &target.design,
            &target.id,
            params.new_name.trim(),
            documents,
        )?
        .into_iter()
        .map(|(member, edits)| {
            let uri = server
                .uri(&member.path)
                .ok_or_else(|| Error::new(format!("{} has no URI", member.design.file_name)))?;
            let positions = Positions::new(&member.design.text);
            Ok((
                uri,
                edits
                    .iter()
                    .map(|edit| positions.edit(edit))
                    .collect::<Vec<_>>(),
            ))
        });
    let mut changes: std::collections::HashMap<_, _> = changes.collect::<Result<_>>()?;
    changes.retain(|_, edits| !edits.is_empty());
    Ok(Some(WorkspaceEdit {
        changes: Some(changes),
        ..Default::default()
    }))
}
