//! Formats speeds and percentages for tables.

/// Formats a speed, or returns an empty string for `None`.
pub fn megabytes_per_second(speed: Option<f64>) -> String {
    match speed {
        Some(speed) if speed < 100.0 => format!("{speed:.1}"),
        Some(speed) => format!("{speed:.0}"),
        None => String::new(),
    }
}

pub fn percent(share: Option<f64>) -> String {
    share.map_or(String::new(), |share| format!("{:.0}%", share * 100.0))
}
