//! One language's parsers and files.

use crate::reading::Reading;
use ll1::ErrorKind;
use reference::mistakes::{Kind, Mistake, Outline, Punctuation, Sample, draw, excerpts};

const SAMPLES: usize = 100;

pub struct Language {
    pub name: &'static str,
    pub extension: &'static str,
    pub tree: fn(&str) -> Box<dyn Reading + '_>,
    /// A long real file.
    pub large: fn() -> String,
    pub(crate) typed: fn(&str) -> Result<(), ll1::Error>,
    pub(crate) files: fn() -> Vec<String>,
    /// The nodes from the root down to the one that holds the definitions.
    pub(crate) path: &'static [&'static str],
    pub(crate) punctuation: Punctuation,
}

impl Language {
    /// Excerpts, taken from the files in turn so that a long one does not crowd out the others.
    pub fn samples(&self) -> Vec<Sample> {
        let files = (self.files)().into_iter().filter(|text| (self.typed)(text).is_ok());
        let cut = |text: String| excerpts(&text, &(self.tree)(&text).definitions(self.path));
        let mut ranked: Vec<_> = files.flat_map(|text| cut(text).into_iter().enumerate()).collect();
        ranked.sort_by_key(|(rank, _)| *rank);
        let samples = ranked.into_iter().filter_map(|(_, text)| self.sample(text));
        let samples: Vec<Sample> = samples.take(SAMPLES).collect();
        assert!(samples.len() >= 20, "only {} samples of {}", samples.len(), self.name);
        samples
    }

    /// `None` if the text is not valid.
    pub fn sample(&self, text: String) -> Option<Sample> {
        (self.typed)(&text).ok()?;
        let tree = (self.tree)(&text);
        assert!(tree.is_valid(), "the tree of a valid text has errors");
        let (definitions, tokens) = (tree.definitions(self.path), tree.tokens());
        drop(tree);
        Some(Sample { text, definitions, tokens })
    }

    /// The typed parser judges them, so a change to recovery does not change the trials.
    pub fn mistakes(
        &self,
        samples: &[Sample],
        kind: Kind,
        seed: u64,
        count: usize,
    ) -> Vec<Mistake> {
        let Punctuation { terminators, line_ends_terminate, .. } = self.punctuation;
        if kind == Kind::Terminators && terminators.is_empty() && !line_ends_terminate {
            return Vec::new();
        }
        let stop = |text: &str| {
            let error =
                (self.typed)(text).err().filter(|error| error.kind() != ErrorKind::ActionFailed)?;
            Some(error.span().range().start)
        };
        let mistakes = draw(samples, &self.punctuation, kind, seed, count, stop);
        assert_eq!(mistakes.len(), count, "too few mistakes: {}, {}", self.name, kind.name());
        mistakes
    }

    pub fn outline(&self, text: &str) -> Outline {
        (self.tree)(text).outline(self.path)
    }
}
