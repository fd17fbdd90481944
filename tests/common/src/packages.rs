//! Locates the sources of dependencies, which serve as real-world input.

use std::path::PathBuf;
use std::sync::LazyLock;

use cargo_metadata::{Metadata, MetadataCommand};

/// Returns the folder of the dependency `name` of the workspace member `member`. Cargo downloads the
/// dependency if needed.
pub fn dependency_folder(member: &str, name: &str) -> Result<PathBuf, String> {
    static METADATA: LazyLock<Result<Metadata, String>> = LazyLock::new(|| {
        let metadata = MetadataCommand::new()
            .current_dir(env!("CARGO_MANIFEST_DIR"))
            .exec();
        metadata.map_err(|error| error.to_string())
    });
    let metadata = METADATA.as_ref()?;
    // The workspace may use several versions of a package, so look only at this member's dependencies.
    let nodes = metadata.resolve.iter().flat_map(|resolve| &resolve.nodes);
    let mut dependencies = (nodes.filter(|node| metadata[&node.id].name == member))
        .flat_map(|node| &node.dependencies)
        .map(|id| &metadata[id]);
    let package = dependencies.find(|package| package.name == name);
    let package = package.ok_or(format!("{member} does not depend on {name}"))?;
    Ok(package.manifest_path.with_file_name("").into())
}
