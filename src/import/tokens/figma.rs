//! Figma's variables, as its API and the usual export plugins give them. Figma's own export is DTCG,
//! with a file for each mode.

use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use indexmap::IndexMap;
use serde_json::{Map, Value};

use super::documents::{Document, Documents};
use super::layer;
use super::plan::{Choice, Plan};
use crate::base::error::Result;

/// A collection's tree of tokens in each of its modes.
#[derive(Default)]
struct Collection {
    modes: IndexMap<String, Value>,
    default: Option<String>,
}

type Collections = IndexMap<String, Collection>;

pub(super) fn mode_name(document: &Document) -> Option<&str> {
    let name = document.json["$extensions"]["com.figma.modeName"].as_str();
    name.filter(|name| super::plan::mode_in(name).is_some())
}

/// Says whether the document is Figma's.
pub(super) fn add(document: &Rc<Document>, documents: &Documents, plan: &mut Plan) -> Result<bool> {
    let root = &document.json;
    let mut all = [from_api, from_lists, from_trees]
        .into_iter()
        .map(|read| read(root));
    let Some(collections) = all.find(|found| !found.is_empty()) else {
        return Ok(false);
    };

    for (name, collection) in collections {
        let mut choices = Vec::new();
        for (mode, tree) in collection.modes {
            let layers = vec![plan.keep(layer::read(&name, &tree, document, documents)?)];
            choices.push(Choice { name: mode, layers });
        }
        plan.choose(
            &format!("the collection `{name}`"),
            &choices,
            collection.default.as_deref(),
        );
    }
    Ok(true)
}

/// The items of a list, or the values of a map by id.
fn items(node: &Value) -> impl Iterator<Item = &Value> + Clone {
    let listed = node.as_array().into_iter().flatten();
    listed.chain(node.as_object().into_iter().flat_map(Map::values))
}

fn text(node: &Value) -> &str {
    node.as_str().unwrap_or_default()
}

/// `name` has a slash between its groups, and `variable` gives the type, scopes and description.
fn insert(tree: &mut Value, name: &str, value: Value, variable: &Value) {
    let kind = variable["resolvedType"]
        .as_str()
        .or(variable["type"].as_str());
    let keys = name
        .split('/')
        .map(|key| key.trim().trim_start_matches('$'))
        .take(crate::base::limits::NESTING);
    let node = keys.fold(tree, |node, key| &mut node[key]);
    node["$type"] = kind.map(str::to_lowercase).into();
    node["$value"] = value;
    node["$scopes"] = variable["scopes"].clone();
    node["$description"] = variable["description"].clone();
}

fn alias(name: &str) -> Value {
    let keys: Vec<_> = name.split('/').map(str::trim).collect();
    format!("{{{}}}", keys.join(".")).into()
}

/// Variables with `valuesByMode`, and aliases by id.
fn from_api(root: &Value) -> Collections {
    let root = root.get("meta").unwrap_or(root);
    let stated: Vec<_> = ["variableCollections", "collections"]
        .iter()
        .flat_map(|key| items(&root[key]))
        .chain([root])
        .collect();
    let listed = stated
        .iter()
        .flat_map(|&owner| items(&owner["variables"]).map(move |each| (owner, each)));
    let variables: Vec<_> = listed
        .chain(
            root.as_array()
                .into_iter()
                .flatten()
                .map(|each| (root, each)),
        )
        .filter(|(_, each)| {
            each["valuesByMode"].is_object() && each["deletedButReferenced"] != true
        })
        .map(|(owner, each)| {
            let id = each.get("variableCollectionId");
            (
                stated
                    .iter()
                    .copied()
                    .find(|other| id.is_some() && other.get("id") == id)
                    .unwrap_or(owner),
                each,
            )
        })
        .collect();

    // Two collections may each have a variable of one name.
    let mut taken = HashSet::default();
    let name_of = |(collection, variable): &(&Value, &Value)| {
        let own = text(&variable["name"]).to_owned();
        if taken.insert(own.clone()) {
            own
        } else {
            format!("{}/{own}", text(&collection["name"]))
        }
    };
    let names: Vec<_> = variables.iter().map(name_of).collect();
    let by_id: HashMap<_, _> = variables
        .iter()
        .map(|(_, each)| text(&each["id"]))
        .zip(&names)
        .collect();

    let mut collections = Collections::new();
    for ((stated, variable), name) in variables.iter().zip(&names) {
        let modes = variable["valuesByMode"].as_object().into_iter().flatten();
        let ids = || {
            modes
                .clone()
                .map(|(id, _)| id.as_str())
                .collect::<Vec<_>>()
                .join(" ")
        };
        let collection = collections
            .entry(stated["name"].as_str().map_or_else(ids, str::to_owned))
            .or_default();
        collection.default = stated["defaultModeId"]
            .as_str()
            .map(|id| mode_by_id(stated, id));
        for (id, value) in modes {
            let target = (value["type"] == "VARIABLE_ALIAS").then(|| text(&value["id"]));
            let value = target.map_or_else(
                || value.clone(),
                |id| alias(by_id.get(id).map_or(id, |name| name)),
            );
            insert(
                collection.modes.entry(mode_by_id(stated, id)).or_default(),
                name,
                value,
                variable,
            );
        }
    }
    collections
}

fn mode_by_id(collection: &Value, id: &str) -> String {
    let modes = &collection["modes"];
    let listed =
        || items(modes).find(|mode| mode["modeId"] == id || mode["id"] == id)?["name"].as_str();
    modes[id].as_str().or_else(listed).unwrap_or(id).to_owned()
}

/// `collections[].modes[].variables[]`, with aliases by name.
fn from_lists(root: &Value) -> Collections {
    let mut collections = Collections::new();
    for stated in items(&root["collections"]) {
        for mode in items(&stated["modes"]) {
            for variable in items(&mode["variables"]) {
                let collection: &mut Collection = collections
                    .entry(text(&stated["name"]).to_owned())
                    .or_default();
                let tree = collection
                    .modes
                    .entry(text(&mode["name"]).to_owned())
                    .or_default();
                let value = match &variable["value"] {
                    value if variable["isAlias"] == true => alias(text(&value["name"])),
                    value => value.get("effects").unwrap_or(value).clone(),
                };
                insert(tree, text(&variable["name"]), value, variable);
            }
        }
    }
    collections
}

/// `[{COLLECTION: {modes: {MODE: TREE}}}]`.
fn from_trees(root: &Value) -> Collections {
    let named = root
        .as_array()
        .into_iter()
        .flatten()
        .filter_map(Value::as_object)
        .flatten();
    let collections = named.filter_map(|(name, stated)| {
        let modes = stated["modes"].as_object()?.clone().into_iter().collect();
        Some((
            name.clone(),
            Collection {
                modes,
                default: None,
            },
        ))
    });
    collections.collect()
}
