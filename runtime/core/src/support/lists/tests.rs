use super::{Blocks, finish_list, make_room, new_list, push};
use alloc::{rc::Rc, vec::Vec};
use core::fmt::Debug;

/// A list of `item`s, with others made between them. One in five is dropped unfinished.
fn nest<T: PartialEq + Debug>(
    rng: &mut fastrand::Rng,
    blocks: &mut Blocks,
    depth: usize,
    item: &dyn Fn(usize) -> T,
) {
    let (mut list, len) = (new_list(), [rng.usize(..6), rng.usize(..300)][usize::from(rng.bool())]);
    for index in 0..len {
        let place = make_room(&mut list, blocks);
        if depth > 0 && index < 2 {
            nest(rng, blocks, depth - 1, item);
            nest(rng, blocks, 0, &|index| [index as u8; 9]);
        }
        push(item(index), place);
    }
    if rng.u8(..5) > 0 {
        let items = finish_list(&mut list, blocks);
        assert!(items.as_ptr().is_aligned());
        assert_eq!(items, (0..len).map(item).collect::<Vec<T>>());
    }
}

#[derive(PartialEq, Debug)]
#[repr(align(64))]
struct Aligned(usize);

#[test]
fn items_of_any_layout_stay_inside_their_lists_and_are_dropped_once() {
    let (rng, blocks) = (&mut fastrand::Rng::with_seed(0), &mut Blocks::default());
    let counted = Rc::new(());
    for _ in 0..12 {
        nest(rng, blocks, 3, &|index| (index, counted.clone()));
        nest(rng, blocks, 2, &|index| index as u128);
        nest(rng, blocks, 2, &|index| [index as u8; 3]);
        nest(rng, blocks, 1, &|index| [index; 64]);
        nest(rng, blocks, 1, &|index| [index; 200]);
        nest(rng, blocks, 1, &Aligned);
        nest(rng, blocks, 1, &|_| ());
        assert_eq!(Rc::strong_count(&counted), 1);
    }
}

#[test]
fn after_the_first_few_a_short_list_has_no_room_to_spare() {
    let blocks = &mut Blocks::default();
    let mut capacity = |len: u128| {
        let mut list = new_list();
        for item in 0..len {
            push(item, make_room(&mut list, blocks));
        }
        finish_list(&mut list, blocks).capacity()
    };
    (0..40).for_each(|_| _ = capacity(1));
    assert_eq!([0, 1, 5, 50].map(capacity), [0, 1, 5, 50]);
}
