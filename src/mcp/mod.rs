//! The MCP server. This file has the protocol, and `tools` the tools.

mod audit;
mod brief;
mod call;
mod edit;
mod exports;
mod gallery;
mod tools;

use std::path::PathBuf;

use rmcp::model::{
    CallToolRequestParams, CallToolResponse, CallToolResult, ContentBlock, Implementation,
    ListToolsResult, PaginatedRequestParams, ServerCapabilities, ServerConfig, Tool,
    ToolAnnotations,
};
use rmcp::service::RequestContext;
use rmcp::{ErrorData, RoleServer, ServerHandler, ServiceExt};
use serde_json::{Map, Value, json};

use crate::base::diagnostic::code;
use crate::base::error::{Error, Result};
use crate::workbench::catch_panic;
use tools::{TOOLS, ToolDefinition};

const INSTRUCTIONS: &str = "This project's look is in its DESIGN.md. Call get_design before you write UI, \
    find_token in place of writing a color or a size, and check on the files that you change.";

/// Where the tools look. Each path is absolute, and nothing is kept between calls.
pub(crate) struct Server {
    pub working_dir: PathBuf,
    pub gallery: Option<PathBuf>,
    pub named_config: Option<PathBuf>,
}

impl Server {
    /// Serves one client on standard input and output, until it leaves.
    pub fn run(self) -> Result<()> {
        let failed = |error: &dyn std::fmt::Display| {
            Error::new(format!("the MCP connection failed: {error}"))
        };
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_time()
            .build()
            .map_err(|error| failed(&error))?;
        let outcome = runtime.block_on(async {
            let service = self
                .serve(rmcp::transport::stdio())
                .await
                .map_err(|error| failed(&error))?;
            service
                .waiting()
                .await
                .map(drop)
                .map_err(|error| failed(&error))
        });
        // A read of standard input may never return.
        runtime.shutdown_background();
        outcome
    }
}

impl ServerHandler for Server {
    fn get_info(&self) -> ServerConfig {
        ServerConfig::new(ServerCapabilities::builder().enable_tools().build())
            .with_server_info(Implementation::new("designmd", env!("CARGO_PKG_VERSION")))
            .with_instructions(INSTRUCTIONS)
    }

    async fn list_tools(
        &self,
        _: Option<PaginatedRequestParams>,
        _: RequestContext<RoleServer>,
    ) -> std::result::Result<ListToolsResult, ErrorData> {
        Ok(ListToolsResult::with_all_items(
            TOOLS.iter().map(describe).collect(),
        ))
    }

    async fn call_tool(
        &self,
        request: CallToolRequestParams,
        _: RequestContext<RoleServer>,
    ) -> std::result::Result<CallToolResponse, ErrorData> {
        let tool = TOOLS.iter().find(|tool| tool.name == request.name);
        let tool = tool.ok_or_else(|| {
            ErrorData::invalid_params(format!("there is no tool {}", code(&request.name)), None)
        })?;
        let result = match catch_panic(|| tool.call(self, request.arguments.unwrap_or_default())) {
            Ok(texts) => {
                CallToolResult::success(texts.into_iter().map(ContentBlock::text).collect())
            }
            Err(error) => CallToolResult::error(vec![ContentBlock::text(error.to_string())]),
        };
        Ok(result.into())
    }
}

fn describe(tool: &ToolDefinition) -> Tool {
    let properties = tool.arguments.iter().map(|&(name, description)| {
        let schema = match name {
            "paths" => {
                json!({"type": "array", "items": {"type": "string"}, "description": description})
            }
            _ if tools::FLAGS.contains(&name) => {
                json!({"type": "boolean", "description": description})
            }
            _ => json!({"type": "string", "description": description}),
        };
        (name.to_owned(), schema)
    });
    let mut schema = Map::new();
    schema.insert("type".into(), json!("object"));
    schema.insert("properties".into(), Value::Object(properties.collect()));
    schema.insert("required".into(), json!(tool.required));
    Tool::new(tool.name, tool.description, schema)
        .with_annotations(ToolAnnotations::new().read_only(true).open_world(false))
}
