/* No bounds checks, no refills, no UTF-8 and no test for overflow. A NUL ends the input. */
@PRELUDE@
#define IS_OPEN(kind) 0
#define IS_CLOSE(kind) 0
#define IS_COMMA(kind) 0

struct lexer { unsigned char *log, *start, *cursor; };

#define TOKEN_START(lexer) (lexer).start
#define TOKEN_END(lexer) (lexer).cursor
#define ADD(from, to) sum = (sum << 5 | sum >> 59) ^ ((from) - lexer->log + 3 * ((to) - (from)))

static struct lexer begin(unsigned char *text, size_t size) {
    return (struct lexer){text, text, text};
}

static inline uint64_t number(const unsigned char *from, const unsigned char *to) {
    uint64_t value = 0;
    while (from < to) value = 10 * value + (*from++ - '0');
    return value;
}

/* Returns the digest of a line, as in entry.rs. */
static inline uint32_t next(struct lexer *lexer) {
    unsigned char *YYCURSOR = lexer->start = lexer->cursor, *YYMARKER;
    unsigned char *h1, *u0, *u1, *t0, *t1, *m0, *m1, *p0, *p1, *v0, *v1, *s0, *z0, *z1, *r0, *r1, *a0, *a1;
    /*!stags:re2c format = "unsigned char *@@;"; */
/*!re2c
re2c:define:YYCTYPE = "unsigned char";
re2c:yyfill:enable = 0;
re2c:tags = 1;

word = [^ \n\x00]+;
quoted = [^"\n\x00]*;

word @h1 " " word " " @u0 word @u1 " [" @t0 [^\]\n\x00]+ @t1 "] \""
@m0 [A-Z]+ @m1 " " @p0 word @p1 " HTTP/" @v0 [0-9.]+ @v1 "\" " @s0 [0-9]{3} " "
(@z0 [0-9]+ @z1 | "-") " \"" @r0 quoted @r1 "\" \"" @a0 quoted @a1 "\"\n" {
    uint64_t sum = number(s0, s0 + 3) + (z0 ? number(z0, z1) + 1 : 0);
    ADD(lexer->start, h1); ADD(u0, u1); ADD(t0, t1); ADD(m0, m1);
    ADD(p0, p1); ADD(v0, v1); ADD(r0, r1); ADD(a0, a1);
    lexer->cursor = YYCURSOR;
    return (uint32_t)sum >> 1;
}
[\x00] { return END; }
* { lexer->cursor = YYCURSOR; return ERROR; }
*/
}

@WORKER@
