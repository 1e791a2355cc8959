//! What a derive calls in the module of its matcher: `record`, `run`, and the slots of each rule.

use super::{literal, slots};
use tdfa_core::Plan;
use tdfa_core::plan::{Engine, Matcher, SlotValue};

/// What keeps the values of repeated groups.
#[derive(PartialEq)]
pub(super) enum Record {
    /// Even dropping an empty buffer would slow a lexer by a third.
    Nothing,
    /// A `List` for each of these tags, which code appends to.
    Lists(Vec<usize>),
    /// An interpreter's `Buffer`, for its histories or for the path of a multi-pass run.
    Buffer,
}

impl Record {
    pub fn of(plan: &Plan) -> Self {
        let tag = |value: &SlotValue| if let SlotValue::History(tag) = *value { Some(tag) } else { None };
        match plan.matcher {
            Matcher::Code(_) if plan.keeps_record => {
                Self::Lists(plan.rules.iter().flat_map(|rule| &rule.slots).filter_map(tag).collect())
            }
            _ if plan.keeps_record || plan.engine == Engine::Multipass => Self::Buffer,
            _ => Self::Nothing,
        }
    }

    /// The index of the list of `tag`, if there are lists.
    pub fn list(&self, tag: usize) -> Option<usize> {
        let Self::Lists(tags) = self else { return None };
        tags.iter().position(|&listed| listed == tag)
    }
}

/// The type `Record`, and the functions. `body` is that of `attempt`, and appends to `record` if that has lists.
/// `detour` is what `run` does in its place if it is told to take one.
pub(super) fn items(plan: &Plan, body: &str, detour: Option<&str>) -> String {
    const SIGNATURE: &str = "h: &[u8], start: usize, call: &mut rt::Call<'_>";
    // It has one caller, which then knows the rule on each way out. LLVM would leave a large one apart.
    const INLINE: &str = "#[cfg_attr(not(debug_assertions), inline(always))]";
    let (record, tags) = (Record::of(plan), plan.tags);
    let (written, new, lent) = match &record {
        Record::Nothing => ("()".into(), String::new(), "None"),
        Record::Lists(tags) => {
            (format!("[rt::List; {}]", tags.len()), format!("[{}]", "rt::List::empty(),".repeat(tags.len())), "None")
        }
        Record::Buffer => ("rt::Buffer".into(), "rt::Buffer::new()".into(), "Some(record)"),
    };
    let (attempt, called) = match record {
        Record::Lists(_) => (
            format!(
                "{INLINE} fn listing({SIGNATURE}, record: &mut Record) -> rt::Attempt {{ {body} }}
                #[inline] fn attempt({SIGNATURE}) -> rt::Attempt {{ listing(h, start, call, &mut record()) }}"
            ),
            "|h, start, call| listing(h, start, call, record)",
        ),
        _ => (format!("{INLINE} fn attempt({SIGNATURE}) -> rt::Attempt {{ {body} }}"), "attempt"),
    };
    let detour =
        detour.map(|body| format!("if DETOUR {{ return rt::tags_at(|h, start, call| {body}, h, start, None); }}"));
    let keywords = plan.keywords.as_ref().map(|keywords| {
        format!(
            "pub const KEYWORDS: &rt::Keywords<'static> = &rt::Keywords::read({});",
            literal::bytes(&keywords.table)
        )
    });
    let (detour, keywords) = (detour.unwrap_or_default(), keywords.unwrap_or_default());
    format!(
        "type Record = {written};
        #[inline(always)] pub fn record() -> Record {{ {new} }}
        {attempt}
        {keywords}
        #[inline(always)]
        pub fn run<const DETOUR: bool>(h: &[u8], start: usize, record: &mut Record) -> (rt::Attempt, usize, [usize; {tags}]) {{
            {detour}
            rt::tags_at({called}, h, start, {lent})
        }}"
    )
}

/// The function from the tags of a match of `rule` to its slots.
pub(super) fn slots_function(plan: &Plan, rule: usize) -> String {
    let (layout, tags, record) = (&plan.rules[rule], plan.tags, Record::of(plan));
    let unroll = |slot, tag| match record.list(tag) {
        Some(list) => format!("record[{list}].finish(tags[{tag}])"),
        None => format!("record.unroll({slot}, tags[{tag}])"),
    };
    let count = layout.slots.len();
    let values = slots::values(layout, count, &|tag| format!("tags[{tag}]"), &unroll);
    format!(
        "#[inline(always)]
        pub fn slots_{rule}(start: usize, end: usize, tags: &[usize; {tags}], record: &mut Record) -> [usize; {count}] {{ [{values}] }}"
    )
}
