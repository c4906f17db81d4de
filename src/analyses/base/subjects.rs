//! What a question is about, beyond the network as a whole.

use crate::links::Method;
use crate::nodes::rankings::Form;
use crate::parameters::{Parameter, parameters};

const FORMS: [(&str, &str); 2] = [("spectral", "Spectral (eigenvectors)"), ("walk", "Walk (as PageRank)")];

parameters! {
    /// The node, the pair or the periods that some sections are about. A name is empty where none is chosen.
    pub struct Subject, declared in subject as Parameter {
        /// The node whose profile, history, trust and likely new ties are given
        pub node: String = String::new() => Parameter::node("Any node's name").flag_name("profile");

        /// The node that would give the link whose sign is predicted
        pub source: String = String::new() => Parameter::node("From").without_flag();

        /// The node that would receive it
        pub target: String = String::new() => Parameter::node("To").without_flag();

        /// Count only the feedback loops through this node
        pub through: String = String::new() => Parameter::node("Through");

        /// A time within the first of two periods to compare; empty for the first of all
        pub before: String = String::new() => Parameter::text("Period", "TIME").without_flag();

        /// A time within the second; empty for the last of all
        pub after: String = String::new() => Parameter::text("Against", "TIME").without_flag();

        /// Compare the rows before this time with those from it on
        pub split_at: String = String::new() => Parameter::text("Or split at a time", "TIME");

        /// The attribute whose tables are shown; without it, the one that fits best
        pub attribute: String = String::new() => Parameter::text("Attribute", "NAME");

        /// Lay the map out in rings round this node
        pub(crate) centre: String = String::new() => Parameter::node("Centre");

        /// The form of the rankings where only one is shown
        pub(crate) form: Form = Form::Spectral => Parameter::select("Form", &FORMS);

        /// The method behind the likely new ties, by its key in the report
        pub(crate) recommend_by: Method = Method::Learned => Parameter::text("Method", "METHOD");

        /// Take the third principal components from the unsigned Laplacian
        pub(crate) unsigned_laplacian: bool = false => Parameter::toggle("Unsigned Laplacian, as in the paper");
    }
}
