// A worker, as in harness/, with the one job `index`: simdjson's first stage, into memory that is
// kept. Its checksum is the number of tokens found.

#include <chrono>
#include <cstdio>
#include <iostream>
#include <string>

#include <simdjson.h>

int main(int argc, char **argv) {
    using namespace simdjson;
    using clock = std::chrono::steady_clock;

    padded_string text;
    if (argc != 2 || padded_string::load(argv[1]).get(text)) return 1;
    std::unique_ptr<internal::dom_parser_implementation> parser;
    const implementation *chosen = get_active_implementation();
    if (chosen->create_dom_parser_implementation(text.size(), DEFAULT_MAX_DEPTH, parser)) return 1;
    auto bytes = reinterpret_cast<const uint8_t *>(text.data());

    for (std::string request; std::getline(std::cin, request); std::fflush(stdout)) {
        if (request != "index") return 1;
        auto start = clock::now();
        double elapsed, passes = 0;
        do {
            if (parser->stage1(bytes, text.size(), stage1_mode::regular)) return 1;
            passes++;
            elapsed = std::chrono::duration<double>(clock::now() - start).count();
        } while (elapsed < 0.020);
        std::printf("%.9f %u\n", elapsed / passes, parser->n_structural_indexes);
    }
    return 0;
}
