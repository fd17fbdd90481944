//! `lexgen expand`: the generated code.

use crate::arguments::Definition;
use crate::escape;
use crate::failure::{Failure, Result};
use crate::output::Output;
use crate::source::SourceFile;

pub fn run(definition: &Definition, out: &mut Output) -> Result<()> {
    let file = SourceFile::read(&definition.file, &definition.selection.settings)?;
    let token_enum = file.choose(definition.selection.enum_name.as_deref())?;
    // Check the enum first, because errors are easier to read as diagnostics than as
    // `compile_error!`s.
    file.grammar(token_enum)?;
    let code = lexgen_core::derive(token_enum.item.clone(), token_enum.dialect);
    let code = syn::parse2(code)
        .map_err(|error| Failure::unusable(format!("cannot format the generated code: {error}")))?;
    out.line(escape::lines(prettyplease::unparse(&code).trim_end()));
    Ok(())
}
