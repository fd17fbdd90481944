//! A test client that plays the editor's side of the protocol, for one file.

use std::thread::{self, JoinHandle};
use std::time::Duration;

use lexgen_parser_examples::language_server::{serve, Failure};
use lsp_server::{Connection, Message, Notification, Request};
use serde_json::{from_value, json, Value};

pub const URI: &str = "file:///test.py";

pub struct Client {
    connection: Connection,
    server: JoinHandle<Result<bool, Failure>>,
    legend: Vec<String>,
}

/// A line and a UTF-16 column, both counted from 0.
pub type Position = (u32, u32);

pub fn range(start: Position, end: Position) -> Value {
    let position = |(line, character)| json!({ "line": line, "character": character });
    json!({ "start": position(start), "end": position(end) })
}

pub fn edit(start: Position, end: Position, text: &str) -> Value {
    json!({ "range": range(start, end), "text": text })
}

impl Client {
    pub fn start() -> Self {
        let (connection, server_end) = Connection::memory();
        let mut client = Self {
            connection,
            server: thread::spawn(|| serve(server_end)),
            legend: Vec::new(),
        };
        let result = client.request("initialize", json!({ "capabilities": {} }));
        let capabilities = &result.unwrap()["capabilities"];
        assert_eq!(capabilities["textDocumentSync"]["change"], 2);
        let legend = &capabilities["semanticTokensProvider"]["legend"]["tokenTypes"];
        client.legend = from_value(legend.clone()).unwrap();
        client.notify("initialized", json!({}));
        client
    }

    /// Stops the server, and returns whether it had received a shutdown request.
    pub fn exit(self) -> bool {
        self.notify("exit", Value::Null);
        self.server.join().unwrap().unwrap()
    }

    /// Sends a request, and returns the result or the error code.
    pub fn request(&self, method: &str, params: Value) -> Result<Value, i32> {
        let request = Request::new(1.into(), method.into(), params);
        self.connection.sender.send(request.into()).unwrap();
        match self.receive() {
            Message::Response(response) => response.response_result.map_err(|error| error.code),
            other => panic!("expected a response, got {other:?}"),
        }
    }

    pub fn notify(&self, method: &str, params: Value) {
        let notification = Notification::new(method.into(), params);
        self.connection.sender.send(notification.into()).unwrap();
    }

    fn receive(&self) -> Message {
        let patience = Duration::from_secs(60);
        self.connection.receiver.recv_timeout(patience).unwrap()
    }

    /// Waits for the next notification. Returns its log message, or each of its diagnostics as
    /// `line:column-line:column message`.
    pub fn report(&self) -> Vec<String> {
        let Message::Notification(Notification { method, params }) = self.receive() else {
            panic!("expected a notification");
        };
        if method == "window/logMessage" {
            return vec![format!("log: {}", params["message"].as_str().unwrap())];
        }
        assert_eq!(method, "textDocument/publishDiagnostics");
        assert_eq!(params["uri"], URI);
        let describe = |diagnostic: &Value| {
            let [start, end] = ["start", "end"]
                .map(|side| &diagnostic["range"][side])
                .map(|at| format!("{}:{}", at["line"], at["character"]));
            format!("{start}-{end} {}", diagnostic["message"].as_str().unwrap())
        };
        let diagnostics = params["diagnostics"].as_array().unwrap();
        diagnostics.iter().map(describe).collect()
    }

    pub fn open(&self, text: &str) -> Vec<String> {
        let item = json!({ "uri": URI, "languageId": "python", "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": item }));
        self.report()
    }

    pub fn change(&self, changes: &[Value]) -> Vec<String> {
        let document = json!({ "uri": URI, "version": 2 });
        let params = json!({ "textDocument": document, "contentChanges": changes });
        self.notify("textDocument/didChange", params);
        self.report()
    }

    pub fn tokens(&self) -> Result<Vec<String>, i32> {
        let params = json!({ "textDocument": { "uri": URI } });
        Ok(self.decode(self.request("textDocument/semanticTokens/full", params)?))
    }

    pub fn tokens_in(&self, start: Position, end: Position) -> Result<Vec<String>, i32> {
        let params = json!({ "textDocument": { "uri": URI }, "range": range(start, end) });
        Ok(self.decode(self.request("textDocument/semanticTokens/range", params)?))
    }

    /// Formats each semantic token as `line:column+length type`.
    fn decode(&self, mut result: Value) -> Vec<String> {
        let data: Vec<usize> = from_value(result["data"].take()).unwrap();
        let (mut line, mut column) = (0, 0);
        let describe = |token: &[usize]| {
            line += token[0];
            column = token[1] + if token[0] == 0 { column } else { 0 };
            format!("{line}:{column}+{} {}", token[2], self.legend[token[3]])
        };
        data.chunks(5).map(describe).collect()
    }
}
