//! Lexing input that arrives in pieces.
