//! The standard library of the installed Python 3.11.

use std::path::PathBuf;
use std::process::Command;

const LIST_LIBRARY: &str = "
import pathlib, sys, sysconfig
assert sys.version_info[:2] == (3, 11), sys.version
for path in sorted(pathlib.Path(sysconfig.get_path('stdlib')).rglob('*.py')):
    if 'site-packages' not in path.parts: print(path)
";

/// Every `.py` file, valid or not.
pub fn library() -> Vec<PathBuf> {
    let output = Command::new("python3").args(["-c", LIST_LIBRARY]).output();
    let output = output.expect("Python 3.11 is needed, as python3");
    let paths: Vec<PathBuf> =
        String::from_utf8(output.stdout).unwrap().lines().map(PathBuf::from).collect();
    let complaint = String::from_utf8_lossy(&output.stderr);
    assert!(paths.len() > 500, "the library of Python 3.11 is missing: {complaint}");
    paths
}
