//! Seeded grammars of operators and resolvers, as source text. They may have conflicts.

use fastrand::Rng;

/// Each character is a token.
pub const ALPHABET: &str = "x+-!<()";

/// Its start symbol is `s`. Each alternative of the rule `e` pushes its span onto `log`.
pub fn source(seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let binary: Vec<&str> =
        (0..4).map(|_| pick(&mut rng, &["left", "right", "nonassoc", "nonassoc"])).collect();
    let mut alternatives: Vec<String> =
        (0..rng.usize(2..7)).map(|_| operator(&mut rng, &binary)).collect();
    alternatives.push(pick(&mut rng, &[r#""x""#, "atom"]).into());
    alternatives.extend(rng.bool().then(|| r#""(" e ")""#.into()));
    let starts = [
        "e",
        r#"e+ % ")""#,
        r#"#[peek("x" "!")] "x" "!" e | e"#,
        r#""x" "(" "(" | e"#,
        r#"e ")" | e "(" "x""#,
        r#"e ("<" "<")?"#,
    ];
    format!(
        r#"#[tree] #[inspect] #[allow(unused, unused_resolver)] {} grammar g{seed}(log: &mut Vec<ll1::Span>);
        {} pub s = {};
        atom = "x" #[greedy] "!"?;
        #[label("a sign")] sign = "+" | "-";
        {} e = {} {{ log.push(span); }};"#,
        pick(&mut rng, &["", "#[rewrite]"]),
        pick(&mut rng, &["", r#"#[contextual] token LESS = "<";"#]),
        pick(&mut rng, &starts),
        pick(&mut rng, &["", r#"#[label("an expression")]"#]),
        alternatives.join(" { log.push(span); } | "),
    )
}

/// `binary` says how each precedence groups.
fn operator(rng: &mut Rng, binary: &[&str]) -> String {
    let [first, second] = [(); 2].map(|()| pick(rng, &[r#""+""#, r#""-""#, r#""!""#, r#""<""#]));
    let (peek, middle) = match rng.u8(..10) {
        0..3 => (format!("#[peek({first} {second})]"), format!("{first} {second}")),
        3 => (String::new(), "sign".into()),
        4 => (String::new(), r#""(" e? ")""#.into()),
        5 => (String::new(), format!(r#"{first} e ")""#)),
        _ => (String::new(), first.into()),
    };
    let precedence = rng.usize(..binary.len());
    match rng.u8(..5) {
        0 => format!("#[prefix({precedence})] {peek} {middle} e"),
        1 => format!("#[postfix({precedence})] {peek} e {middle}"),
        _ => format!("#[{}({precedence})] {peek} e {middle} e", binary[precedence]),
    }
}

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}
