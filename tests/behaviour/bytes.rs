use ll1::ErrorKind;

fn counted(rest: &[u8]) -> Option<usize> {
    Some(2 + usize::from(*rest.get(1)?)).filter(|&length| length <= rest.len())
}

ll1::ll1! {
    grammar g for [u8];

    skip b'\0';
    token HIGH = br"\x80[\x80-\xFF]*";
    token GREEK = r"(?u:\p{Greek})+";
    #[scan(counted)] token BLOB = b"\x01";

    pub all -> Vec<&[u8]> = (b"\xFF\xFE" | "é" | br"'[^']*'" | HIGH | GREEK | BLOB)*;
    pub marker -> usize = markers:b"\xFF\xFE"+ { markers.len() };
}

#[test]
fn any_byte_can_be_matched() {
    let long = [&b"\x80"[..], &[0xFF; 40]].concat();
    let parts = [
        &b"\xFF\xFE"[..],
        "é".as_bytes(),
        b"'\xE9\xFF\n'",
        "αβ".as_bytes(),
        b"\x01\x02\0\xFF",
        &long,
    ];
    assert_eq!(g::all(&parts.join(&0)), Ok(parts.to_vec()));
    assert_eq!(g::marker(b"\xFF\xFE\xFF\xFE"), Ok(2));
}

#[test]
fn errors_show_bytes_that_are_not_text() {
    let source = b"'\xE9\n'\xFF\xFE\xFD";
    let error = g::all(source).unwrap_err();
    assert_eq!((error.kind(), error.span().range()), (ErrorKind::BadCharacter, 6..7));
    assert!(
        error.to_string().starts_with("2:4: expected `\\xFF\\xFE`, ")
            && error.message().ends_with("found `\\xFD`"),
        "{error}"
    );
    assert!(error.report("f", source).to_string().ends_with("2 | '���\n  |    ^"));
    assert!(g::all("\u{feff}".as_bytes()).is_err());
}
