#include <stddef.h>

typedef const unsigned char *cursor;
struct span { cursor start; size_t length; };

size_t run(const struct span *spans, size_t span_count, size_t *restrict cells, size_t mask) {
    size_t count = 0;
    for (size_t index = 0; index < span_count; index++) {
        cursor base = spans[index].start, YYCURSOR = base, YYMARKER, $TAGS;
        /*!stags:re2c format = "cursor @@;"; */
        /*!re2c
            re2c:define:YYCTYPE = "unsigned char";
            re2c:yyfill:enable = 0;

            $MATCHED [\n] {
                t0 = base;
                t1 = YYCURSOR - 1;
                size_t *row = cells + (count++ & mask) * $WIDTH;
                $STORES
                continue;
            }
            * { continue; }
        */
    }
    return count;
}
