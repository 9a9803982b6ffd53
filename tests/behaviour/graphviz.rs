//! Trees and derivations with texts that Graphviz could choke on.

use std::io::Write;
use std::process::{Command, Stdio};

ll1::ll1! {
    #[tree] #[inspect]
    grammar g;
    token TEXT = r"[^,\x00]+";
    pub list = TEXT+ % ("," | "\0");
}

fn graphs(piece: &str) -> [String; 2] {
    let input = format!("{0},{0}\0{0}", piece.repeat(17_000));
    [g::tree::list(&input).to_dot(), g::moves::list(&input).derivation().unwrap().to_dot()]
}

#[test]
fn a_long_text_is_cut_and_a_control_character_escaped() {
    for graph in graphs("a") {
        assert_eq!(graph.matches("aaa…\"]").count(), 3, "{graph}");
        assert!(graph.len() < 4000 && !graph.contains('\0'), "{graph:?}");
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_draws_them() {
    for graph in ["W", "&", "\\", "\"", "😀", "\x01"].into_iter().flat_map(graphs) {
        let mut dot = Command::new("dot");
        dot.arg("-Tsvg").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut dot = dot.spawn().expect("Graphviz must be installed");
        dot.stdin.take().unwrap().write_all(graph.as_bytes()).unwrap();
        let output = dot.wait_with_output().unwrap();
        assert_eq!(
            (output.status.code(), &*String::from_utf8_lossy(&output.stderr)),
            (Some(0), "")
        );
        assert_eq!(String::from_utf8(output.stdout).unwrap().matches('…').count(), 3);
    }
}
