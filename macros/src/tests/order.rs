use ll1_front::common::order::sort_by_key;

#[test]
fn it_agrees_with_the_standard_sort() {
    let mut rng = fastrand::Rng::with_seed(1);
    for len in 0..100 {
        let mut ours: Vec<(u8, usize)> = (0..len).map(|index| (rng.u8(..9), index)).collect();
        let mut theirs = ours.clone();
        sort_by_key(&mut ours, |item| item.0);
        theirs.sort_by_key(|item| item.0);
        assert_eq!(ours, theirs);
    }
}
