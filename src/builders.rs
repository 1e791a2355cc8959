//! `tdfa::Regex` from a pattern that is known only at run time.

pub(crate) mod text {
    use crate::dynamic::{self, builder};
    use crate::erased::regex::text::Regex;

    builder!(
        /// Options for a [`Regex`] that is compiled at run time. It needs the feature `dynamic`.
        ///
        /// ```
        /// let re = tdfa::RegexBuilder::new("^pink").case_insensitive(true).multi_line(true).build()?;
        /// assert!(re.is_match("red\nPINK"));
        /// # Ok::<(), tdfa::Error>(())
        /// ```
        Regex, Regex::of_dynamic, bytes: false
    );

    impl From<dynamic::Regex> for Regex {
        fn from(regex: dynamic::Regex) -> Self {
            Self::of_dynamic(regex.0)
        }
    }
}

pub(crate) mod bytes {
    use crate::dynamic::builder;
    use crate::erased::regex::bytes::Regex;

    builder!(
        /// Options for a [`Regex`] that is compiled at run time. It needs the feature `dynamic`.
        Regex, Regex::of_dynamic, bytes: true
    );
}
