//! Compile errors and warnings, as rustc prints them. `TRYBUILD=overwrite` records new ones.

#[test]
fn messages() {
    trybuild::TestCases::new().compile_fail("tests/ui/*/*.rs");
}
