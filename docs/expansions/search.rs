// What `regex!(struct Setting = "(?<key>[a-z]+)=(?<value>[0-9]{1,3});")` expands to, without its tables.

///A match of `Setting`.
#[derive(::core::clone::Clone, ::core::marker::Copy)]
struct SettingCaptures<'h> {
    ///The group `key`.
    pub r#key: &'h tdfa::__private::str,
    ///The group `value`.
    pub r#value: &'h tdfa::__private::str,
    __view: tdfa::__private::StoredCaptures<
        'h,
        tdfa::__private::str,
        tdfa::__private::Fixed<6>,
    >,
}
///
/**A pattern compiled by `tdfa`.

```text
(?<key>[a-z]+)=(?<value>[0-9]{1,3});
```

- Groups: `key`, `value`
- Engine: TDFA with registers, as code
- Prefilter: a packed pair 1 or more bytes into a match, expected to leave 0.06 attempts in 1,000 bytes; then a packed pair 3 or more bytes into a match, expected to leave 4.79 attempts in 1,000 bytes
- Fallback: a DFA without tags, built ahead of time
- States: 7
- Registers: 1*/
#[cfg_attr(not(any()), derive(::core::clone::Clone))]
#[cfg_attr(not(any()), derive(::core::marker::Copy))]
#[cfg_attr(not(any()), derive(::core::default::Default))]
struct Setting;
const _: () = {
    use tdfa::__private::locals::*;
    mod __tdfa {
        use tdfa::__private as rt;
        use rt::{Err, None, Ok, Some};
        const ALPHABET: &rt::Alphabet<'static> = &rt::Alphabet::read(
            b"<350 bytes>",
            b"",
        );
        const SET_0: rt::Ranges = rt::bytes_in(&[(b'a', b'z')]);
        const RUN_0: &rt::Run = &rt::Run::new(SET_0, b"<32 bytes>");
        pub fn attempt(h: &[u8], start: usize, call: &mut rt::Call<'_>) -> rt::Attempt {
            let mut p = start;
            let mut end = rt::NIL;
            let mut state = 0u32;
            let mut r0 = rt::NIL;
            let mut r1 = rt::NIL;
            'done: {
                'b1: {
                    break 'b1;
                }
                'b2: {
                    if p >= h.len() {
                        rt::unlikely();
                        break 'done;
                    }
                    let b = h[p];
                    if (rt::within(b, b'a', b'z')) {
                        p += 1;
                        break 'b2;
                    }
                    rt::unlikely();
                    break 'done;
                }
                'b3: {
                    p = if p < h.len() && (rt::within(h[p], b'a', b'z')) {
                        RUN_0.skip_near::<SET_0>(h, p)
                    } else {
                        p
                    };
                    if p >= h.len() {
                        rt::unlikely();
                        break 'done;
                    }
                    let b = h[p];
                    match b {
                        b'=' => {
                            p += 1;
                            break 'b3;
                        }
                        _ => {}
                    }
                    rt::unlikely();
                    break 'done;
                }
                'b4: {
                    if p >= h.len() {
                        rt::unlikely();
                        break 'done;
                    }
                    let b = h[p];
                    if (rt::within(b, b'0', b'9')) {
                        r0 = p;
                        p += 1;
                        break 'b4;
                    }
                    rt::unlikely();
                    break 'done;
                }
                'b5: {
                    let q = rt::skip_few::<2>(h, p, |b| (rt::within(b, b'0', b'9')));
                    {
                        p = q;
                        break 'b5;
                    }
                }
                'b6: {
                    if p >= h.len() {
                        rt::unlikely();
                        break 'done;
                    }
                    let b = h[p];
                    match b {
                        b';' => {
                            p += 1;
                            break 'b6;
                        }
                        _ => {}
                    }
                    rt::unlikely();
                    break 'done;
                }
                if call.wants_fact() {
                    return rt::Attempt { end: p, stop: p };
                }
                end = p;
                p -= 1;
                break 'done;
            }
            if end != rt::NIL {
                let slots = [start, end, start, r0 - 1, r0, end - 1];
                call.fill(slots);
            }
            rt::Attempt { end, stop: p }
        }
        const NFA: &[u8] = b"<307 bytes>";
        static PROGRAM: rt::Program<'static> = rt::Program {
            alphabet: ALPHABET,
            matcher: rt::Matcher::Generated(attempt),
            min_length: 4,
            max_haystack: usize::MAX,
            search: Some(
                &rt::Search {
                    strategy: rt::Strategy::read(b"<324 bytes>"),
                    prefilters: &[
                        rt::Prefilter::read(b"<380 bytes>"),
                        rt::Prefilter::read(b"<314 bytes>"),
                    ],
                    read_back: None,
                    locator: Some(
                        &rt::DfaLocator {
                            alphabet: ALPHABET,
                            dfas: rt::Dfas::read(b"<560 bytes>"),
                        },
                    ),
                },
            ),
        };
        pub fn search(
            h: &[u8],
            at: usize,
            call: &mut rt::Call<'_>,
            state: &mut rt::SearchState,
        ) -> rt::Span {
            rt::search(&PROGRAM, h, at, call, state)
        }
        #[inline]
        pub fn outline() -> rt::Outline<'static> {
            rt::Outline {
                program: &PROGRAM,
                nfa: NFA,
                reach: const { &rt::Reach::read(b"<84 bytes>") },
                advance: rt::advance_watch,
            }
        }
    }
    tdfa::__private::struct_interface!(
        Setting, "(?<key>[a-z]+)=(?<value>[0-9]{1,3});", Registers
    );
    tdfa::__private::regex_interface!(
        Setting, SettingCaptures, tdfa::__private::str, __tdfa, ",key,value", 3,
        tdfa::__private::Some(3), { #[inline(always)] fn __captures < 'h > (& self,
        buffer : tdfa::__private::Lent < '_ >, run : impl tdfa::__private::FnOnce(& mut
        tdfa::__private::Call < '_ >) -> tdfa::__private::Option < & 'h
        tdfa::__private::str >) -> tdfa::__private::Option < SettingCaptures < 'h >> {
        let mut slots = tdfa::__private::Slots:: < 6 > ::none(); let haystack =
        tdfa::__private::Slots::found_by(& mut slots, 6, buffer, run) ?; let slots =
        tdfa::__private::Slots::to_array(& slots); tdfa::__private::Some(SettingCaptures
        { r#key : tdfa::__private::part(haystack, slots[2], slots[3]), r#value :
        tdfa::__private::part(haystack, slots[4], slots[5]), __view :
        tdfa::__private::StoredCaptures::new(haystack, tdfa::__private::Fixed { offsets :
        slots, names : ",key,value" }), }) } }
    );
    impl Setting {
        /// This pattern in the one type that any pattern can have. It still runs the same compiled code.
        #[inline]
        #[must_use]
        pub const fn erase(self) -> tdfa::Regex {
            tdfa::Regex::__erased(
                tdfa::__private::Compiled::checked::<
                    3,
                >(
                    &tdfa::__private::Compiled {
                        pattern: Self::PATTERN,
                        names: ",key,value",
                        groups: 3,
                        static_groups: tdfa::__private::Some(3),
                        keeps_record: false,
                        engine: tdfa::__private::Engine::Registers,
                        search: __tdfa::search,
                    },
                ),
                __tdfa::outline,
            )
        }
    }
    tdfa::__private::result_impls!(
        SettingCaptures, __view, Captures, tdfa::__private::str
    );
    #[cfg(not(any()))]
    impl tdfa::__private::core::fmt::Debug for Setting {
        #[inline]
        fn fmt(
            &self,
            f: &mut tdfa::__private::core::fmt::Formatter<'_>,
        ) -> tdfa::__private::core::fmt::Result {
            f.write_str("Setting")
        }
    }
};
