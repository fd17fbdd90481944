//! Parsing a pattern into `regex-syntax`'s syntax tree.

use regex_syntax::ast::{self, Ast};

/// The maximum nesting depth of a pattern. It keeps recursion over a pattern from overflowing the
/// stack.
pub(super) const NEST_LIMIT: u32 = 250;

pub(super) fn syntax(pattern: &str) -> Result<Ast, Box<ast::Error>> {
    let mut parser = ast::parse::ParserBuilder::new()
        .nest_limit(NEST_LIMIT)
        .build();
    parser.parse(pattern).map_err(Box::new)
}
