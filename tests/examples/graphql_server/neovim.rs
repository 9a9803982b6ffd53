//! The server under a real client, set up as the manual says.

use super::client::Client;
use std::process::{Command, Stdio};

#[test]
#[ignore = "needs Debian's neovim"]
fn neovim_edits_a_file() {
    // This builds the server.
    Client::started().finish("built");
    let examples = std::env::current_exe().unwrap().ancestors().nth(2).unwrap().join("examples");
    let path = std::env::var_os("PATH").unwrap_or_default();
    let path = std::env::join_paths([examples].into_iter().chain(std::env::split_paths(&path)));

    let manual = include_str!("../../../docs/editors.md");
    let setup = manual.split("```").find_map(|listing| listing.strip_prefix("lua")).unwrap();
    let script = crate::file("neovim.lua", [setup, include_str!("neovim.lua")].concat());
    crate::file("neovim.graphql", "\"😀\" type Pet {\r\n  name String\r\n}\r\n");
    let folder = script.parent().unwrap();
    let mut command = Command::new("nvim");
    command.args(["--headless", "--clean", "-n", "-S", "neovim.lua", "-c", "cquit"]);
    command.current_dir(folder).env("PATH", path.unwrap()).stdin(Stdio::null());
    command.envs(["XDG_CACHE_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME"].map(|name| (name, folder)));
    let output = command.output().expect("cannot run `nvim`: install Debian's `neovim`");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    assert_eq!(String::from_utf8_lossy(&output.stdout), "done");
}
