//! Four grammars of the examples, and two with braces and nested blocks.
#![allow(dead_code, reason = "only the examples use the values")]

mod graphql;
mod json;
mod lua;
mod protobuf;
mod toml;
mod web_idl;

pub const LANGUAGES: [crate::Language; 6] = [
    lua::LANGUAGE,
    graphql::LANGUAGE,
    toml::LANGUAGE,
    json::LANGUAGE,
    protobuf::LANGUAGE,
    web_idl::LANGUAGE,
];
