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
        const ALPHABET: &rt::Alphabet<'static> = &rt::Alphabet::read(
            b"<348 bytes>",
            b"",
        );
        const SET_0: rt::Ranges = rt::bytes_in(&[(b'a', b'a')]);
        const RUN_0: &rt::Run = &rt::Run::new(SET_0, b"<32 bytes>");
        const SET_1: rt::Ranges = rt::bytes_in(&[(b'b', b'b')]);
        const RUN_1: &rt::Run = &rt::Run::new(SET_1, b"<32 bytes>");
        pub fn attempt(h: &[u8], start: usize, call: &mut rt::Call<'_>) -> rt::Attempt {
            let mut p = start;
            let mut end = rt::NIL;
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
                    let q = if p < h.len() && (h[p] == b'a') {
                        RUN_0.skip_near::<SET_0>(h, p)
                    } else {
                        p
                    };
                    if q > p {
                        p = q - 1;
                        r0 = p;
                        p = q;
                    }
                    if p >= h.len() {
                        r1 = rt::NIL;
                        r2 = p;
                        end = p;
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
                    break 'done;
                }
                'b4: {
                    if p >= h.len() {
                        r1 = p;
                        r2 = p;
                        end = p;
                        break 'done;
                    }
                    let b = h[p];
                    match b {
                        b'b' => {
                            r1 = p;
                            r2 = p;
                            p += 1;
                            break 'b4;
                        }
                        _ => {}
                    }
                    r1 = p;
                    r2 = p;
                    end = p;
                    break 'done;
                }
                p = if p < h.len() && (h[p] == b'b') {
                    RUN_1.skip_near::<SET_1>(h, p)
                } else {
                    p
                };
                end = p;
                break 'done;
            }
            if end != rt::NIL {
                let slots = [
                    rt::behind(r0, 1),
                    r0,
                    rt::behind(r2, 1),
                    rt::behind(r1, 1),
                    r2,
                ];
                call.fill(slots);
            }
            rt::Attempt { end, stop: p }
        }
        const NFA: &[u8] = b"<371 bytes>";
        #[inline]
        pub fn outline() -> rt::Outline<'static> {
            rt::Outline {
                program: &rt::Program {
                    alphabet: ALPHABET,
                    matcher: rt::Matcher::Generated(attempt),
                    min_length: 1,
                    max_haystack: usize::MAX,
                    search: None,
                },
                nfa: NFA,
                reach: const { &rt::Reach::read(b"<84 bytes>") },
                advance: rt::advance_watch,
            }
        }
    }
    tdfa::__private::struct_interface!(Example, "(1a2)*3(a|4b)5b*", Registers);
    tdfa::__private::tag_interface!(
        Example, ExampleMatch, tdfa::__private::str, __tdfa, __view, 5, {
        #[inline(always)] fn __tags < 'h > (& self, haystack : & 'h tdfa::__private::str,
        buffer : tdfa::__private::Lent < '_ >, run : impl tdfa::__private::FnOnce(& mut
        tdfa::__private::Call < '_ >) -> tdfa::__private::Option < tdfa::__private::usize
        >) -> tdfa::__private::Option < ExampleMatch < 'h >> { let mut slots =
        tdfa::__private::Slots:: < 5 > ::none(); let end =
        tdfa::__private::Slots::found_by(& mut slots, 5, buffer, run) ?; let slots =
        tdfa::__private::Slots::to_array(& slots); tdfa::__private::Some(ExampleMatch {
        __view : tdfa::__private::StoredTags::new(haystack, end,
        tdfa::__private::first_slots(slots)), }) } }
    );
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
