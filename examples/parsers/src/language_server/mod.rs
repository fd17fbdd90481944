//! A language server that highlights Python and reports its lexical errors.
//!
//! This file handles the protocol. The part to copy is in `document.rs`: a `TokenList` that is updated
//! with the client's edits. To try the server, build the binary `python-language-server` and configure
//! an editor to start it.

mod diagnostics;
mod document;
mod edits;
mod highlight;
mod positions;
#[path = "../../../python/token.rs"]
mod token;

use std::collections::HashMap;

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{
    DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, Exit, LogMessage,
    Notification as _, PublishDiagnostics,
};
use lsp_types::request::{
    Request as _, SemanticTokensFullRequest, SemanticTokensRangeRequest, Shutdown,
};
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams,
    LogMessageParams, MessageType, PublishDiagnosticsParams, SemanticTokens, SemanticTokensParams,
    SemanticTokensRangeParams, TextDocumentSyncKind, Uri,
};
use serde_json::{from_value, json, Value};

use document::Document;

/// An error that occurred while handling a message, or that ended the session.
pub type Failure = Box<dyn std::error::Error + Send + Sync>;

/// Serves a client until it exits or disconnects. Returns whether the client requested a shutdown first.
pub fn serve(connection: Connection) -> Result<bool, Failure> {
    connection.initialize(json!({
        "textDocumentSync": { "openClose": true, "change": TextDocumentSyncKind::INCREMENTAL },
        "semanticTokensProvider": { "legend": highlight::legend(), "full": true, "range": true },
    }))?;

    let mut server = Server::default();
    for message in &connection.receiver {
        let reply = match message {
            Message::Request(request) => Some(server.respond(request).into()),
            Message::Notification(Notification { method, .. }) if method == Exit::METHOD => break,
            Message::Notification(notification) => server.notice(notification).map(Message::from),
            Message::Response(_) => None,
        };
        if let Some(reply) = reply {
            connection.sender.send(reply)?;
        }
    }
    Ok(server.is_shut_down)
}

#[derive(Default)]
struct Server {
    documents: HashMap<Uri, Document>,
    is_shut_down: bool,
}

impl Server {
    fn respond(&mut self, Request { id, method, params }: Request) -> Response {
        let refuse = |code, message| Response::new_err(id.clone(), code as i32, message);
        if self.is_shut_down {
            return refuse(ErrorCode::InvalidRequest, "the server is shut down".into());
        }
        let tokens = match method.as_str() {
            SemanticTokensFullRequest::METHOD => self.all_tokens(params),
            SemanticTokensRangeRequest::METHOD => self.tokens_in_range(params),
            Shutdown::METHOD => {
                self.is_shut_down = true;
                return Response::new_ok(id, ());
            }
            _ => return refuse(ErrorCode::MethodNotFound, format!("no method `{method}`")),
        };
        match tokens {
            Ok(tokens) => Response::new_ok(id, tokens),
            Err(failure) => refuse(ErrorCode::InvalidParams, failure.to_string()),
        }
    }

    fn all_tokens(&self, params: Value) -> Result<SemanticTokens, Failure> {
        let params: SemanticTokensParams = from_value(params)?;
        highlight::semantic_tokens(self.document(&params.text_document.uri)?, None)
    }

    fn tokens_in_range(&self, params: Value) -> Result<SemanticTokens, Failure> {
        let params: SemanticTokensRangeParams = from_value(params)?;
        let document = self.document(&params.text_document.uri)?;
        highlight::semantic_tokens(document, Some(params.range))
    }

    fn document(&self, uri: &Uri) -> Result<&Document, Failure> {
        self.documents.get(uri).ok_or_else(|| not_open(uri))
    }

    /// Handles a notification. The protocol allows no response to one, so errors go to the client's log.
    fn notice(&mut self, Notification { method, params }: Notification) -> Option<Notification> {
        let diagnostics = match method.as_str() {
            DidOpenTextDocument::METHOD => self.open(params),
            DidChangeTextDocument::METHOD => self.change(params),
            DidCloseTextDocument::METHOD => self.close(params),
            _ => return None,
        };
        Some(match diagnostics {
            Ok(diagnostics) => Notification::new(PublishDiagnostics::METHOD.into(), diagnostics),
            Err(failure) => {
                let (typ, message) = (MessageType::ERROR, format!("{method}: {failure}"));
                Notification::new(LogMessage::METHOD.into(), LogMessageParams { typ, message })
            }
        })
    }

    fn open(&mut self, params: Value) -> Result<PublishDiagnosticsParams, Failure> {
        let item = from_value::<DidOpenTextDocumentParams>(params)?.text_document;
        Ok(self.store(item.uri, item.version, Document::new(item.text)))
    }

    fn change(&mut self, params: Value) -> Result<PublishDiagnosticsParams, Failure> {
        let params: DidChangeTextDocumentParams = from_value(params)?;
        let (uri, version) = (params.text_document.uri, params.text_document.version);
        // If the edit fails, our text no longer matches the client's, so the document is not put back.
        let mut document = self.documents.remove(&uri).ok_or_else(|| not_open(&uri))?;
        document.apply(params.content_changes)?;
        Ok(self.store(uri, version, document))
    }

    fn close(&mut self, params: Value) -> Result<PublishDiagnosticsParams, Failure> {
        let params: DidCloseTextDocumentParams = from_value(params)?;
        let uri = params.text_document.uri;
        self.documents.remove(&uri);
        Ok(PublishDiagnosticsParams::new(uri, Vec::new(), None))
    }

    fn store(&mut self, uri: Uri, version: i32, document: Document) -> PublishDiagnosticsParams {
        let errors = diagnostics::lexical_errors(&document);
        self.documents.insert(uri.clone(), document);
        PublishDiagnosticsParams::new(uri, errors, Some(version))
    }
}

fn not_open(uri: &Uri) -> Failure {
    format!("{} is not open", uri.as_str()).into()
}
