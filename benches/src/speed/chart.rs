//! Draws the README's bar chart. It has no background, and its colours are legible on white
//! and on black.

use super::cell::{Tokens, Usage};
use super::engine::Engine;
use super::row::{in_group, Row};
use super::summary::Summary;
use super::workload::Group;
use crate::Result;
use std::fmt::{self, Write};

const TEXT: &str = "#737c87";
const LEXGEN: &str = "#2f7de9";
const BAR: &str = "#7fb0f5";

const WIDTH: usize = 720;
const TOP: usize = 72;
const ROW_HEIGHT: usize = 28;
const BAR_HEIGHT: usize = 16;
const BAR_LEFT: usize = 136;
const LONGEST_RANGE: f64 = 430.0;
/// The space between two groups of workloads.
const GAP: usize = 10;

/// Draws a bar for each workload, and one for each group. A damaged input shares a bar with its
/// undamaged version.
pub fn draw(rows: &[Row]) -> Result<String> {
    let (mut bars, mut top) = (Vec::new(), TOP);
    for (group, title) in [
        (Group::Common, "All of the above"),
        (Group::Shapes, "All shapes"),
    ] {
        let rows = in_group(rows, group);
        let parts = rows.chunk_by(|a, b| a.input.workload.title == b.input.workload.title);
        let parts = parts.map(|part| (part[0].input.workload.title, part));
        if !rows.is_empty() {
            for (title, rows) in parts.chain([(title, rows)]) {
                bars.push((top, title, ratios(rows)?));
                top += ROW_HEIGHT;
            }
            top += GAP;
        }
    }
    let highest = bars.iter().map(|(.., summary)| summary.highest.value);
    let mut chart = Chart {
        svg: String::new(),
        pixels_per_unit: LONGEST_RANGE / highest.fold(1.0, f64::max),
    };
    chart.heading(top)?;
    for (top, title, summary) in &bars {
        chart.bar(*top, title, summary)?;
    }
    chart.logos_line(top - GAP)?;
    Ok(chart.svg + "</svg>\n")
}

fn ratios(rows: &[Row]) -> Result<Summary> {
    let ratio = |row: &Row, usage| row.ratio_to_logos(Engine::Lexgen, usage);
    let summary = Summary::of(rows, &Usage::common(&Tokens::ALL), &ratio);
    Ok(summary.ok_or("the chart needs lexgen and logos in the section `callers` or `shapes`")?)
}

struct Chart {
    svg: String,
    pixels_per_unit: f64,
}

impl Chart {
    fn x(&self, ratio: f64) -> f64 {
        BAR_LEFT as f64 + ratio * self.pixels_per_unit
    }

    fn heading(&mut self, height: usize) -> fmt::Result {
        writeln!(
            self.svg,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="14" fill="{TEXT}">
<title>The speed of lexgen as a multiple of that of logos, for each workload.</title>
<text x="{BAR_LEFT}" y="18" font-weight="bold">Speed of lexgen as a multiple of logos 0.16 (longer is faster)</text>
<text x="{BAR_LEFT}" y="38" font-size="13">Bar: geometric mean over callers, tokens and inputs. Line: lowest to highest.</text>"#
        )
    }

    fn bar(&mut self, top: usize, title: &str, summary: &Summary) -> fmt::Result {
        let mean = summary.geometric_mean;
        let (lowest, highest) = (summary.lowest.value, summary.highest.value);
        let length = mean * self.pixels_per_unit;
        let (from, to) = (self.x(lowest), self.x(highest));
        let (middle, baseline) = (top + BAR_HEIGHT / 2, top + BAR_HEIGHT - 3);
        let (title_right, mean_right, range_right) = (BAR_LEFT - 10, WIDTH - 92, WIDTH - 8);
        writeln!(
            self.svg,
            r#"<text x="{title_right}" y="{baseline}" text-anchor="end">{title}</text>
<rect x="{BAR_LEFT}" y="{top}" width="{length:.1}" height="{BAR_HEIGHT}" rx="2" fill="{BAR}"/>
<path d="M{from:.1} {middle}m0 -4v8m0 -4H{to:.1}m0 -4v8" fill="none" stroke="{LEXGEN}" stroke-width="2"/>
<text x="{mean_right}" y="{baseline}" text-anchor="end" font-weight="bold" fill="{LEXGEN}">{mean:.2}×</text>
<text x="{range_right}" y="{baseline}" text-anchor="end" font-size="13">{lowest:.2}–{highest:.2}</text>"#
        )
    }

    fn logos_line(&mut self, bottom: usize) -> fmt::Result {
        let (x, top, baseline) = (self.x(1.0), TOP - 6, TOP - 11);
        writeln!(
            self.svg,
            r#"<path d="M{x:.1} {top}V{bottom}" stroke="{TEXT}" stroke-dasharray="4 3"/>
<text x="{x:.1}" y="{baseline}" text-anchor="middle" font-size="13">logos</text>"#
        )
    }
}
