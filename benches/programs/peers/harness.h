// harness.rs for the scanners written in C: `PROGRAM FILE whole PASSES consume`.
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { ERROR = 0xFFFF };

// Returns the checksum of the tokens. Two NUL bytes follow the text.
static uint64_t lex(char *text, size_t length);

static inline uint64_t fold(uint64_t sum, uint64_t kind, uint64_t start, uint64_t end) {
    return (sum << 7 | sum >> 57) + (kind + start + (end << 16));
}

static uint64_t nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

int main(int argc, char **argv) {
    FILE *file = argc == 5 ? fopen(argv[1], "rb") : NULL;
    if (!file) {
        fputs("usage: PROGRAM FILE whole PASSES consume\n", stderr);
        return 2;
    }
    fseek(file, 0, SEEK_END);
    size_t length = ftell(file);
    rewind(file);
    char *text = calloc(length + 2, 1);
    if (!text || fread(text, 1, length, file) != length) {
        perror(argv[1]);
        return 1;
    }

    // This pass is not timed. It warms the caches.
    volatile uint64_t sum = lex(text, length);
    uint64_t best = UINT64_MAX;
    for (int passes = atoi(argv[3]); passes > 0; passes--) {
        uint64_t start = nanoseconds();
        sum = lex(text, length);
        uint64_t elapsed = nanoseconds() - start;
        if (elapsed < best) best = elapsed;
    }
    printf("%" PRIu64 " %" PRIu64 "\n", best, sum);
    return 0;
}
