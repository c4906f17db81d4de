//! Numbers the nodes as their ids turn up, and gives them the names they are shown by.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use hashbrown::HashTable;
use percent_encoding::percent_decode_str;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::graph::{Names, NodeNames};
use crate::import::Limits;
use crate::import::error::Result;
use crate::import::input::clean;

const ABSENT: u32 = u32::MAX;

/// One spelling for "é", which macOS often stores as two characters.
pub(crate) fn normalized(name: &str) -> Cow<'_, str> {
    if name.is_ascii() || is_nfc(name) { name.into() } else { name.nfc().collect::<String>().into() }
}

/// The value of an id such as "7", but not of "007" or "+7", which are other ids.
#[inline]
fn small_number(id: &str) -> Option<usize> {
    let digits = id.as_bytes();
    if !(1..=7).contains(&digits.len()) || digits[0] == b'0' && digits.len() > 1 {
        return None;
    }
    digits.iter().try_fold(0, |value, digit| digit.is_ascii_digit().then(|| value * 10 + usize::from(digit - b'0')))
}

/// An id without what is likely a slip: letter case, a final full stop or ".0", and full-width letters.
fn folded(id: &str) -> impl Iterator<Item = char> {
    let trimmed = id.strip_suffix(".0").unwrap_or(id).trim_matches(['.', '"']);
    let narrow = |c: char| if ('！'..='～').contains(&c) { char::from((c as u32 - 0xfee0) as u8) } else { c };
    if trimmed.is_empty() { id } else { trimmed }.chars().map(narrow).flat_map(char::to_lowercase)
}

fn hash(text: &str) -> u64 {
    FixedState::default().hash_one(text)
}

/// Graph files number their nodes afresh, so one file's id may be another file's other node.
#[derive(Default)]
struct Joining {
    by_label: BTreeMap<String, u32>,
    /// The nodes that the current file's ids stand for.
    aliases: BTreeMap<String, u32>,
    aliased: BTreeSet<u32>,
}

pub(crate) struct Nodes {
    ids: Names,
    by_number: Vec<u32>,
    by_text: HashTable<u32>,
    label_texts: Names,
    /// For each node, an index into `label_texts`.
    labels: Vec<u32>,
    /// Present while several files of links are read.
    joining: Option<Joining>,
    /// If so, the ids are held folded, and a node is shown by the first of its spellings in sorted order.
    merges_lookalikes: bool,
    bytes: u64,
    limits: Limits,
}

impl Nodes {
    pub fn new(limits: &Limits, merges_lookalikes: bool) -> Self {
        let (ids, label_texts) = Default::default();
        Self {
            ids,
            by_number: vec![],
            by_text: HashTable::new(),
            label_texts,
            labels: vec![],
            joining: None,
            merges_lookalikes,
            bytes: 0,
            limits: *limits,
        }
    }

    pub fn len(&self) -> usize {
        self.ids.len()
    }

    pub fn id(&self, node: u32) -> &str {
        self.ids.get(node)
    }

    #[inline]
    pub fn find(&self, id: &str) -> Option<u32> {
        let joined = self.joining.as_ref().and_then(|joining| joining.aliases.get(id).or(joining.by_label.get(id)));
        joined.copied().or_else(|| self.find_shared(id))
    }

    #[inline]
    fn find_shared(&self, id: &str) -> Option<u32> {
        if self.merges_lookalikes { self.find_exact(&folded(id).collect::<String>()) } else { self.find_exact(id) }
    }

    #[inline]
    fn find_exact(&self, id: &str) -> Option<u32> {
        match small_number(id) {
            Some(number) => self.numbered(number),
            None => self.find_text(&normalized(id)),
        }
    }

    #[inline]
    fn numbered(&self, number: usize) -> Option<u32> {
        self.by_number.get(number).copied().filter(|&node| node != ABSENT)
    }

    fn find_text(&self, id: &str) -> Option<u32> {
        self.by_text.find(hash(id), |&node| self.ids.get(node) == id).copied()
    }

    #[inline]
    pub fn intern(&mut self, id: &str) -> Result<u32> {
        if self.merges_lookalikes {
            return self.intern_folded(id);
        }
        self.find(id).map_or_else(|| self.add(&normalized(id)), Ok)
    }

    fn intern_folded(&mut self, id: &str) -> Result<u32> {
        let key: String = folded(id).collect();
        let known = self.find(id);
        let node = known.map_or_else(|| self.add(&normalized(&key)), Ok)?;
        if known.is_none() || id < self.name(node) && folded(self.name(node)).eq(key.chars()) {
            self.labels.get_mut(node as usize).into_iter().for_each(|label| *label = ABSENT);
            self.set_label(node, id)?;
        }
        Ok(node)
    }

    /// New nodes from these, each with a word before its id.
    pub fn prefixed<'w>(&self, nodes: impl Iterator<Item = (&'w str, u32)>) -> Result<Self> {
        let mut prefixed = Self::new(&self.limits, false);
        for (word, original) in nodes {
            let (id, name) = (self.id(original), self.name(original));
            let node = prefixed.add(&format!("{word} {id}"))?;
            let is_only_id = name == id || self.merges_lookalikes && folded(name).eq(id.chars());
            prefixed.set_label(node, &if is_only_id { format!("{word} {name}") } else { name.to_owned() })?;
        }
        Ok(prefixed)
    }

    /// For a number of up to seven digits.
    #[inline]
    pub fn intern_number(&mut self, number: usize) -> Result<u32> {
        self.numbered(number).map_or_else(|| self.add(itoa::Buffer::new().format(number)), Ok)
    }

    fn add(&mut self, id: &str) -> Result<u32> {
        self.check_room(self.len() as u64 + 1)?;
        self.spend(id)?;
        let node = self.len() as u32;
        self.ids.push(id);
        if let Some(number) = small_number(id) {
            if number >= self.by_number.len() {
                self.by_number.resize(number + 1, ABSENT);
            }
            self.by_number[number] = node;
        } else {
            self.by_text.insert_unique(hash(id), node, |&node| hash(self.ids.get(node)));
        }
        Ok(node)
    }

    pub fn check_room(&self, nodes: u64) -> Result<()> {
        if nodes > self.limits.nodes as u64 { Err(self.limits.too_many_nodes(nodes)) } else { Ok(()) }
    }

    /// Declares the nodes from 1 to `count`, each with `prefix` before its number.
    pub fn declare_numbered(&mut self, prefix: &str, count: u64) -> Result<()> {
        self.check_room(count)?;
        (1..=count).try_for_each(|number| self.intern(&format!("{prefix}{number}")).map(drop))
    }

    fn spend(&mut self, text: &str) -> Result<()> {
        self.bytes += text.len() as u64;
        if self.bytes > self.limits.held_bytes { Err(self.limits.too_much_to_hold("The names")) } else { Ok(()) }
    }

    pub fn begin_file(&mut self, is_one_of_several: bool) {
        let by_label = self.joining.take().unwrap_or_default().by_label;
        self.joining = is_one_of_several.then(|| Joining { by_label, ..Joining::default() });
    }

    /// A node that a file lists.
    pub fn declare(&mut self, id: &str, label: &str) -> Result<()> {
        let label = normalized(clean(label));
        let is_new = |joining: &mut Joining| !label.is_empty() && !joining.aliases.contains_key(id);
        let Some(mut joining) = self.joining.take_if(is_new) else {
            let node = self.intern(id)?;
            return self.set_label(node, &label);
        };
        self.spend(id)?;
        let node = self.join(id, &label, &joining)?;
        self.set_label(node, &label)?;
        joining.by_label.entry(label.into_owned()).or_insert(node);
        joining.aliases.insert(id.to_owned(), node);
        joining.aliased.insert(node);
        self.joining = Some(joining);
        Ok(())
    }

    /// The earlier node with this label or, failing that, with this id and no label. Otherwise a new one.
    fn join(&mut self, id: &str, label: &str, joining: &Joining) -> Result<u32> {
        // networkx writes its own numeric ids as labels, beside ids that mean nothing.
        let id = if small_number(label).is_some() { label } else { id };
        let by_id = self.find_shared(id);
        let candidates = [
            by_id.filter(|&node| self.name(node) == label),
            joining.by_label.get(label).copied(),
            self.find_shared(label).filter(|&node| self.name(node) == label),
            by_id.filter(|&node| self.name(node) == id && joining.by_label.get(id) != Some(&node)),
        ];
        if let Some(node) = candidates.into_iter().flatten().find(|node| !joining.aliased.contains(node)) {
            return Ok(node);
        }
        let mut unused = normalized(if by_id.is_none() { id } else { label }).into_owned();
        while self.find_shared(&unused).is_some() {
            unused = format!("{unused} {id}");
        }
        self.intern(&unused)
    }

    pub fn set_label(&mut self, node: u32, label: &str) -> Result<()> {
        let label = normalized(clean(label));
        if !label.is_empty() && label != self.id(node) {
            self.spend(&label)?;
            self.labels.resize(self.len(), ABSENT);
            self.labels[node as usize] = self.label_texts.len() as u32;
            self.label_texts.push(&label);
        }
        Ok(())
    }

    fn name(&self, node: u32) -> &str {
        let label = self.labels.get(node as usize).filter(|&&label| label != ABSENT);
        label.map_or_else(|| self.id(node), |&label| self.label_texts.get(label))
    }

    fn all(&self) -> std::ops::Range<u32> {
        0..self.len() as u32
    }

    /// Nothing when decoding would change no name; true when the names show every sign of being encoded.
    pub fn look_url_encoded(&self) -> Option<bool> {
        let names = || self.all().map(|node| self.name(node));
        let is_escape =
            |rest: &str| rest.get(..2).is_some_and(|code| code.bytes().all(|byte| byte.is_ascii_hexdigit()));
        names().any(|name| name.contains(['%', '+'])).then(|| {
            names().any(|name| name.contains('%'))
                && names().all(|name| name.is_ascii() && !name.contains(' ') && name.split('%').skip(1).all(is_escape))
        })
    }

    /// Pairs of ids that differ only by a likely slip.
    pub fn lookalikes(&self) -> Vec<(&str, &str)> {
        let key = |id: &str| folded(id).fold(0, |state: u64, letter| FixedState::default().hash_one((state, letter)));
        if self.by_text.is_empty() {
            return Vec::new();
        }
        let mut keys: Vec<(u64, u32)> = self.all().map(|node| (key(self.id(node)), node)).collect();
        keys.sort_unstable();
        let alike = keys.windows(2).filter(|pair| pair[0].0 == pair[1].0);
        let mut pairs: Vec<_> = alike.map(|pair| (self.id(pair[0].1), self.id(pair[1].1))).collect();
        pairs.sort_unstable();
        pairs
    }

    /// The first, alphabetically, of the ids that fit, other than plain small numbers.
    pub fn find_id(&self, fits: impl Fn(&str) -> bool) -> Option<&str> {
        self.by_text.iter().map(|&node| self.id(node)).filter(|id| fits(id)).min()
    }

    /// The names, and how many of them needed their id added to be distinct.
    pub fn into_names(self, url_decode: bool) -> (NodeNames, usize) {
        if self.labels.is_empty() && !url_decode {
            return (self.ids.into(), 0);
        }
        let decoded = |node| if url_decode { url_decoded(self.name(node)).into() } else { Cow::from(self.name(node)) };
        let mut shown: Names = self.all().map(decoded).collect();
        let mut renamed = 0;
        // "Ann (2)" may be another node's label too. Each round makes such names longer, and ids never clash.
        for round in 0.. {
            let repeated = repeated(&shown);
            let count = repeated.iter().filter(|&&is_repeated| is_repeated).count();
            if count == 0 {
                break;
            }
            renamed = renamed.max(count);
            let distinct = |node| match round {
                3.. => Cow::from(self.id(node)),
                _ if repeated[node as usize] => format!("{} ({})", shown.get(node), self.id(node)).into(),
                _ => shown.get(node).into(),
            };
            shown = self.all().map(distinct).collect();
        }
        (NodeNames { shown, ids: Some(self.ids) }, renamed)
    }
}

fn url_decoded(name: &str) -> String {
    let bytes: Vec<u8> = percent_decode_str(&name.replace('+', " ")).collect();
    let decoded = String::from_utf8(bytes)
        .unwrap_or_else(|error| encoding_rs::WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into_owned());
    if clean(&decoded).is_empty() { name.to_owned() } else { normalized(clean(&decoded)).into_owned() }
}

fn repeated(names: &Names) -> Vec<bool> {
    let mut repeated = vec![false; names.len()];
    let mut seen = HashTable::with_capacity(names.len());
    for node in 0..names.len() as u32 {
        let name = names.get(node);
        let entry = seen.entry(hash(name), |&other| names.get(other) == name, |&other| hash(names.get(other)));
        let first = *entry.or_insert(node).get();
        if first != node {
            (repeated[first as usize], repeated[node as usize]) = (true, true);
        }
    }
    repeated
}
