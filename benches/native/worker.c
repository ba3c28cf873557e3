/* The jobs and the protocol of harness/, for a scanner in the same translation unit.
   The scanner comes first and defines begin, next, TOKEN_START and TOKEN_END. */

static uint64_t fold(uint64_t sum, uint64_t value) {
    return (sum << 5 | sum >> 59) ^ value;
}

__attribute__((noinline)) static uint64_t count(unsigned char *text, size_t size) {
    struct lexer lexer = begin(text, size);
    uint64_t sum = 0;
    for (uint32_t kind; (kind = next(&lexer)) != END;) sum = fold(sum, kind);
    return sum;
}

__attribute__((noinline)) static uint64_t spans(unsigned char *text, size_t size) {
    struct lexer lexer = begin(text, size);
    uint64_t sum = 0;
    for (uint32_t kind; (kind = next(&lexer)) != END;)
        sum = fold(sum, (uint64_t)kind + (TOKEN_START(lexer) - text) + 2 * (TOKEN_END(lexer) - text));
    return sum;
}

static struct token { uint32_t kind; size_t start, end; } *all;
static size_t capacity;

__attribute__((noinline)) static uint64_t collect(unsigned char *text, size_t size) {
    struct lexer lexer = begin(text, size);
    struct token *tokens = all;
    size_t length = 0, room = capacity;
    for (uint32_t kind; (kind = next(&lexer)) != END;) {
        if (length == room) {
            room = 2 * room + 4;
            if (!(tokens = realloc(tokens, room * sizeof *tokens))) abort();
        }
        tokens[length++] = (struct token){kind, TOKEN_START(lexer) - text, TOKEN_END(lexer) - text};
    }
    all = tokens;
    capacity = room;
    return length;
}

enum { MAX_DEPTH = 200 };

struct parser { struct lexer lexer; uint32_t ahead; uint64_t sum; };

#define ADVANCE(parser) ((parser)->ahead = next(&(parser)->lexer))

static void item(struct parser *parser, uint64_t depth);

static void list(struct parser *parser, uint64_t depth) {
    item(parser, depth);
    while (IS_COMMA(parser->ahead)) {
        ADVANCE(parser);
        item(parser, depth);
    }
}

static void item(struct parser *parser, uint64_t depth) {
    while (parser->ahead != END && !IS_COMMA(parser->ahead) && !IS_CLOSE(parser->ahead)) {
        if (IS_OPEN(parser->ahead) && depth < MAX_DEPTH) {
            ADVANCE(parser);
            list(parser, depth + 1);
            ADVANCE(parser);
        } else {
            uint64_t length = TOKEN_END(parser->lexer) - TOKEN_START(parser->lexer);
            parser->sum = fold(parser->sum, length + depth);
            ADVANCE(parser);
        }
    }
}

__attribute__((noinline)) static uint64_t parse(unsigned char *text, size_t size) {
    struct parser parser = {begin(text, size), END, 0};
    ADVANCE(&parser);
    while (parser.ahead != END) {
        list(&parser, 0);
        ADVANCE(&parser);
    }
    return parser.sum;
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec * 1e-9;
}

/* The pointer is volatile so that every pass is made. */
static void sample(uint64_t (*volatile job)(unsigned char *, size_t), unsigned char *text, size_t size) {
    double start = now(), elapsed, passes = 0;
    uint64_t checksum;
    do {
        checksum = job(text, size);
        passes++;
    } while ((elapsed = now() - start) < 0.020);
    printf("%.9f %" PRIu64 "\n", elapsed / passes, checksum);
}

static void tokens(unsigned char *text, size_t size) {
    size_t length = collect(text, size);
    printf("%zu\n", length);
    for (size_t i = 0; i < length; i++) {
        uint32_t record[] = {all[i].kind, all[i].start, all[i].end};
        fwrite(record, sizeof record, 1, stdout);
    }
}

int main(int argc, char **argv) {
    FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
    if (!file || fseek(file, 0, SEEK_END)) return 1;
    size_t size = ftell(file);
    rewind(file);
    /* re2c stops at one NUL after the text; flex wants two. */
    unsigned char *text = calloc(size + 2, 1);
    if (!text || fread(text, 1, size, file) != size) return 1;
    for (char request[16]; scanf("%15s", request) == 1; fflush(stdout)) {
        if (!strcmp(request, "tokens")) tokens(text, size);
        else if (!strcmp(request, "count")) sample(count, text, size);
        else if (!strcmp(request, "spans")) sample(spans, text, size);
        else if (!strcmp(request, "collect")) sample(collect, text, size);
        else if (!strcmp(request, "parse")) sample(parse, text, size);
        else return 1;
    }
    return 0;
}
