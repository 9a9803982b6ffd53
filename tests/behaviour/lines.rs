//! The line index, against counting from the start.

use ll1::LineIndex;

#[test]
fn every_offset_has_its_place_and_back() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let text: String = (0..rng.usize(..14))
            .map(|_| ["a", "é", "語", "😀", "\n", "\r\n", "\r"][rng.usize(..7)])
            .collect();
        let (index, mut places) = (LineIndex::new(&text), Vec::new());
        for offset in (0..=text.len()).filter(|&offset| text.is_char_boundary(offset)) {
            let splits_break = text[..offset].ends_with('\r') && text[offset..].starts_with('\n');
            let before = match splits_break {
                true => format!("{} ", &text[..offset - 1]),
                false => text[..offset].into(),
            };
            let before = before.replace("\r\n", "\n").replace('\r', "\n");
            let (line, last) = (before.split('\n').count(), before.rsplit('\n').next().unwrap());
            let (found, units) = (index.position(offset), last.encode_utf16().count() + 1);
            assert_eq!(
                (found.line, found.column, found.utf16_column),
                (line, last.chars().count() + 1, units)
            );
            places.extend((!splits_break).then_some((line, units, offset)));
        }
        for (line, column) in (0..16).flat_map(|line| (0..30).map(move |column| (line, column))) {
            let place = places.iter().find(|place| (place.0, place.1) == (line, column));
            assert_eq!(
                index.offset(line, column),
                place.map(|place| place.2),
                "{text:?} {line}:{column}"
            );
        }
    }
}

#[test]
fn a_byte_order_mark_takes_no_column() {
    let index = LineIndex::new("\u{feff}ab");
    assert_eq!([0, 3, 4, 99].map(|offset| index.position(offset).column), [1, 1, 2, 3]);
    assert_eq!((index.offset(1, 1), index.offset(1, usize::MAX)), (Some(3), None));
}

#[test]
fn a_million_places_on_one_line() {
    let index = LineIndex::new(&"é".repeat(1_000_000));
    assert!((0..1_000_000).all(|column| index.position(2 * column).column == column + 1));
}

#[test]
fn an_offset_inside_a_character_has_its_place() {
    let text = "\u{feff}😀a語\r😀é\né";
    let index = LineIndex::new(text);
    for (start, c) in text.char_indices() {
        for offset in start..start + c.len_utf8() {
            assert_eq!(index.position(offset), index.position(start), "{offset}");
        }
    }
}

#[test]
fn errors_and_reports_have_the_same_lines() {
    ll1::ll1! { grammar g; pub s = r"[^!]"*; }
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let mut draw = || -> String {
            (0..rng.usize(..8)).map(|_| ["a", "é", "\n", "\r\n", "\r"][rng.usize(..5)]).collect()
        };
        let text = format!("{}!{}", draw(), draw());
        let error = g::s(&text).unwrap_err();
        let ll1::LineColumn { line, column, .. } =
            LineIndex::new(&text).position(error.span().start);
        assert_eq!((error.line(), error.column()), (Some(line), Some(column)), "{text:?}");
        let shown = text.split(['\r', '\n']).find(|line| line.contains('!')).unwrap();
        let report = error.report("f", &text).to_string();
        assert!(report.contains(&format!("\n{line} | {shown}\n")), "{text:?}\n{report}");
    }
}

#[test]
fn an_error_inside_a_line_break_is_at_the_end_of_the_line() {
    ll1::ll1! { grammar g; pub s = "a" "\r" "b"; }
    let report = g::s("a\r\nb").unwrap_err().report("f", "a\r\nb").to_string();
    assert!(report.ends_with("f:1:2\n  |\n1 | a\n  |  ^"), "{report}");
}
