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
        const TABLES: &rt::Tables<'static> = &rt::Tables::read(
            b"<310 bytes>",
            b"",
            b"<1348 bytes>",
        );
        const SET_0: rt::Ranges = rt::bytes_in(&[(b'a', b'z')]);
        const RUN_0: &rt::Run = &rt::Run::new(SET_0, b"<32 bytes>");
        pub struct Matcher;
        impl rt::Matcher for Matcher {
            type Tags = [usize; 1];
            type Registers = [usize; 0];
            type Scratch = rt::OnStack<0, 0>;
            type Record = ();
            #[inline(always)]
            fn tables(&self) -> &rt::Tables<'_> {
                TABLES
            }
            const HAS_NFA: bool = false;
            const WATCHED_NFA: &'static [u8] = b"<247 bytes>";
            #[inline]
            fn attempt<const MODE: u8>(
                &self,
                h: &[u8],
                start: usize,
                tags: &mut Self::Tags,
                record: &mut Self::Record,
            ) -> rt::Attempt {
                let mut p = start;
                let mut end = start;
                let mut rule = rt::NO_RULE;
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
                        p = RUN_0
                            .skip::<
                                SET_0,
                                true,
                            >(None, h, p, |b| (rt::within(b, b'a', b'z')));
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
                    'b7: {
                        'b4: {
                            if let Some(w) = rt::chunk::<4>(h, p) {
                                if rt::in_ranges(w, 0, b"000;", b"999;") {
                                    r0 = p + 0;
                                    p += 4;
                                    break 'b7;
                                }
                            }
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
                            if p >= h.len() {
                                rt::unlikely();
                                break 'done;
                            }
                            let b = h[p];
                            if (rt::within(b, b'0', b'9')) {
                                p += 1;
                                break 'b5;
                            }
                            match b {
                                b';' => {
                                    p += 1;
                                    break 'b7;
                                }
                                _ => {}
                            }
                            rt::unlikely();
                            break 'done;
                        }
                        'b6: {
                            if p >= h.len() {
                                rt::unlikely();
                                break 'done;
                            }
                            let b = h[p];
                            if (rt::within(b, b'0', b'9')) {
                                p += 1;
                                break 'b6;
                            }
                            match b {
                                b';' => {
                                    p += 1;
                                    break 'b7;
                                }
                                _ => {}
                            }
                            rt::unlikely();
                            break 'done;
                        }
                        if p >= h.len() {
                            rt::unlikely();
                            break 'done;
                        }
                        let b = h[p];
                        match b {
                            b';' => {
                                p += 1;
                                break 'b7;
                            }
                            _ => {}
                        }
                        rt::unlikely();
                        break 'done;
                    }
                    if MODE == rt::TEST {
                        rule = 0;
                        break 'done;
                    }
                    end = p;
                    rule = 0;
                    break 'done;
                }
                if rule == rt::NO_RULE {
                    return Err(p);
                }
                if MODE == rt::CAPTURES {
                    *tags = [r0];
                }
                Ok(rt::Accept { end, rule, stop: p })
            }
        }
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn slots_0(
            start: usize,
            end: usize,
            tags: &<Matcher as rt::Matcher>::Tags,
            record: &mut <Matcher as rt::Matcher>::Record,
        ) -> [usize; 6] {
            [start, end, start, tags[0] - 1, tags[0], end - 1]
        }
        impl rt::Erase for Matcher {
            type Slots = [usize; 6];
            const MATCHER: &'static Self = &Self;
            const TABLES: &'static rt::Tables<'static> = TABLES;
            const PATTERN: &'static str = "(?<key>[a-z]+)=(?<value>[0-9]{1,3});";
            const NAMES: &'static str = ",key,value";
            const GROUPS: usize = 3;
            const ENGINE: rt::Engine = rt::Engine::Registers;
            #[inline(always)]
            fn slots(
                start: usize,
                end: usize,
                tags: &Self::Tags,
                record: &mut Self::Record,
            ) -> Self::Slots {
                slots_0(start, end, tags, record)
            }
        }
    }
    tdfa::__private::struct_interface!(
        Setting, "(?<key>[a-z]+)=(?<value>[0-9]{1,3});", Registers
    );
    tdfa::__private::regex_interface!(
        Setting, SettingCaptures, tdfa::__private::str, __tdfa::Matcher, ",key,value", 3
    );
    impl Setting {
        /// This pattern in the one type that any pattern can have. It still runs the same compiled code.
        #[inline]
        #[must_use]
        pub const fn erase(self) -> tdfa::Regex {
            tdfa::Regex::__erased(
                tdfa::__private::Compiled::of::<__tdfa::Matcher>(),
                tdfa::__private::outline::<__tdfa::Matcher>,
            )
        }
    }
    #[doc(hidden)]
    impl<'h> tdfa::__private::Typed<'h> for SettingCaptures<'h> {
        type Haystack = tdfa::__private::str;
        type Matcher = __tdfa::Matcher;
        const MATCHER: __tdfa::Matcher = __tdfa::Matcher;
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn new(
            haystack: &'h tdfa::__private::str,
            start: tdfa::__private::usize,
            end: tdfa::__private::usize,
            tags: &tdfa::__private::TagsOf<'h, Self>,
            record: &mut tdfa::__private::RecordOf<'h, Self>,
        ) -> Self {
            let slots = __tdfa::slots_0(start, end, tags, record);
            Self {
                r#key: tdfa::__private::part(haystack, slots[2], slots[3]),
                r#value: tdfa::__private::part(haystack, slots[4], slots[5]),
                __view: tdfa::__private::StoredCaptures::new(
                    haystack,
                    tdfa::__private::Fixed {
                        offsets: tdfa::__private::first_slots(slots),
                        names: ",key,value",
                    },
                ),
            }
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
