//! What a grammar can have.

use super::model::Grammar;

macro_rules! features {
    ($($name:ident)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Feature { $($name),* }

        impl Feature {
            pub const ALL: &[Self] = &[$(Self::$name),*];
        }
    };
}

features! {
    Bytes OwnTokens Tree State
    Group Optional Star Plus Separated TrailingSeparator Text Spanned EmptyAlternative
    DefaultValue TupleBinding MutBinding Assignment Shadowing Move FormatCapture Span
    FailingAction Conversion
    OwnedParameter BorrowedParameter CountParameter ClosureParameter ImplParameter
    Temporary SpanInArgument FailingArgument
    Template TemplateInPlace Recursion TailCall MutualTailCall ListOfRules
    Left Right Nonassoc Prefix Postfix
    CommonPrefix LeftRecursion OpenedOperators OptionalLastSeparator
    Greedy Peek PeekOnLoop When WhenOnText WhenOnValue WhenOnEmpty WhenOnLoop WhenWithoutRival
    WhenOnTextAhead
    RuleLabel TokenLabel Hidden Kind
    Contextual Immediate BackingUp ScannedToken ScannedSkip OneSkip SeveralSkips
    Indentation Brackets TabStops ContinuedBy
    Fragment Lookahead AnchoredToken AnchoredSkip
    SoftListed SoftBare SoftConverted SoftPlain SoftOwnTokens SoftPeek SoftWhen SoftRewrite
    NameWithout OnlyLeftOut RuleOfWords ContextualWord
    Part NestedPart PartReachedTwice UnusedInPart StateInPart
    Views LentFields LoneVariant OneView TreeOfOwnTokens
    TypeParameters ChosenSpan WrappedSpan
}

/// How many grammars of a batch must have each feature.
pub const QUOTA: usize = 2;

/// The features that too few of these grammars have.
pub fn scarce(batch: &[Grammar]) -> Vec<Feature> {
    let count = |feature| batch.iter().filter(|one| one.features.contains(feature)).count();
    Feature::ALL.iter().filter(|feature| count(*feature) < QUOTA).copied().collect()
}
