//! Compares the generated code of random lexers with the table scanner.
//!
//! The build script writes the enums. Each test recreates its enum's definition from the seed, and
//! generates inputs from its DFA. A failure shows the enum and a shrunken input.
//!
//! | Variable | Meaning |
//! |---|---|
//! | `LEXGEN_TEST_SEED` | Other grammars and inputs |
//! | `LEXGEN_TEST_COUNT` | How many grammars |
//! | `LEXGEN_TEST_ONLY` | Only one family or one grammar: `blanks` or `4` for the test `blanks_4` |
//!
//! The runtime has three ways to scan a run of bytes, and each needs a separate test command:
//!
//! ```sh
//! cargo test -p lexgen-generated-tests    # by table
//! vectors=profile.dev.package.lexgen-runtime.debug-assertions=false
//! cargo test -p lexgen-generated-tests --config $vectors
//! cargo test -p lexgen-generated-tests --config $vectors --features forbid_unsafe
//! ```

#![cfg(test)]

mod compare;
mod definition;
mod inputs;
mod map;
#[macro_use]
mod subject;

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
