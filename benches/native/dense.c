/* The textbook loop over an uncompressed table. */
@PRELUDE@

@RULES@

struct lexer { unsigned char *start, *cursor, *end; };

#define TOKEN_START(lexer) (lexer).start
#define TOKEN_END(lexer) (lexer).cursor

static struct lexer begin(unsigned char *text, size_t size) {
    return (struct lexer){text, text, text + size};
}

static inline uint32_t next(struct lexer *lexer) {
    while (lexer->cursor < lexer->end) {
        unsigned char *at = lexer->start = lexer->cursor, *accepted = at + 1;
        uint32_t state = 1, last = 0;
        while (at < lexer->end && (state = targets[state * 256 + *at++])) {
            if (accept[state]) last = accept[state], accepted = at;
        }
        lexer->cursor = accepted;
        if (last != 1) return last ? last - 2 : ERROR;
    }
    return END;
}

@WORKER@
