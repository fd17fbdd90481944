//! A lexer's rules as plain data, whether they come from attributes or from a program.

mod after;
mod conditions;
mod definition;
mod dialect;
mod error;
mod ids;
pub(crate) mod limits;
mod rule;
mod spelling;
mod variant;

pub(crate) use after::After;
pub(crate) use conditions::{Condition, ConditionId, Conditions, PreviousId, ScopeId, Scopes};
pub use definition::Grammar;
pub use dialect::Dialect;
pub(crate) use error::ErrorSite;
pub use error::{CompileError, GrammarError};
pub(crate) use ids::SubpatternId;
pub use ids::{ModeId, RuleId};
pub use rule::Rule;
pub(crate) use rule::{Case, Field, Matcher, ModeChange, RuleLabel};
pub use spelling::Spelling;
pub(crate) use spelling::{printable, quoted};
pub(crate) use variant::{Marker, Variant, VariantId};
