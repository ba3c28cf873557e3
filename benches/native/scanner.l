/* Not reentrant, and scanning the caller's buffer in place: flex's quickest form. */
%option noyywrap nounput noinput batch never-interactive nodefault
%{
@PRELUDE@

#define YY_DECL static uint32_t scan(void)
#define EMIT(kind) return kind
#define SKIP
%}
%%
@RULES@
[\x00-\xff] { EMIT(ERROR); }
<<EOF>> { return END; }
%%
struct lexer { int ended; };

#define TOKEN_START(lexer) (unsigned char *)yytext
#define TOKEN_END(lexer) ((unsigned char *)yytext + yyleng)

static struct lexer begin(unsigned char *text, size_t size) {
    yy_delete_buffer(YY_CURRENT_BUFFER);
    if (!yy_scan_buffer((char *)text, size + 2)) abort();
    return (struct lexer){0};
}

/* flex leaves a call after the end undefined, and the parser makes some. */
static inline uint32_t next(struct lexer *lexer) {
    if (lexer->ended) return END;
    uint32_t kind = scan();
    if (kind == END) lexer->ended = 1;
    return kind;
}

@WORKER@
