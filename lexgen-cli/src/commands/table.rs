//! `lexgen table`: state counts, and the transition table.

use std::collections::HashMap;

use lexgen_core::inspect::{Diagram, Label, NodeId, Stage};
use unicode_width::UnicodeWidthStr;

use crate::arguments::Table;
use crate::columns;
use crate::failure::Result;
use crate::labels::Labels;
use crate::lexer::Lexer;
use crate::output::Output;

/// A wider heading is replaced by a number, which a legend below the table explains.
const MAX_HEADING_WIDTH: usize = 11;

const STAGES: [(Stage, &str); 3] = [
    (Stage::Nfa, "NFA"),
    (Stage::Dfa, "DFA"),
    (Stage::Minimal, "minimal DFA"),
];

pub fn run(arguments: &Table, out: &mut Output) -> Result<()> {
    let automaton = &arguments.automaton;
    let lexer = Lexer::load_part(automaton)?;
    let mode = lexer.mode(automaton.mode.as_deref())?;
    let mut counts = vec![vec!["STAGE".to_owned(), "STATES".to_owned()]];
    let mut chosen = None;
    for (stage, name) in STAGES {
        let diagram = lexer.inspection.diagram(stage, mode);
        counts.push(vec![name.to_owned(), diagram.nodes.len().to_string()]);
        if stage == automaton.stage.into() && !arguments.counts {
            chosen = Some(diagram);
        }
    }
    columns::aligned(&counts).for_each(|line| out.line(line));
    if let Some(diagram) = chosen {
        out.line("");
        transitions(&diagram, Labels::new(&lexer), out);
    }
    Ok(())
}

fn transitions(diagram: &Diagram, mut labels: Labels<'_>, out: &mut Output) {
    let mut header = vec!["STATE".to_owned()];
    let mut rows = Vec::from_iter((0..diagram.nodes.len()).map(|state| vec![format!("  {state}")]));
    let (mut legend, mut numbered) = (Vec::new(), 0);
    for start in &diagram.starts {
        let (state, label) = (start.node.index(), labels.start(start));
        rows[state][0] = format!("> {state}");
        legend.extend((!label.is_empty()).then(|| vec![format!("> {state}"), label]));
    }
    for (label, moves) in input_columns(diagram) {
        let mut heading = labels.edge(&label);
        if heading.width() > MAX_HEADING_WIDTH {
            numbered += 1;
            let number = format!("#{numbered}");
            legend.push(vec![
                number.clone(),
                std::mem::replace(&mut heading, number),
            ]);
        }
        header.push(heading);
        rows.iter_mut().for_each(|row| row.push(".".to_owned()));
        for from_one_state in moves.chunk_by(|a, b| a.0 == b.0) {
            let targets = from_one_state.iter().map(|(_, to)| to.index().to_string());
            rows[from_one_state[0].0][header.len() - 1] = Vec::from_iter(targets).join(",");
        }
    }
    header.push("ACCEPTS".to_owned());
    for (row, node) in rows.iter_mut().zip(&diagram.nodes) {
        row.push(Vec::from_iter(node.accepts.iter().map(|a| labels.accept(a))).join("; "));
    }
    rows.insert(0, header);
    columns::aligned(&rows).for_each(|line| out.line(line));
    if !legend.is_empty() {
        out.line("");
        columns::aligned(&legend).for_each(|line| out.line(line));
    }
}

/// The transitions in one column, as pairs of a row and a target, sorted by row.
type Moves = Vec<(usize, NodeId)>;

/// Returns the columns of the transition table. The transitions that read nothing come first, followed
/// by a column for each set of characters that all states treat alike.
fn input_columns(diagram: &Diagram) -> Vec<(Label, Moves)> {
    let edges = || {
        let nodes = diagram.nodes.iter().enumerate();
        nodes.flat_map(|(row, node)| node.edges.iter().map(move |edge| (row, edge)))
    };
    let mut columns: Vec<(Label, Moves)> = Vec::new();
    // The points where the range of any edge starts or ends. They cut the characters into pieces, and
    // each edge reads either all of a piece or none of it.
    let mut cuts = Vec::new();
    for (row, edge) in edges() {
        if let Label::Read(units) = &edge.label {
            cuts.extend(units.iter().flat_map(|r| [*r.start(), r.end() + 1]));
        } else if let Some((_, moves)) = columns.iter_mut().find(|(l, _)| *l == edge.label) {
            moves.push((row, edge.target));
        } else {
            columns.push((edge.label.clone(), vec![(row, edge.target)]));
        }
    }
    cuts.sort_unstable();
    cuts.dedup();

    let mut by_piece = vec![Moves::new(); cuts.len()];
    for (row, edge) in edges() {
        let Label::Read(units) = &edge.label else {
            continue;
        };
        for range in units {
            let first = cuts.partition_point(|cut| cut < range.start());
            let after = cuts.partition_point(|cut| cut <= range.end());
            (by_piece[first..after].iter_mut()).for_each(|moves| moves.push((row, edge.target)));
        }
    }
    let mut known: HashMap<&Moves, usize> = HashMap::new();
    for (moves, bounds) in by_piece.iter().zip(cuts.windows(2)) {
        if moves.is_empty() {
            continue;
        }
        let column = *known.entry(moves).or_insert_with(|| {
            columns.push((Label::Read(Vec::new()), moves.clone()));
            columns.len() - 1
        });
        if let (Label::Read(units), _) = &mut columns[column] {
            units.push(bounds[0]..=bounds[1] - 1);
        }
    }
    columns
}
