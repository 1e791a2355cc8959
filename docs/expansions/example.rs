// What `tdfa!(struct Example = "(1a2)*3(a|4b)5b*")` expands to, without its tables.

///A match of `Example`.
#[derive(::core::clone::Clone, ::core::marker::Copy)]
struct ExampleMatch<'h> {
    __view: tdfa::__private::StoredTags<
        'h,
        tdfa::__private::str,
        [tdfa::__private::usize; 5],
    >,
}
///
/**A pattern compiled by `tdfa`.

```text
(1a2)*3(a|4b)5b*
```

- Tags: 1 to 5
- Engine: TDFA with registers, as code
- States: 4
- Registers: 3*/
#[cfg_attr(not(any()), derive(::core::clone::Clone))]
#[cfg_attr(not(any()), derive(::core::marker::Copy))]
#[cfg_attr(not(any()), derive(::core::default::Default))]
struct Example;
const _: () = {
    use tdfa::__private::locals::*;
    mod __tdfa {
        use tdfa::__private as rt;
        use rt::{Err, None, Ok, Some};
        const TABLES: &rt::Tables<'static> = &rt::Tables::read(
            b"<308 bytes>",
            b"",
            b"<56 bytes>",
        );
        const SET_0: rt::Ranges = rt::bytes_in(&[(b'a', b'a')]);
        const RUN_0: &rt::Run = &rt::Run::new(SET_0, b"<32 bytes>");
        const SET_1: rt::Ranges = rt::bytes_in(&[(b'b', b'b')]);
        const RUN_1: &rt::Run = &rt::Run::new(SET_1, b"<32 bytes>");
        pub struct Matcher;
        impl rt::Matcher for Matcher {
            type Tags = [usize; 3];
            type Registers = [usize; 0];
            type Scratch = rt::OnStack<0, 0>;
            type Record = ();
            #[inline(always)]
            fn tables(&self) -> &rt::Tables<'_> {
                TABLES
            }
            const HAS_NFA: bool = false;
            const WATCHED_NFA: &'static [u8] = b"<319 bytes>";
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
                let mut r2 = rt::NIL;
                let mut r3 = rt::NIL;
                'done: {
                    'b1: {
                        break 'b1;
                    }
                    'b3: {
                        'b2: {
                            if p >= h.len() {
                                rt::unlikely();
                                break 'done;
                            }
                            let b = h[p];
                            match b {
                                b'a' => {
                                    r0 = rt::NIL;
                                    p += 1;
                                    break 'b2;
                                }
                                b'b' => {
                                    r0 = rt::NIL;
                                    p += 1;
                                    break 'b3;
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
                        let q = RUN_0.skip::<SET_0, true>(None, h, p, |b| (b == b'a'));
                        if q > p {
                            p = q - 1;
                            r0 = p;
                            p = q;
                        }
                        if p >= h.len() {
                            r1 = rt::NIL;
                            r2 = p;
                            end = p;
                            rule = 0;
                            break 'done;
                        }
                        let b = h[p];
                        match b {
                            b'b' => {
                                r0 = p;
                                p += 1;
                                break 'b3;
                            }
                            _ => {}
                        }
                        r1 = rt::NIL;
                        r2 = p;
                        end = p;
                        rule = 0;
                        break 'done;
                    }
                    'b4: {
                        if MODE == rt::TEST {
                            rule = 0;
                            break 'done;
                        }
                        r1 = p;
                        r2 = p;
                        break 'b4;
                    }
                    p = RUN_1.skip::<SET_1, true>(None, h, p, |b| (b == b'b'));
                    end = p;
                    rule = 0;
                    break 'done;
                }
                if rule == rt::NO_RULE {
                    return Err(p);
                }
                if MODE == rt::CAPTURES {
                    *tags = [r0, r1, r2];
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
        ) -> [usize; 5] {
            [
                rt::behind(tags[0], 1),
                tags[0],
                rt::behind(tags[2], 1),
                rt::behind(tags[1], 1),
                tags[2],
            ]
        }
    }
    tdfa::__private::struct_interface!(Example, "(1a2)*3(a|4b)5b*", Registers);
    tdfa::__private::tag_interface!(
        Example, ExampleMatch, tdfa::__private::str, __tdfa::Matcher, __view, 5
    );
    #[doc(hidden)]
    impl<'h> tdfa::__private::Typed<'h> for ExampleMatch<'h> {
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
                __view: tdfa::__private::StoredTags::new(
                    haystack,
                    end,
                    tdfa::__private::first_slots(slots),
                ),
            }
        }
    }
    tdfa::__private::result_impls!(ExampleMatch, __view, Tags, tdfa::__private::str);
    #[cfg(not(any()))]
    impl tdfa::__private::core::fmt::Debug for Example {
        #[inline]
        fn fmt(
            &self,
            f: &mut tdfa::__private::core::fmt::Formatter<'_>,
        ) -> tdfa::__private::core::fmt::Result {
            f.write_str("Example")
        }
    }
};
