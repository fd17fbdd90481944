//! `lexgen check`: the derive's errors, and notes on enums that compile.

use crate::arguments::Check;
use crate::escape;
use crate::failure::{counted, listed, Failure, Result};
use crate::output::{report, Output};
use crate::source::{files_in, no_enum_in, SourceFile};

pub fn run(arguments: &Check, out: &mut Output) -> Result<()> {
    let wanted = arguments.selection.enum_name.as_deref();
    let (mut files, mut unread) = (Vec::new(), 0);
    let (mut checked, mut failed) = (0, 0);
    let is_one_file = matches!(&arguments.files[..], [only] if !only.is_dir());
    let paths = arguments.files.iter().flat_map(|path| match path.is_dir() {
        true => files_in(path).collect(),
        false => vec![Ok(path.clone())],
    });
    for path in paths {
        let file =
            match path.and_then(|path| SourceFile::read(&path, &arguments.selection.settings)) {
                Ok(file) => file,
                Err(failure) if is_one_file => return Err(failure),
                Err(failure) => {
                    report(&failure);
                    unread += 1;
                    continue;
                }
            };
        for token_enum in file.enums.iter().filter(|found| found.answers_to(wanted)) {
            checked += 1;
            if file.grammar(token_enum).is_ok() {
                file.show_notes(token_enum);
                let (place, path) = (
                    file.place(token_enum.name_span),
                    escape::line(&token_enum.path),
                );
                out.line(format_args!("{place}: ok: `{path}`"));
                out.flush();
            } else {
                failed += 1;
            }
        }
        files.push(file);
    }
    if unread > 0 {
        let unread = counted(unread, "file");
        Err(Failure::unusable(format!("{unread} could not be checked")))
    } else if failed > 0 {
        let checked = counted(checked, "enum");
        Err(Failure::ErrorsFound(format!(
            "mistakes in {failed} of {checked}"
        )))
    } else if checked > 0 {
        Ok(())
    } else {
        match (&files[..], wanted) {
            ([only], _) => only.choose(wanted).map(drop),
            (_, Some(wanted)) => Err(Failure::unusable(format!(
                "these files have no token enum {}",
                listed([wanted])
            ))),
            (_, None) => Err(no_enum_in("these files")),
        }
    }
}
