#include <stddef.h>

typedef const unsigned char *cursor;
struct span { cursor start; size_t length; };

%%{
    machine line;
    alphtype unsigned char;
    main := $MATCHED 10 @{ goto matched; };
    write data;
}%%

size_t run(const struct span *spans, size_t span_count, size_t *restrict cells, size_t mask) {
    size_t count = 0;
    for (size_t index = 0; index < span_count; index++) {
        cursor base = spans[index].start, p = base, $TAGS;
        int cs;
        %% write init;
        %% write exec noend;
        continue;
    matched:
        t0 = base;
        t1 = p;
        size_t *row = cells + (count++ & mask) * $WIDTH;
        $STORES
    }
    return count;
}
