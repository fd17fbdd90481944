//! The items that generated code uses. None of them is stable, because the macro and this crate are
//! released together.
//!
//! Wrong arguments can cause wrong tokens or a panic, but never undefined behaviour or an invalid
//! `str`.

pub use crate::callback::convert::{
    error_callback, error_field, from_slice, own_error, unit_token,
};
pub use crate::callback::groups::{group, optional_group, Groups};
pub use crate::callback::returns::{Converts, Rejects};
pub use crate::callback::run::{
    field_callback, in_own_frame, skip_callback, unit_callback, Actions, Caller,
};
pub use crate::callback::type_check::{NotFound, SkipLookup};
pub use crate::contract::{start_condition, tagged::ABSENT, KeywordHash, Role, TextHandling};
pub use crate::driver::cursor::Cursor;
pub use crate::driver::spec::{
    ActionRanges, CallbackRule, Effect, EffectRule, Host, LayoutSettings, Settings, Spec,
};
pub use crate::error::{Cause, RuleCauses, RuleLabel};
pub use crate::layout::Layout;
pub use crate::lexer::path_counts::{count_paths, PathCounts};
pub use crate::lexer::reusable::{Listable, Streamable};
pub use crate::scan::bytes::{has_at, look_behind, shared_length, u16_at};
pub use crate::scan::classes::{char_width, ClassTrie};
pub use crate::scan::context::Verdict;
pub use crate::scan::input::{Demand, Input, MaybePartial, ScanPath, WholeText};
pub use crate::scan::keywords::{ConstKeywords, KeywordTable};
pub use crate::scan::memo::ScanMemo;
pub use crate::scan::nested::{Delimiters, Nesting};
pub use crate::scan::short_tokens::ShortTokens;
pub use crate::scan::tables::Tables;
pub use crate::scan::tagger::Tagger;
pub use crate::scan::vector::{self, ByteTest, ConstRun, Run};
pub use crate::scan::{unlikely, ActionId};
pub use crate::state::modes::{ModeChange, ModeStack};
pub use crate::state::unfinished::Unfinished;
#[cfg(feature = "alloc")]
pub use crate::token_list::with_short_segments;

/// The whole crate, for code that reaches it through `lexgen-logos`, whose root exports fewer names.
#[cfg(feature = "logos")]
pub use crate as runtime;
