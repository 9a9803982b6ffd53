//! The README and docs/ as modules for rustdoc.
//!
//! `include_str!` would not do: their links name files, and rustdoc copies no pictures.

use ll1_front::common::order;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

/// Without the files it holds only a note, so that a user's `cargo doc` never fails on them.
pub fn module() -> TokenStream {
    read().unwrap_or_else(|error| {
        let note = format!("The manual's files could not be read: `{error}`.");
        quote!(#[doc = #note] pub mod manual {})
    })
}

fn read() -> io::Result<TokenStream> {
    // The files are in the crate when it is packaged, and above it in the repository.
    let runtime = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let mut roots = runtime.ancestors().take(2);
    let root = roots.find(|root| root.join("README.md").is_file()).ok_or(ErrorKind::NotFound)?;

    let mut files: Vec<PathBuf> = fs::read_dir(root.join("docs"))?
        .map(|entry| Ok(entry?.path()))
        .collect::<io::Result<_>>()?;
    order::sort_by_key(&mut files, PathBuf::clone);
    let mut pages = Vec::new();
    for file in &files {
        if let Some(name) = module_name(file) {
            let (name, text) = (Ident::new(&name, Span::call_site()), page(file)?);
            pages.push(quote!(#[doc = #text] pub mod #name {}));
        }
    }
    let front = page(&root.join("README.md"))?;
    Ok(quote!(#[doc = "The manual.\n"] #[doc = #front] pub mod manual { #(#pages)* }))
}

fn module_name(file: &Path) -> Option<String> {
    let name = file.file_name()?.to_str()?.strip_suffix(".md")?.replace('-', "_");
    syn::parse_str::<Ident>(&name).is_ok().then_some(name)
}

/// The file's text, with each link to another file made to work in rustdoc.
fn page(file: &Path) -> io::Result<String> {
    let relinked = |piece: &str| {
        let end = piece.find([')', '#'])?;
        Some(destination(&file.parent()?.join(&piece[..end]))? + &piece[end..])
    };
    let text = fs::read_to_string(file)?;
    let pieces = text.split("](").map(|piece| relinked(piece).unwrap_or_else(|| piece.into()));
    Ok(pieces.collect::<Vec<_>>().join("]("))
}

/// `None` unless `file` is a page or a picture.
fn destination(file: &Path) -> Option<String> {
    if file.extension()? == "svg" {
        let encoded = |&byte: &u8| match byte.is_ascii_alphanumeric() {
            true => char::from(byte).to_string(),
            false => format!("%{byte:02X}"),
        };
        let picture: String = fs::read(file).ok()?.iter().map(encoded).collect();
        return Some(format!("data:image/svg+xml,{picture}"));
    }
    let name = module_name(file.is_file().then_some(file)?)?;
    Some(if name == "README" { "crate::manual".into() } else { format!("crate::manual::{name}") })
}
