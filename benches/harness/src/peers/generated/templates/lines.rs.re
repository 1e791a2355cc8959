#[no_mangle]
pub unsafe extern "C" fn run(spans: *const Span, span_count: usize, cells: *mut usize, mask: usize) -> usize {
    let mut count = 0;
    'line: for span in std::slice::from_raw_parts(spans, span_count) {
        let (base, mut cursor, mut marker) = (span.start, 0usize, 0usize);
        let [$TAGS] = [0usize; $WIDTH];
        /*!stags:re2c format = "let mut @@ = usize::MAX;"; */
        /*!re2c
            $MATCHED [\n] {
                t1 = cursor - 1;
                let row = cells.add((count & mask) * $WIDTH);
                $STORES
                count += 1;
                continue 'line;
            }
            * { continue 'line; }
        */
    }
    count
}
