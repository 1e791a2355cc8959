#include <stddef.h>

typedef const unsigned char *cursor;
struct span { cursor start; size_t length; };

/*!re2c
    re2c:define:YYCTYPE = "unsigned char";
    re2c:yyfill:enable = 0;
*/

static inline cursor resume(cursor YYCURSOR) {
    cursor YYMARKER;
    /*!re2c
        $RESUME { return YYCURSOR; }
        * { return YYCURSOR; }
    */
}

size_t run(const struct span *spans, size_t span_count, size_t *restrict cells, size_t mask) {
    size_t count = 0;
    cursor base = spans[0].start, YYCURSOR = base, YYMARKER, $TAGS;
    /*!stags:re2c format = "cursor @@;"; */
    for (;;) {
        t0 = YYCURSOR;
        /*!re2c
            $MATCHED {
                t1 = YYCURSOR;
                size_t *row = cells + (count++ & mask) * $WIDTH;
                $STORES
                if ($AFTER_MATCH && *YYCURSOR && YYCURSOR[-1] != '\n') YYCURSOR = resume(YYCURSOR);
                continue;
            }
            $SKIPPED { continue; }
            [\x00] { return count; }
            * { YYCURSOR = resume(t0); continue; }
        */
    }
}
