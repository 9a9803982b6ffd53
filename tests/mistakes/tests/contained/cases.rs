//! Writes a trial to files, for study.

use reference::mistakes::{Mistake, Outline, Sample, Score};
use std::path::Path;

pub struct Case<'a> {
    pub valid: &'a Sample,
    pub mistake: &'a Mistake,
    pub edited: &'a Outline,
    pub score: &'a Score,
}

impl Case<'_> {
    /// The edited text, and a note beside it. Their name starts with what went wrong.
    pub fn write(&self, folder: &Path, name: &str, extension: &str) {
        let fault = match (self.score.is_contained(), self.score.is_quiet()) {
            (false, _) => "lost",
            (true, false) => "noisy",
            (true, true) => "misplaced",
        };
        let path = folder.join(format!("{fault}-{name}"));
        std::fs::create_dir_all(folder).unwrap();
        std::fs::write(path.with_extension(extension), &self.mistake.text).unwrap();
        std::fs::write(path.with_extension("txt"), self.note().join("\n") + "\n").unwrap();
    }

    /// Its line numbers are those of the edited text.
    fn note(&self) -> Vec<String> {
        let Self { valid, mistake, edited, score } = self;
        let line = |at: usize| mistake.text[..at].matches('\n').count() + 1;
        let new = mistake.lines();
        let old = new.start..new.end + valid.text.len() - mistake.text.len();
        let (old, new_text) = (&valid.text[old], &mistake.text[new.clone()]);

        let mut note = vec![format!("changed, from line {}:", line(new.start))];
        for (sign, text, other) in [('-', old, new_text), ('+', new_text, old)] {
            // Two forgotten terminators can be far apart.
            let is_aligned = text.lines().count() == other.lines().count();
            let differs =
                |(at, text): &(usize, &str)| !is_aligned || other.lines().nth(*at) != Some(text);
            let lines = text.lines().enumerate().filter(differs);
            note.extend(
                lines.map(|(at, text)| format!("{sign} {:4} {text}", line(new.start) + at)),
            );
        }

        note.push(format!("{} errors:", score.errors));
        note.extend(edited.errors.iter().take(8).map(|(_, message)| format!("  {message}")));

        note.push(format!("lost {} of {} others:", score.lost.len(), valid.definitions.len() - 1));
        for span in score.lost.iter().take(8) {
            let first = valid.text[span.clone()].lines().next().unwrap_or_default();
            note.push(format!("  {:4} {first}", line(mistake.shifted(span.start))));
        }
        note
    }
}
