//! The README's bar chart. It has no background, and colours that show on white and on black.

use super::program::Caller;
use super::report::mean_ratio;
use super::Row;
use crate::Result;
use std::fmt::Write;

const TEXT: &str = "#737c87";
const LEXGEN: &str = "#2f7de9";
const LOGOS: &str = "#9aa3ad";

const WIDTH: usize = 720;
const TOP: usize = 58;
const ROW_HEIGHT: usize = 40;
const BAR_HEIGHT: usize = 14;
const BAR_LEFT: usize = 136;
const LONGEST_BAR: f64 = 470.0;

pub fn draw(rows: &[Row]) -> Result<String> {
    let mean = mean_ratio(rows, Caller::Tight)
        .ok_or("the chart needs lexgen and logos in a tight loop")?;
    let speeds: Vec<_> = rows
        .iter()
        .filter_map(|row| row.lexgen_and_logos(Caller::Tight))
        .collect();
    let fastest = speeds
        .iter()
        .fold(0.0, |most: f64, &(a, b)| most.max(a).max(b));
    let bottom = TOP + rows.len() * ROW_HEIGHT;
    let (height, label_right, ratio_right) = (bottom + 30, BAR_LEFT - 10, WIDTH - 8);

    let mut svg = String::new();
    writeln!(
        svg,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="14" fill="{TEXT}">
<title>Lexing speed of lexgen and logos. lexgen runs at {mean:.2} times the speed of logos (geometric mean).</title>
<text x="{BAR_LEFT}" y="18" font-weight="bold">Lexing speed in MB/s (longer is faster)</text>
<text x="{ratio_right}" y="43" text-anchor="end">× logos</text>"#
    )?;
    for (x, colour, name) in [
        (BAR_LEFT, LEXGEN, "lexgen"),
        (
            BAR_LEFT + 90,
            LOGOS,
            "logos 0.16, the faster of its back ends",
        ),
    ] {
        bar(&mut svg, (x, 31), BAR_HEIGHT as f64, colour, name)?;
    }
    let caption = |svg: &mut String, y: usize, title: &str, ratio: f64| {
        writeln!(
            svg,
            r#"<text x="{label_right}" y="{y}" text-anchor="end">{title}</text>
<text x="{ratio_right}" y="{y}" text-anchor="end" font-weight="bold" fill="{LEXGEN}">{ratio:.2}×</text>"#
        )
    };
    for (index, (row, &(lexgen, logos))) in rows.iter().zip(&speeds).enumerate() {
        let y = TOP + index * ROW_HEIGHT;
        caption(
            &mut svg,
            y + BAR_HEIGHT + 5,
            row.input.workload.title,
            lexgen / logos,
        )?;
        for (y, colour, speed) in [(y, LEXGEN, lexgen), (y + BAR_HEIGHT + 1, LOGOS, logos)] {
            let length = speed / fastest * LONGEST_BAR;
            bar(
                &mut svg,
                (BAR_LEFT, y),
                length,
                colour,
                &format!("{speed:.0}"),
            )?;
        }
    }
    caption(&mut svg, bottom + 16, "Geometric mean", mean)?;
    Ok(svg + "</svg>\n")
}

fn bar(
    svg: &mut String,
    (x, y): (usize, usize),
    length: f64,
    colour: &str,
    label: &str,
) -> std::fmt::Result {
    let (label_x, label_y) = (x as f64 + length + 6.0, y + BAR_HEIGHT - 2);
    writeln!(
        svg,
        r#"<rect x="{x}" y="{y}" width="{length:.1}" height="{BAR_HEIGHT}" rx="2" fill="{colour}"/>
<text x="{label_x:.1}" y="{label_y}" font-size="13">{label}</text>"#
    )
}
