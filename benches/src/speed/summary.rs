//! The mean and the range of a figure over many cells.

use super::cell::Usage;
use super::row::Row;
use std::fmt;

/// Computes a speed or a ratio. It returns `None` if the command line excluded a cell that it needs.
pub type Figure<'a> = &'a dyn Fn(&Row, Usage) -> Option<f64>;

/// A figure's value for one workload and usage.
#[derive(Clone, Copy)]
pub struct Reading {
    pub value: f64,
    workload: &'static str,
    usage: Usage,
}

pub struct Summary {
    pub geometric_mean: f64,
    pub lowest: Reading,
    pub highest: Reading,
    pub count: usize,
}

impl Summary {
    /// Summarizes the known values of `figure`. Returns `None` if there are none.
    pub fn of(rows: &[Row], usages: &[Usage], figure: Figure) -> Option<Self> {
        let mut readings = Vec::new();
        for row in rows {
            for &usage in usages {
                readings.extend(figure(row, usage).map(|value| Reading {
                    value,
                    workload: row.name(),
                    usage,
                }));
            }
        }
        readings.sort_by(|a, b| a.value.total_cmp(&b.value));
        let logarithms = readings.iter().map(|reading| reading.value.ln());
        Some(Self {
            geometric_mean: (logarithms.sum::<f64>() / readings.len() as f64).exp(),
            lowest: *readings.first()?,
            highest: *readings.last()?,
            count: readings.len(),
        })
    }
}

pub fn mean(rows: &[Row], usages: &[Usage], figure: Figure) -> Option<f64> {
    Summary::of(rows, usages, figure).map(|summary| summary.geometric_mean)
}

/// Shows the mean and the range as ratios.
impl fmt::Display for Summary {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self {
            geometric_mean,
            lowest,
            highest,
            count,
        } = self;
        write!(
            out,
            "{geometric_mean:.2}× over {count} cells, from {lowest} to {highest}"
        )
    }
}

/// Shows the value as a ratio.
impl fmt::Display for Reading {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (tokens, caller) = (self.usage.tokens.name(), self.usage.caller.name());
        let (value, workload) = (self.value, self.workload);
        write!(out, "{value:.2}× ({workload}, {tokens}, {caller})")
    }
}
