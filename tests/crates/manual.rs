//! The manual in `cargo doc`.

use crate::{Scratch, printed, root};
use std::fs;
use std::path::Path;
use std::process::Command;

/// Documents the `ll1` that `scratch` depends on, and follows each link between its pages.
pub fn check(scratch: &Scratch) {
    // Not the shared folder, where several copies of `ll1` would write the same pages at once.
    let target = scratch.0.join("target");
    // Cargo would not see that the README has changed.
    fs::remove_dir_all(target.join("doc")).ok();
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["doc", "--quiet", "--no-deps", "-p", "ll1", "--target-dir"]).arg(&target);
    printed(cargo.env("RUSTDOCFLAGS", "-D warnings").current_dir(&scratch.0).output().unwrap());

    let manual = target.join("doc/ll1/manual");
    check_page(&root().join("README.md"), &manual);
    for file in fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path()) {
        if file.extension().is_some_and(|extension| extension == "md") {
            check_page(&file, &manual.join(file.file_stem().unwrap()));
        }
    }
    let inspecting = fs::read_to_string(manual.join("inspecting/index.html")).unwrap();
    assert!(inspecting.contains("<img src=\"data:image/svg+xml,%3Csvg"));
}

fn check_page(source: &Path, folder: &Path) {
    let page = fs::read_to_string(folder.join("index.html")).unwrap();
    let text = page.split_once("class=\"docblock\"").unwrap().1.split_once("</details>").unwrap().0;
    let links = text.split("<a href=\"").skip(1).map(|rest| rest.split_once('"').unwrap().0);
    let links: Vec<&str> = links.filter(|link| !link.starts_with("http")).collect();
    let to_pages =
        fs::read_to_string(source).unwrap().replace(".md#", ".md)").matches(".md)").count();
    assert!(links.len() >= to_pages, "{} has lost links: {links:?}", source.display());
    for link in links {
        let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
        let target =
            fs::read_to_string(folder.join(if file.is_empty() { "index.html" } else { file }));
        let has_anchor =
            |page: String| anchor.is_empty() || page.contains(&format!(" id=\"{anchor}\""));
        assert!(target.is_ok_and(has_anchor), "{} has the dead link {link}", source.display());
    }
}

#[test]
fn every_page_is_there_and_its_links_lead_somewhere() {
    let manifest = format!(
        "edition = '2024'\n[dependencies]\nll1 = {{ path = {:?} }}",
        root().join("runtime")
    );
    check(&Scratch::with_manifest("manual", &manifest, "lib.rs", ""));
}
