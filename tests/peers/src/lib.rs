//! The example lexers against other lexers, on source code that cargo downloads.

#![cfg(test)]

mod c;
mod rust;

use std::fmt::Debug;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use serde_json::Value;

/// The folder of one of this package's dependencies.
fn package_folder(name: &str) -> PathBuf {
    static METADATA: LazyLock<Value> = LazyLock::new(|| {
        let cargo = Command::new(env!("CARGO"))
            .args(["metadata", "--format-version=1"])
            .output()
            .unwrap();
        let complaint = String::from_utf8_lossy(&cargo.stderr);
        assert!(cargo.status.success(), "cargo metadata: {complaint}");
        serde_json::from_slice(&cargo.stdout).unwrap()
    });
    // The workspace may hold several versions of a package, so follow this package's own edge.
    let packages = &METADATA["packages"];
    let own = find(packages, "name", &env!("CARGO_PKG_NAME").into());
    let node = find(&METADATA["resolve"]["nodes"], "id", &own["id"]);
    let edge = find(&node["deps"], "name", &name.replace('-', "_").into());
    let manifest = &find(packages, "id", &edge["pkg"])["manifest_path"];
    Path::new(manifest.as_str().unwrap()).with_file_name("")
}

fn find<'a>(list: &'a Value, key: &str, value: &Value) -> &'a Value {
    let found = list.as_array().unwrap().iter().find(|o| o[key] == *value);
    found.unwrap_or_else(|| panic!("cargo metadata lists nothing whose {key} is {value}"))
}

/// Returns how many tokens there are, or names the first that differs.
#[track_caller]
fn assert_same<K: PartialEq + Debug>(
    source: &str,
    ours: &[(K, Range<usize>)],
    theirs: &[(K, Range<usize>)],
) -> usize {
    for index in 0..ours.len().max(theirs.len()) {
        let [ours, theirs] = [ours, theirs].map(|tokens| {
            let (kind, span) = tokens.get(index)?;
            Some((kind, span, &source[span.clone()]))
        });
        assert_eq!(ours, theirs, "in the text that starts with:\n{source:.200}");
    }
    ours.len()
}
