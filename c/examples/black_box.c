// Factors x^3 - y^3, which is known only by its values modulo primes.
#include <sparsefactor.h>
#include <stdio.h>

__extension__ typedef unsigned __int128 wide;

static uint64_t cube(uint64_t x, uint64_t p) { return (wide)x * x % p * x % p; }

static int evaluate(void *data, uint64_t p, size_t count, const uint64_t *points, uint64_t *values) {
    *(size_t *)data += count;
    for (size_t i = 0; i < count; i++)
        values[i] = ((wide)cube(points[2 * i], p) + p - cube(points[2 * i + 1], p)) % p;
    return 0;
}

int main(void) {
    const char *names[] = {"x", "y"};
    size_t probes = 0;
    sf_context *context = NULL;
    sf_input *f = NULL;
    sf_answer *answer = NULL;
    int failed = sf_context_new(&context) || sf_context_set_variables(context, names, 2) ||
                 sf_input_from_black_box(context, 2, evaluate, &probes, &f) ||
                 sf_factor(context, f, &answer);
    if (failed) fprintf(stderr, "%s\n", sf_error_message());
    else printf("%s\n%s, after %zu probes\n", sf_answer_text(answer), sf_answer_guarantee(answer), probes);
    sf_answer_free(answer);
    sf_input_free(f);
    sf_context_free(context);
    return failed;
}
