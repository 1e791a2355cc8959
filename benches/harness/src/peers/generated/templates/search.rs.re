#[inline(always)]
unsafe fn resume(base: *const u8, mut cursor: usize) -> usize {
    let mut marker = 0usize;
    /*!re2c
        $RESUME { return cursor; }
        * { return cursor; }
    */
}

#[no_mangle]
pub unsafe extern "C" fn run(spans: *const Span, span_count: usize, cells: *mut usize, mask: usize) -> usize {
    let (base, mut cursor, mut marker, mut count) = ((*spans).start, 0usize, 0usize, 0);
    let [$TAGS] = [0usize; $WIDTH];
    /*!stags:re2c format = "let mut @@ = usize::MAX;"; */
    'attempt: loop {
        t0 = cursor;
        /*!re2c
            $MATCHED {
                t1 = cursor;
                let row = cells.add((count & mask) * $WIDTH);
                $STORES
                count += 1;
                if $AFTER_MATCH != 0 && *base.add(cursor) != 0 && *base.add(cursor - 1) != 10 {
                    cursor = resume(base, cursor);
                }
                continue 'attempt;
            }
            $SKIPPED { continue 'attempt; }
            [\x00] { return count; }
            * { cursor = resume(base, t0); continue 'attempt; }
        */
    }
}
