#![allow(warnings)]

#[repr(C)]
pub struct Span { start: *const u8, length: usize }

/*!re2c
    re2c:define:YYCTYPE = u8;
    re2c:define:YYPEEK = "*base.add(cursor)";
    re2c:define:YYSKIP = "cursor += 1;";
    re2c:define:YYBACKUP = "marker = cursor;";
    re2c:define:YYRESTORE = "cursor = marker;";
    re2c:define:YYRESTORETAG = "cursor = @@{tag};";
    re2c:define:YYSTAGP = "@@{tag} = cursor;";
    re2c:define:YYSTAGN = "@@{tag} = usize::MAX;";
    re2c:define:YYSHIFT = "cursor = cursor.wrapping_add_signed(@@{shift});";
    re2c:define:YYSHIFTSTAG = "@@{tag} = @@{tag}.wrapping_add_signed(@@{shift});";
    re2c:yyfill:enable = 0;
*/
