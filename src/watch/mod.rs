//! File events, and the server that keeps an open page current.

pub(crate) mod events;
pub(crate) mod server;
