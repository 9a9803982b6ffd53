//! The line index, against counting from the start.

use ll1::LineIndex;

#[test]
fn every_offset_has_its_place_and_back() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let text: String = (0..rng.usize(..14))
            .map(|_| ["a", "é", "語", "😀", "\n", "\r\n"][rng.usize(..6)])
            .collect();
        let (index, mut places) = (LineIndex::new(&text), Vec::new());
        for offset in (0..=text.len()).filter(|&offset| text.is_char_boundary(offset)) {
            let (line, last) =
                (text[..offset].split('\n').count(), text[..offset].rsplit('\n').next().unwrap());
            let (found, units) = (index.position(offset), last.encode_utf16().count() + 1);
            assert_eq!(
                (found.line, found.column, found.utf16_column),
                (line, last.chars().count() + 1, units)
            );
            places.push((line, units, offset));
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
