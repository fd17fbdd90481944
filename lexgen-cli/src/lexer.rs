//! Loading and compiling the enum that the user selected.

use lexgen_core::inspect::Inspection;
use lexgen_core::{CompileError, Lexeme, LexemeKind, ModeId, RuleId};

use crate::arguments::{Automaton, Definition};
use crate::failure::{listed, Failure, Result};
use crate::source::SourceFile;

pub struct Lexer {
    pub name: String,
    pub inspection: Inspection,
}

fn refused(error: CompileError) -> Failure {
    Failure::ErrorsFound(error.to_string())
}

impl Lexer {
    pub fn load(definition: &Definition) -> Result<Self> {
        let file = SourceFile::read(&definition.file, &definition.selection.settings)?;
        let token_enum = file.choose(definition.selection.enum_name.as_deref())?;
        Ok(Self {
            name: token_enum.path.clone(),
            inspection: Inspection::new(file.grammar(token_enum)?).map_err(refused)?,
        })
    }

    /// Loads the lexer, and keeps only the rules that `--only` selects, if that option is given.
    pub fn load_part(automaton: &Automaton) -> Result<Self> {
        let Self { name, inspection } = Self::load(&automaton.definition)?;
        if automaton.only.is_empty() {
            return Ok(Self { name, inspection });
        }
        let mut known: Vec<&str> = inspection.rules().map(|rule| rule.name()).collect();
        known.dedup();
        if let Some(unknown) = automaton.only.iter().find(|n| !known.contains(&n.as_str())) {
            return Err(Failure::unusable(format!(
                "`{name}` has no rule for {}\nhelp: it has rules for {}",
                listed([unknown.as_str()]),
                listed(known)
            )));
        }
        let part = inspection.only(|rule| automaton.only.iter().any(|n| n == rule.name()));
        let inspection = part.map_err(refused)?;
        Ok(Self { name, inspection })
    }

    pub fn mode(&self, wanted: Option<&str>) -> Result<Option<ModeId>> {
        let Some(wanted) = wanted else {
            return Ok(None);
        };
        if let Some((mode, _)) = self.inspection.modes().find(|&(_, name)| name == wanted) {
            return Ok(Some(mode));
        }
        let help = match &*listed(self.inspection.modes().map(|(_, name)| name)) {
            "" => "it declares no modes, so leave out `--mode`".to_owned(),
            names => format!("its modes are {names}"),
        };
        let name = &self.name;
        Err(Failure::unusable(format!(
            "`{name}` has no mode {}\nhelp: {help}",
            listed([wanted])
        )))
    }

    /// Returns the name of `mode`, or `None` if the enum declares no modes.
    pub fn mode_name(&self, mode: ModeId) -> Option<&str> {
        let (_, name) = self.inspection.modes().nth(mode.index())?;
        Some(name)
    }

    pub fn rule_name(&self, rule: RuleId) -> &str {
        self.inspection.grammar().rule(rule).name()
    }

    /// Returns the name to use for `rule` in an error message.
    fn title(&self, rule: RuleId) -> String {
        let given = self.inspection.given_name(rule);
        given.map_or_else(
            || self.inspection.grammar().rule(rule).to_string(),
            str::to_owned,
        )
    }

    pub fn meaning(&self, lexeme: &Lexeme, source: &[u8]) -> Meaning<'_> {
        Meaning::Error(match lexeme.kind {
            LexemeKind::Token(rule) => return Meaning::Token(self.rule_name(rule)),
            LexemeKind::Skip(rule) => return Meaning::Skip(self.rule_name(rule)),
            LexemeKind::Unterminated(Some(rule)) => format!("unterminated {}", self.title(rule)),
            LexemeKind::Rejected(rule) => format!("invalid {}", self.title(rule)),
            LexemeKind::Unterminated(None) => "incomplete token".to_owned(),
            LexemeKind::TooDeep => "modes are nested too deeply".to_owned(),
            _ => match &source[lexeme.span.clone()] {
                b"\r" => "unexpected carriage return".to_owned(),
                b"\xEF\xBB\xBF" => "unexpected byte-order mark".to_owned(),
                _ if self.inspection.reads_bytes() => "unexpected byte".to_owned(),
                _ => "unexpected character".to_owned(),
            },
        })
    }
}

/// How a lexeme is reported: with the name of its rule, or with an error message.
pub enum Meaning<'a> {
    Token(&'a str),
    Skip(&'a str),
    Error(String),
}
