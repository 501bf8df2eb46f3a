//! The client's capabilities, and the server's in return.

use serde_json::{Value, json};

use super::actions;

/// Each is false unless the client declares it.
#[derive(Clone, Copy, Default)]
pub(super) struct ClientCapabilities {
    pub prefers_markdown: bool,
    pub takes_nested_symbols: bool,
    /// Code actions with edits, and not only commands.
    takes_action_literals: bool,
    prepares_renames: bool,
}

impl ClientCapabilities {
    /// From the parameters of `initialize`.
    pub fn new(params: &Value) -> Self {
        let declared = &params["capabilities"]["textDocument"];
        Self {
            prefers_markdown: declared["hover"]["contentFormat"][0] == "markdown",
            takes_nested_symbols: declared["documentSymbol"]["hierarchicalDocumentSymbolSupport"]
                == true,
            takes_action_literals: declared["codeAction"]["codeActionLiteralSupport"].is_object(),
            prepares_renames: declared["rename"]["prepareSupport"] == true,
        }
    }

    /// The result of `initialize`.
    pub fn initialize_result(self) -> Value {
        const WHOLE_TEXT: u8 = 1;
        let actions = match self.takes_action_literals {
            true => json!({"codeActionKinds": ["quickfix", actions::REWRITE, actions::FIX_ALL]}),
            false => json!(false),
        };
        let rename = match self.prepares_renames {
            true => json!({"prepareProvider": true}),
            false => json!(true),
        };
        json!({
            "serverInfo": {"name": "designmd", "version": env!("CARGO_PKG_VERSION")},
            "capabilities": {
                "textDocumentSync": {"openClose": true, "change": WHOLE_TEXT, "save": true},
                "codeActionProvider": actions,
                "colorProvider": true,
                "completionProvider": {"triggerCharacters": ["{", "."]},
                "definitionProvider": true,
                "documentSymbolProvider": {"label": "designmd"},
                "hoverProvider": true,
                "referencesProvider": true,
                "renameProvider": rename,
            },
        })
    }
}
