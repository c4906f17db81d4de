//! The nodes that people mean by what they type.

use super::Dataset;

const SEPARATORS: [char; 5] = [',', ';', '\t', '\n', '\r'];
/// A name in a list may have separators of its own, as "Smith, J., Jr." has.
const MOST_PARTS: usize = 3;

impl Dataset {
    /// The node with this name. Failing that, the only one that has it after its side's name, or in another letter case.
    pub fn find_typed(&self, typed: &str) -> Option<u32> {
        let (graph, name) = (&self.graph, typed.trim());
        let on_a_side = || {
            let sides = self.sides.iter().flat_map(|sides| &sides.names);
            the_only(&mut sides.filter_map(|side| graph.find(&format!("{side} {name}"))))
        };
        let in_any_case = || {
            let lower = name.to_lowercase();
            let is_same = |own: &str| match own.is_ascii() {
                true => own.eq_ignore_ascii_case(name),
                false => own.to_lowercase() == lower,
            };
            the_only(&mut graph.nodes().filter(|&node| is_same(graph.name(node))))
        };
        if name.is_empty() {
            return None;
        }
        graph.find(typed).or_else(|| graph.find(name)).or_else(on_a_side).or_else(in_any_case)
    }

    /// The names of the nodes that a line lists, and the parts of it that name none.
    pub fn find_listed(&self, line: &str) -> (Vec<String>, Vec<String>) {
        let (mut found, mut unknown) = (Vec::new(), Vec::new());
        let parts: Vec<&str> = line.split_inclusive(SEPARATORS).collect();
        let mut rest = parts.as_slice();
        while !rest.is_empty() {
            let joined = |count: usize| rest[..count].concat().trim_end_matches(SEPARATORS).trim().to_owned();
            let of_several =
                (2..=MOST_PARTS.min(rest.len())).rev().find(|&count| self.graph.find(&joined(count)).is_some());
            let count = of_several.unwrap_or(1);
            let text = joined(count);
            rest = &rest[count..];

            // Spaces part names only if every word is one, or "Harry Poter" would mark a Harry.
            let each_word = || text.split_whitespace().map(|word| self.find_typed(word)).collect::<Option<Vec<u32>>>();
            match self.find_typed(&text).map(|node| vec![node]).or_else(each_word) {
                Some(nodes) => found.extend(nodes.iter().map(|&node| self.graph.name(node).to_owned())),
                None => unknown.push(text),
            }
        }
        (found, unknown)
    }
}

fn the_only(nodes: &mut dyn Iterator<Item = u32>) -> Option<u32> {
    nodes.next().filter(|_| nodes.next().is_none())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn network() -> Dataset {
        let pairs = [("Harry", "Harry Potter"), ("Smith, J.", "Smith"), ("37", "38"), ("bo", "BO"), ("Zoë", "37")];
        Dataset::from_links(pairs.map(|(source, target)| (source, target, 1.0)), true).unwrap()
    }

    #[test]
    fn another_letter_case_serves_where_it_leaves_no_doubt() {
        let network = network();
        let found = |typed| network.find_typed(typed).map(|node| network.graph().name(node));
        let names = [" harry ", "ZOË", "bo", "Bo", ""].map(found);
        assert_eq!(names, [Some("Harry"), Some("Zoë"), Some("bo"), None, None]);
    }

    #[test]
    fn a_line_of_names_is_parted_without_cutting_any() {
        let (found, unknown) = network().find_listed("harry potter,Smith, J.; 37 38\tHarry Poter,, Smith\r\n");
        assert_eq!(found, ["Harry Potter", "Smith, J.", "37", "38", "Smith"]);
        assert_eq!(unknown, ["Harry Poter"]);
    }
}
