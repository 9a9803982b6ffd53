//! The stages' iterator methods mean what the standard ones do.

/// The same source, with each prelude.
macro_rules! chains {
    () => {
        pub fn results(a: &[u8], b: &[u8]) -> Vec<String> {
            let (mut calls, own) = (Vec::new(), || a.iter().copied());
            let is_odd = |n: &u8| n % 2 == 1;
            let half = |n: u8| (n % 2 == 0).then_some(n / 2);
            let mut extended = b.to_vec();
            extended.extend(own().filter(is_odd));
            own().for_each(|n| calls.push(n));
            let mut rest = own();
            let stops =
                (rest.any(|n| n > 6), rest.all(|n| n > 1), rest.position(|n| n == 3), rest.next());
            let halves: Option<Vec<u8>> = own()
                .map(|n| {
                    calls.push(n);
                    half(n)
                })
                .collect();
            let checked: Result<Vec<u8>, u8> = own().map(|n| half(n).ok_or(n)).collect();
            let parts: (Vec<u8>, Vec<u8>) = own().partition(is_odd);
            let pairs: (Vec<u8>, Vec<&u8>) = own().zip(b).unzip();
            vec![
                format!(
                    "{extended:?} {calls:?} {stops:?} {halves:?} {checked:?} {parts:?} {pairs:?}"
                ),
                format!("{:?}", own().filter(is_odd).map(|n| n + 1).rev().collect::<Vec<_>>()),
                format!("{:?}", own().filter_map(half).chain(own()).collect::<Vec<_>>()),
                format!("{:?}", own().flat_map(|n| 0..n % 3).collect::<Vec<_>>()),
                format!("{:?}", [a, &[], b].into_iter().flatten().collect::<Vec<_>>()),
                format!(
                    "{:?}",
                    (own().find(is_odd), own().find_map(half), own().filter(is_odd).count())
                ),
                format!("{:?}", (own().max(), own().min(), own().reduce(u8::wrapping_sub))),
                format!(
                    "{:?}",
                    (own().fold(1, u8::wrapping_sub), own().try_fold(20, u8::checked_sub))
                ),
                own().map(|n| char::from(b'a' + n)).collect(),
            ]
        }
    };
}

mod standard {
    chains!();
}

#[no_implicit_prelude]
mod ours {
    use ::ll1_front::prelude::*;

    chains!();
}

#[test]
fn they_agree_with_the_standard_ones() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let [a, b]: [Vec<u8>; 2] =
            [(); 2].map(|()| (0..rng.usize(..8)).map(|_| rng.u8(..10)).collect());
        assert_eq!(ours::results(&a, &b), standard::results(&a, &b), "{a:?} {b:?}");
    }
}
