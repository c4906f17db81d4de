//! What the names of columns and attributes say about them.

use super::words::{is_called, is_one_of, mentions, words};

/// Best first, so that "from, to, source" is not misread.
const ENDS: [(&str, &str); 11] = [
    ("source src sources", "target tgt trg dst dest destination targets"),
    ("from", "to"),
    ("rater trustor truster voter reviewer", "ratee rated trustee votee candidate reviewee"),
    ("sender giver", "receiver recipient"),
    ("ego", "alter"),
    ("origin origen origem origine", "destination destino destinazione"),
    ("quelle von source", "ziel nach cible"),
    ("regulator tf", "target gene"),
    ("subject", "object"),
    ("u", "v"),
    ("cause", "effect consequence"),
];
/// By rank, from 1.
const SIGNS: [&str; 3] = [
    "type relation relationship interaction label kind effect tie edge link category",
    "weight weights rating ratings vote vot score value trust correlation corr strength w poids gewicht peso valeur wert cast ballot",
    "sign signs signed polarity polarite polaridad signe signo segno vorzeichen sentiment valence",
];
const NODES: &str =
    "id node vertex user actor person name character member account country state side gene protein entity interactor";
/// In a two-mode network, those who rate and what they rate.
const ACTORS: &str = "user member voter legislator senator deputy mp judge justice reviewer rater customer buyer reader \
    viewer student respondent participant person author actor country";
const OBJECTS: &str = "item product movie film book song track bill rollcall motion resolution proposal amendment paper \
    submission article post question statement issue topic business restaurant app game event seller vendor case comment";
/// The ids in the files of Voteview, Pol.is and the United Nations, and what each stands for.
const KNOWN_IDS: [(&str, &str); 5] = [
    ("icpsr bioguideid", "member"),
    ("rollnumber rollnum rollcallnumber rcid voteid votenumber divisionid", "rollcall"),
    ("ccode", "country"),
    ("pid", "participant"),
    ("tid", "statement"),
];
const RELATIONS: &str = "friend foe enemy ally rival follower followee followed partner contact neighbor neighbour";
const TIMES: &str = "time timestamp date datetime year created updated when ts epoch datum zeit fecha zeitstempel horodateur 日付 日期 日時 年月日 时间 時間 タイムスタンプ 날짜 일자 타임스탬프";
/// Times only as a whole name, since "votes per week" is none.
const PERIODS: &str =
    "timeset t day week month quarter wave period round step timestep season session congress snapshot";

/// The columns of the source and the target.
pub(crate) fn find_ends(names: &[String]) -> Option<(usize, usize)> {
    let names: Vec<Vec<String>> = names.iter().take(200).map(|name| words(name)).collect();
    let exact = |list: &str| names.iter().position(|name| is_one_of(&name.concat(), list));
    let partial = |list: &str| {
        let fits = |word: &String| word.len() > 1 && is_one_of(word, list);
        let is_other =
            |word: &String| [TIMES, "type kind", SIGNS[1], SIGNS[2]].iter().any(|list| is_one_of(word, list));
        names.iter().position(|name| name.len() <= 3 && name.iter().any(fits) && !name.iter().any(is_other))
    };
    let distinct = |source: Option<usize>, target: Option<usize>| source.zip(target).filter(|(a, b)| a != b);
    let paired = |find: &dyn Fn(&str) -> Option<usize>| ENDS.iter().find_map(|(a, b)| distinct(find(a), find(b)));
    paired(&exact)
        .or_else(|| paired(&|list| exact(list).or_else(|| partial(list))))
        .or_else(|| distinct(ENDS.iter().find_map(|end| exact(end.0)), ENDS.iter().find_map(|end| exact(end.1))))
        .or_else(|| numbered_pair(&names))
        // Knowledge graphs call the source the head, and R calls it the tail. Both write it first.
        .or_else(|| exact("tail").zip(exact("head")).filter(|(tail, head)| tail < head))
        .or_else(|| exact("i").zip(exact("j")).filter(|&(i, j)| i < 2 && j == i + 1))
        .or_else(|| two_kinds(&names))
}

/// "user_id" and "item_id", unless a third column could be an end too.
fn two_kinds(names: &[Vec<String>]) -> Option<(usize, usize)> {
    let among = |lists: &[&str]| -> Vec<usize> {
        let fits =
            |name: &[String]| plain_kind(name).is_some_and(|kind| lists.iter().any(|list| is_one_of(&kind, list)));
        (0..names.len()).filter(|&column| fits(&names[column])).collect()
    };
    let (actor, object) = (*among(&[ACTORS]).first()?, *among(&[OBJECTS]).first()?);
    let is_other_actor = |&column: &usize| plain_kind(&names[column]) != plain_kind(&names[actor]) && column < object;
    let has_votes = names.iter().any(|name| is_one_of(&name.concat(), "vote castcode votecast position"));
    let is_early = actor.min(object) < 2 || has_votes;
    (!among(&[ACTORS, RELATIONS]).iter().any(is_other_actor) && is_early).then_some((actor, object))
}

/// "user" for "user", "userID" and "user_name".
fn plain_kind(name: &[String]) -> Option<String> {
    let whole = name.concat();
    if let Some((_, kind)) = KNOWN_IDS.iter().find(|(ids, _)| is_one_of(&whole, ids)) {
        return Some((*kind).to_owned());
    }
    let kind = ["id", "name", "number", "title"].iter().find_map(|ending| whole.strip_suffix(ending)).unwrap_or(&whole);
    // A column that is called just "comment" holds remarks.
    (!kind.is_empty() && whole != "comment").then(|| kind.to_owned())
}

/// What the two ends are called, if their headings name different kinds of thing.
pub(crate) fn two_sides(source: &str, target: &str) -> Option<[String; 2]> {
    let kinds = [plain_kind(&words(source))?, plain_kind(&words(target))?];
    let are = |actor: &str, object: &str| is_one_of(actor, ACTORS) && is_one_of(object, OBJECTS);
    (are(&kinds[0], &kinds[1]) || are(&kinds[1], &kinds[0])).then_some(kinds)
}

/// "bill" for "Bill 12", and "member" for "member_id".
pub(crate) fn kind_of_node(name: &str) -> Option<String> {
    words(name).into_iter().next().filter(|word| is_one_of(word, ACTORS) || is_one_of(word, OBJECTS))
}

/// The two ends, where their names could hardly be those of nodes, as "user1" or "u" could.
pub(crate) fn find_plain_ends(names: &[String]) -> Option<[usize; 2]> {
    let ends: [usize; 2] = find_ends(names)?.into();
    let is_plain = |name: &str| name.len() > 1 && !name.contains(char::is_numeric) && !is_kind_of_node(name);
    ends.iter().all(|&end| is_plain(&names[end])).then_some(ends)
}

pub(crate) fn is_year(text: &str) -> bool {
    text.len() == 4 && text.parse().is_ok_and(crate::dataset::is_year)
}

/// "Id1" and "Id2", or "user_a" and "user_b", but not the first two of a series such as V1, V2, V3.
fn numbered_pair(names: &[Vec<String>]) -> Option<(usize, usize)> {
    // In capitals, nothing parts ENTITY from A.
    let parted = |name: &Vec<String>| match name.as_slice() {
        [word] if word.ends_with(['a', 'b', 'c']) => {
            <[&str; 2]>::from(word.split_at(word.len() - 1)).map(String::from).to_vec()
        }
        _ => name.clone(),
    };
    let names: Vec<Vec<String>> = names.iter().map(parted).collect();
    names.iter().enumerate().find_map(|(first, name)| {
        let [stem, mark] = name.as_slice() else { return None };
        let marks = [["1", "2", "3"], ["a", "b", "c"]].into_iter().find(|marks| marks[0] == mark)?;
        let find = |mark: &str| names.iter().position(|other| other.as_slice() == [stem.as_str(), mark]);
        // A row of data has names like these too, but then it has a sign as well, which `Frame` checks.
        (is_one_of(stem, NODES) && names.len() > 2 && find(marks[2]).is_none()).then_some((first, find(marks[1])?))
    })
}

/// 3 for a name that means a sign, 2 for a rating or weight, 1 for one that might be either, else 0.
pub(crate) fn sign_rank(name: &str) -> usize {
    if is_time(name) || mentions(name, "id source target from to") || is_called(name, "votenumber") {
        return 0;
    }
    let rank = SIGNS.iter().rposition(|list| mentions(name, list));
    rank.map_or(0, |index| index + 1)
}

/// As "user", "friend_id" and "Node 2" are.
pub(crate) fn is_kind_of_node(name: &str) -> bool {
    words(name).first().is_some_and(|word| is_one_of(word, NODES) || is_one_of(word, RELATIONS))
}

pub(crate) fn is_time(name: &str) -> bool {
    mentions(name, TIMES) || is_called(name, PERIODS)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_ends_under_their_usual_names() {
        let ends = |header: &str| find_ends(&header.split(',').map(String::from).collect::<Vec<_>>());
        assert_eq!(ends("Sign,ToNodeId,FromNodeId"), Some((2, 1)));
        assert_eq!(ends("source,FROM,TO"), Some((1, 2)));
        assert_eq!(ends("valid_from_date,Id1,Id2,valid_to_date"), Some((1, 2)));
        assert_eq!(ends("rater,target,vote"), Some((0, 1)));
        assert_eq!(ends("node1,node2,node3"), None);
    }
}
