//! A TDFA as Rust: `h` is the haystack, `p` the position, and `r0`, `r1`... are the registers.

use super::conditions::{FACT_IS_ENOUGH, check, condition};
use super::constants::Runs;
use super::derived::Record;
use super::literal::{self, list};
use super::role::Role;
use super::slots;
use tdfa_core::Plan;
use tdfa_core::code::{Action, Branch, Code, Jump, Node, Shortcut, Skip, Statement, Wide};
use tdfa_core::plan::{ByteSet, StateId, Suffix, Value};

/// The constants that the code needs, and the body of `attempt`.
pub(super) fn emit(code: &Code, plan: &Plan, role: Role) -> (String, String) {
    let record = if matches!(role, Role::Lexer | Role::Parse) { Record::of(plan) } else { Record::Buffer };
    let tells_rule = role == Role::Lexer || plan.rules.len() > 1;
    let mut emitter = Emitter {
        code,
        role,
        record,
        tells_rule,
        is_solid: !plan.rules[0].nullable,
        runs: Runs::default(),
        from: None,
    };
    let body: String = code.body.iter().map(|statement| emitter.statement(statement)).collect();

    let constants = emitter.runs.declarations(&code.tables);
    let registers: String = (0..code.registers).map(|register| format!("let mut r{register} = rt::NIL;")).collect();
    let tag = |tag: usize| format!("r{}", code.finals[tag].0);
    let restart = match &emitter.record {
        Record::Lists(tags) => (0..tags.len()).map(|list| format!("record[{list}].restart();")).collect(),
        _ if plan.keeps_record => "call.restart();".into(),
        _ => String::new(),
    };
    let fill = slots::fill(plan, role, &tag);
    // The TDFA accepts after a final look-ahead, and a tag has kept the end of the match.
    let trailing = plan.rules.iter().enumerate().filter_map(|(rule, layout)| Some((rule, tag(layout.end_tag?))));
    let (rule, finish) = if tells_rule {
        let ends: String = trailing.map(|(rule, tag)| format!("if rule == {rule} {{ end = {tag}; }}")).collect();
        ("let mut rule = rt::NO_RULE;", format!("{ends} call.rule = rule; {fill}"))
    } else {
        let end: String = trailing.map(|(_, tag)| format!("end = {tag};")).collect();
        ("", format!("if end != rt::NIL {{ {end} {fill} }}"))
    };
    let body = format!(
        "let mut p = start;
        let mut end = rt::NIL;
        let mut state = 0u32;
        {rule} {registers} {restart}
        'done: {{ {body} }}
        {finish}
        rt::Attempt {{ end, stop: p }}"
    );
    (constants, body)
}

struct Emitter<'a> {
    code: &'a Code,
    role: Role,
    record: Record,
    tells_rule: bool,
    /// No match is empty.
    is_solid: bool,
    runs: Runs,
    /// The node that is being written.
    from: Option<StateId>,
}

impl Emitter<'_> {
    fn statement(&mut self, statement: &Statement) -> String {
        match statement {
            Statement::Start => self.start(),
            Statement::Node(state) => {
                self.from = Some(*state);
                self.node(&self.code.nodes[state])
            }
            Statement::Block(label) => format!("'b{label}: {{\n"),
            Statement::Loop(label) => format!("'b{label}: loop {{\n"),
            Statement::Close => "}\n".into(),
            Statement::Dispatch(targets) => {
                let arm = |(index, &(state, route)): (usize, &(StateId, Jump))| {
                    let pattern = if index + 1 == targets.len() { "_".into() } else { state.0.to_string() };
                    format!("{pattern} => {{ {} }}", jump(state, Jump { dispatched: false, ..route }))
                };
                format!("match state {{ {} }}", list(targets.iter().enumerate().map(arm)))
            }
        }
    }

    fn start(&self) -> String {
        let [at_edge, first, rest @ ..] = self.code.starts;
        let inside = if rest.iter().all(|&start| start == first) {
            self.go(first)
        } else {
            let arms = self.code.starts.iter().enumerate().skip(2).filter(|(_, start)| **start != first);
            let arms: String = arms.map(|(context, &start)| format!("{context} => {{ {} }}", self.go(start))).collect();
            format!("match ALPHABET.context_behind(h, p) as usize {{ {arms} _ => {{ {} }} }}", self.go(first))
        };
        if inside == self.go(at_edge) { inside } else { format!("if p == 0 {{ {} }} {inside}", self.go(at_edge)) }
    }

    fn go(&self, target: Option<StateId>) -> String {
        target.map_or_else(|| "break 'done;".into(), |target| jump(target, self.code.jumps[&(self.from, target)]))
    }

    fn node(&mut self, node: &Node) -> String {
        let mut text = String::new();
        if node.ensures_match && self.role == Role::Regex {
            text += FACT_IS_ENOUGH;
        }
        if let Some(skip) = &node.skip {
            text += &self.skip(skip);
        }
        if let Some(shortcut) = &node.shortcut {
            text += &self.shortcut(shortcut);
        }
        match (&node.branch, &node.shortcut) {
            (Some(branch), _) => text + &self.branch(branch),
            (None, Some(Shortcut::Chain { length, .. })) if self.role == Role::Regex || self.role == Role::Tags => {
                text + &format!("rt::unlikely(); call.has_lacked_room |= p + {length} > h.len(); break 'done;")
            }
            (None, Some(Shortcut::Chain { .. })) => text + "rt::unlikely(); break 'done;",
            // A count always applies.
            (None, _) => text,
        }
    }

    fn skip(&mut self, skip: &Skip) -> String {
        let call = self.runs.end(skip.run, &skip.test, "h");
        if skip.last == Action::default() {
            return format!("p = {call};\n");
        }
        let last = if skip.wide { "rt::utf8_start(h, q - 1)" } else { "q - 1" };
        format!("let q = {call}; if q > p {{ p = {last}; {} p = q; }}\n", self.effects(&skip.last, "p"))
    }

    fn shortcut(&mut self, shortcut: &Shortcut) -> String {
        match shortcut {
            Shortcut::Counted { run, test, limit, narrow_only, target } => {
                let end = match limit {
                    ..=3 => format!("rt::skip_few::<{limit}>(h, p, |b| {})", condition(test, "b")),
                    _ => self.runs.end(*run, test, &format!("rt::up_to(h, p + {limit})")),
                };
                let condition = if *narrow_only { "if q >= h.len() || h[q] < 0x80" } else { "" };
                format!("let q = {end}; {condition} {{ p = q; {} }}\n", self.go(Some(*target)))
            }
            Shortcut::Chain { length, checks, actions, target } => {
                let checks = checks.iter().map(check).collect::<Vec<_>>().join(" && ");
                let effects: String =
                    actions.iter().map(|(offset, action)| self.effects(action, &format!("p + {offset}"))).collect();
                let go = self.go(Some(*target));
                format!(
                    "if let Some(w) = rt::chunk::<{length}>(h, p) {{ if {checks} {{ {effects} p += {length}; {go} }} }}\n"
                )
            }
        }
    }

    fn branch(&mut self, branch: &Branch) -> String {
        let (end, mut otherwise) = (self.action(&branch.end, "0"), self.action(&branch.otherwise, "1"));
        if let Some(wide) = &branch.wide {
            otherwise = format!("if b >= 0x80 {{ {} }} {otherwise}", self.wide(wide));
        }
        let mut text = String::new();
        for (test, action) in &branch.tests {
            text += &format!("if {} {{ {} }}\n", condition(test, "b"), self.action(action, "1"));
        }
        if !branch.switch.is_empty() {
            // Listing each byte, rather than ranges, gets one jump table from rustc.
            let arm = |(set, action): &(ByteSet, Action)| {
                format!(
                    "{} => {{ {} }}\n",
                    set.bytes().map(literal::byte).collect::<Vec<_>>().join(" | "),
                    self.action(action, "1")
                )
            };
            text += &format!("match b {{ {} _ => {{}} }}\n", branch.switch.iter().map(arm).collect::<String>());
        }
        if text.is_empty() && otherwise == end {
            // Where nothing could follow, a stream need not wait for what does.
            if self.role == Role::Regex
                && self.is_solid
                && self.is_reached_blindly()
                && branch.end.accept.is_some()
                && branch.end.fork.is_none()
            {
                return format!("{} p -= 1; break 'done;", self.effects(&branch.end, "p"));
            }
            return end;
        }
        format!("if p >= h.len() {{ {end} }}\nlet b = h[p];\n{text}{otherwise}\n")
    }

    /// Whether the byte at `p` has not been looked at in this node, nor by a count that leads to it.
    fn is_reached_blindly(&self) -> bool {
        let counts_to_here =
            |node: &Node| matches!(node.shortcut, Some(Shortcut::Counted { target, .. }) if Some(target) == self.from);
        let own = self.from.map(|from| &self.code.nodes[&from]);
        own.is_some_and(|own| own.skip.is_none() && own.shortcut.is_none())
            && !self.code.nodes.values().any(counts_to_here)
    }

    fn wide(&mut self, wide: &Wide) -> String {
        match wide {
            Wide::Any(action) => self.action(action, "rt::utf8_width(b)"),
            Wide::Characters(arms) => {
                let arm = |(characters, action): &(Vec<char>, Action)| {
                    let spelled = |c: &char| {
                        format!("[{}, ..]", c.to_string().bytes().map(literal::byte).collect::<Vec<_>>().join(", "))
                    };
                    let width = characters[0].len_utf8();
                    let is_even = characters.iter().all(|c| c.len_utf8() == width);
                    let action =
                        self.action(action, &if is_even { width.to_string() } else { "rt::utf8_width(b)".into() });
                    format!("{} => {{ {action} }}", characters.iter().map(spelled).collect::<Vec<_>>().join(" | "))
                };
                format!("match h[p..] {{ {} _ => {{}} }}", arms.iter().map(arm).collect::<String>())
            }
            Wide::Classes { looping, arms } => {
                let arm = |(ranges, action): &(Vec<std::ops::Range<usize>>, Action)| {
                    let classes =
                        ranges.iter().map(|range| format!("{}..={}", range.start, range.end - 1)).collect::<Vec<_>>();
                    format!("{} => {{ {} }}", classes.join(" | "), self.action(action, "width"))
                };
                let arms: String = arms.iter().map(arm).collect();
                let decode = looping.map_or_else(String::new, |(first, classes)| {
                    format!(
                        "let q = ALPHABET.skip_wide(h, p, {first}, {classes:#x}); if q > p {{ p = q; {} }}",
                        self.go(self.from)
                    )
                });
                format!("{decode} let (class, width) = ALPHABET.wide(h, p); match class {{ {arms} _ => {{}} }}")
            }
        }
    }

    fn action(&mut self, action: &Action, width: &str) -> String {
        if let Some(fork) = &action.fork {
            let (around, [fails, holds]) = (fork.0, fork.1.each_ref().map(|way| self.action(way, width)));
            return format!("if ALPHABET.holds_around({around}, h, p, call.answers) {{ {holds} }} else {{ {fails} }}");
        }
        let step = match (action.target, action.accept) {
            (Some(_), _) => format!("p += {width};"),
            (None, Some(_)) => String::new(),
            (None, None) => "rt::unlikely();".into(),
        };
        // After an assertion the match is known only from the next symbol, so no state is sure of it.
        let is_news = action.accept.is_some()
            && action.target.is_some()
            && self.from.is_some_and(|from| !self.code.nodes[&from].always_accepts);
        let fact = if is_news && self.role == Role::Regex { FACT_IS_ENOUGH } else { "" };
        format!("{fact}{}{step}{}", self.effects(action, "p"), self.go(action.target))
    }

    fn effects(&mut self, action: &Action, position: &str) -> String {
        let mut text = String::new();
        for operation in &action.operations {
            let register = operation.register.0;
            text += &match operation.value {
                Value::Position => format!("r{register} = {position};"),
                Value::Nil => format!("r{register} = rt::NIL;"),
                Value::Copy(source) => format!("r{register} = r{};", source.0),
                Value::Append(source, suffix) => {
                    let Suffix { tag, nils } = &self.code.suffixes[suffix.index()];
                    let appended = |older: String, &nil: &bool| match self.record.list(*tag) {
                        // A group that is bypassed adds nothing to a list.
                        Some(_) if nil => older,
                        Some(list) => format!("{{ let older = {older}; record[{list}].append(older, {position}) }}"),
                        None => format!(
                            "{{ let older = {older}; call.append(older, {}) }}",
                            if nil { "rt::NIL" } else { position }
                        ),
                    };
                    format!("r{register} = {};", nils.iter().fold(format!("r{}", source.0), appended))
                }
            };
        }
        if let Some(rule) = action.accept {
            text += &format!("end = {position};");
            text.extend(self.tells_rule.then(|| format!("rule = {rule};")));
        }
        text
    }
}

fn jump(target: StateId, jump: Jump) -> String {
    let dispatch = if jump.dispatched { format!("state = {};", target.0) } else { String::new() };
    format!("{dispatch}{} 'b{};", if jump.backward { "continue" } else { "break" }, jump.label)
}
