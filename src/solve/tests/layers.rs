//! Imports between the solver's folders point one way, as docs/architecture.md says.

use std::path::{Path, PathBuf};

/// Each folder, and those that it must not use.
const BARRED: [(&str, &[&str]); 6] = [
    ("engine", &["problem", "published", "spanning", "light_tree", "portfolio", "scenarios"]),
    ("problem", &["published", "spanning", "light_tree", "portfolio", "scenarios"]),
    ("published", &["spanning", "light_tree", "portfolio", "scenarios"]),
    ("spanning", &["published", "light_tree", "portfolio", "scenarios"]),
    ("light_tree", &["published", "spanning", "portfolio", "scenarios"]),
    ("portfolio", &["scenarios"]),
];

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let entries = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { files_in(&path) } else { vec![path] }).collect()
}

#[test]
fn no_folder_uses_one_that_is_above_it_or_beside_it() {
    for (folder, barred) in BARRED {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/solve").join(folder);
        for file in files_in(&folder) {
            let source = std::fs::read_to_string(&file).unwrap();
            let parent = if file == folder.join("mod.rs") { "super" } else { "solve" };
            let is_used = |other: &&&str| source.contains(&format!("{parent}::{other}"));
            assert_eq!(barred.iter().find(is_used), None, "{}", file.display());
        }
    }
}
