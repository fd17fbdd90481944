//! `lexgen graph`: an automaton in DOT or Mermaid.

use lexgen_core::inspect::{Diagram, Label, NodeId};
use unicode_width::UnicodeWidthStr;

use crate::arguments::{Graph, GraphFormat};
use crate::escape;
use crate::failure::Result;
use crate::labels::Labels;
use crate::lexer::Lexer;
use crate::output::{note, Output};

/// Labels are wrapped to about this many characters.
const LINE_LENGTH: usize = 22;

/// With more states than this, a drawing is hard to read and slow to lay out.
const MANY_STATES: usize = 100;

const TOKEN_COLOUR: &str = "#dbeafe";
const SKIP_COLOUR: &str = "#eeeeee";

pub fn run(arguments: &Graph, out: &mut Output) -> Result<()> {
    let automaton = &arguments.automaton;
    let lexer = Lexer::load_part(automaton)?;
    let mode = lexer.mode(automaton.mode.as_deref())?;
    let diagram = lexer.inspection.diagram(automaton.stage.into(), mode);
    if diagram.nodes.len() > MANY_STATES {
        let count = diagram.nodes.len();
        note(format_args!(
            "this graph has {count} states; `--only` draws a part of it"
        ));
    }
    let drawing = Drawing::new(&diagram, Labels::new(&lexer));
    match arguments.format {
        GraphFormat::Dot => drawing.dot(&lexer.name, out),
        GraphFormat::Mermaid => drawing.mermaid(out),
    }
    Ok(())
}

type Lines = Vec<String>;

/// A diagram whose labels have been turned into text, ready to write in either format.
struct Drawing {
    starts: Vec<(Lines, NodeId)>,
    states: Vec<State>,
}

struct State {
    /// The state's number, followed by its matches.
    caption: Lines,
    /// The fill colour, or `None` if nothing matches in this state.
    colour: Option<&'static str>,
    arrows: Vec<Arrow>,
}

struct Arrow {
    label: Lines,
    reads: bool,
    target: NodeId,
}

impl Drawing {
    fn new(diagram: &Diagram, mut labels: Labels<'_>) -> Self {
        let starts = diagram.starts.iter();
        let starts = starts.map(|start| (wrapped(&labels.start(start)), start.node));
        let starts = starts.collect();
        let mut states = Vec::new();
        for (number, node) in diagram.nodes.iter().enumerate() {
            let mut caption = vec![number.to_string()];
            caption.extend(node.accepts.iter().flat_map(|a| wrapped(&labels.accept(a))));
            let colour = match &node.accepts[..] {
                [] => None,
                accepts if accepts.iter().all(|accept| accept.is_skip) => Some(SKIP_COLOUR),
                _ => Some(TOKEN_COLOUR),
            };
            let arrows = node.edges.iter().map(|edge| Arrow {
                label: wrapped(&labels.edge(&edge.label)),
                reads: matches!(edge.label, Label::Read(_)),
                target: edge.target,
            });
            states.push(State {
                caption,
                colour,
                arrows: arrows.collect(),
            });
        }
        Self { starts, states }
    }

    fn dot(&self, name: &str, out: &mut Output) {
        out.line(format_args!("digraph {} {{", escape::dot(&[name.into()])));
        out.line("  graph [rankdir=LR, pad=0.15, nodesep=0.3];");
        out.line(
            r#"  node [shape=circle, fontname="Helvetica", fontsize=12, width=0.4, margin=0.03];"#,
        );
        out.line(
            r##"  edge [fontname="Courier-Bold", fontsize=13, color="#666666", arrowsize=0.7];"##,
        );
        for (index, (label, node)) in self.starts.iter().enumerate() {
            let shape = if label.is_empty() {
                "shape=point, width=0.08".to_owned()
            } else {
                format!("shape=plaintext, label={}", escape::dot(label))
            };
            out.line(format_args!("  start{index} [{shape}];"));
            out.line(format_args!("  start{index} -> {};", node.index()));
        }
        for (number, state) in self.states.iter().enumerate() {
            if let Some(colour) = state.colour {
                out.line(format_args!(
                    "  {number} [label={}, shape=box, style=\"rounded,filled\", peripheries=2, \
                     margin=\"0.1,0.04\", fillcolor=\"{colour}\"];",
                    escape::dot(&state.caption)
                ));
            }
            for arrow in &state.arrows {
                // The spaces keep the label from touching a slanted arrow.
                let label = Lines::from_iter(arrow.label.iter().map(|line| format!(" {line} ")));
                let (target, label) = (arrow.target.index(), escape::dot(&label));
                let style = if arrow.reads { "" } else { ", style=dashed" };
                out.line(format_args!(
                    "  {number} -> {target} [label={label}{style}];"
                ));
            }
        }
        out.line("}");
    }

    fn mermaid(&self, out: &mut Output) {
        out.line("flowchart LR");
        for (index, (label, node)) in self.starts.iter().enumerate() {
            let label = match &label[..] {
                [] => "start".to_owned(),
                lines => escape::mermaid(lines),
            };
            out.line(format_args!(
                "  start{index}>{label}] --> s{}",
                node.index()
            ));
        }
        for (number, state) in self.states.iter().enumerate() {
            let caption = escape::mermaid(&state.caption);
            out.line(match state.colour {
                Some(_) => format!("  s{number}((({caption})))"),
                None => format!("  s{number}(({caption}))"),
            });
            for arrow in &state.arrows {
                let (target, label) = (arrow.target.index(), escape::mermaid(&arrow.label));
                let line = if arrow.reads { "-->" } else { "-.->" };
                out.line(format_args!("  s{number} {line}|{label}| s{target}"));
            }
        }
    }
}

fn wrapped(text: &str) -> Lines {
    let mut lines = Lines::new();
    for word in text.split_whitespace() {
        let starts_clause = matches!(word, "except" | "if");
        match lines.last_mut() {
            Some(line) if !starts_clause && line.width() + word.width() < LINE_LENGTH => {
                line.push(' ');
                line.push_str(word);
            }
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}
