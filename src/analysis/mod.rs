//! What a design means: the questions that lint, export, check and the gallery all ask.

pub(crate) mod bans;
pub(crate) mod components;
pub(crate) mod controls;
pub(crate) mod explanation;
pub(crate) mod fonts;
pub(crate) mod guidelines;
pub(crate) mod mentions;
pub(crate) mod pairs;
pub(crate) mod restrictions;
pub(crate) mod roles;
pub(crate) mod sections;
pub(crate) mod shadcn;
pub(crate) mod symbols;
pub(crate) mod themes;
pub(crate) mod title;
pub(crate) mod twins;
