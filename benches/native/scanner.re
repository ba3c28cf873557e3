/* No bounds checks and no refills: a NUL, which no rule matches, ends the input. */
@PRELUDE@

struct lexer { unsigned char *start, *cursor; };

#define TOKEN_START(lexer) (lexer).start
#define TOKEN_END(lexer) (lexer).cursor
#define EMIT(kind) lexer->start = start; lexer->cursor = YYCURSOR; return kind
#define SKIP goto again

static struct lexer begin(unsigned char *text, size_t size) {
    return (struct lexer){text, text};
}

static inline uint32_t next(struct lexer *lexer) {
    unsigned char *YYCURSOR = lexer->cursor, *YYMARKER, *start;
again:
    start = YYCURSOR;
/*!re2c
re2c:define:YYCTYPE = "unsigned char";
re2c:yyfill:enable = 0;

@RULES@
[\x00] { return END; }
* { EMIT(ERROR); }
*/
}

@WORKER@
