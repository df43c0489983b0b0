// Factors an fmpz_mpoly of FLINT with no printing in between, and compares with FLINT's own answer.
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <sparsefactor.h>
#include <stdio.h>
#include <stdlib.h>

enum { VARIABLES = 3 };

// The exponents must be below 2^31.
static sf_status to_input(const sf_context *context, const fmpz_mpoly_t f, const fmpz_mpoly_ctx_t ring,
                          sf_input **out) {
    size_t length = fmpz_mpoly_length(f, ring), total = 0;
    for (size_t i = 0; i < length; i++) total += fmpz_size(f->coeffs + i);
    uint32_t *exponents = (uint32_t *)flint_malloc((length * VARIABLES + 1) * sizeof(uint32_t));
    ptrdiff_t *sizes = (ptrdiff_t *)flint_malloc((length + 1) * sizeof(ptrdiff_t));
    uint64_t *limbs = (uint64_t *)flint_malloc((total + 1) * sizeof(uint64_t)), *next = limbs;
    fmpz_t magnitude;
    fmpz_init(magnitude);
    for (size_t i = 0; i < length; i++) {
        for (int v = 0; v < VARIABLES; v++)
            exponents[i * VARIABLES + v] = fmpz_mpoly_get_term_var_exp_ui(f, i, v, ring);
        fmpz_abs(magnitude, f->coeffs + i);
        slong size = fmpz_size(magnitude);
        fmpz_get_ui_array((ulong *)next, size, magnitude);
        sizes[i] = fmpz_sgn(f->coeffs + i) * size;
        next += size;
    }
    sf_terms terms = {VARIABLES, length, exponents, sizes, limbs, 0, NULL};
    sf_status status = sf_input_from_terms(context, &terms, out);
    fmpz_clear(magnitude);
    flint_free(exponents), flint_free(sizes), flint_free(limbs);
    return status;
}

// The factors of an integer polynomial have no denominator.
static void from_terms(fmpz_mpoly_t g, const sf_terms *terms, const fmpz_mpoly_ctx_t ring) {
    const uint64_t *next = terms->limbs;
    fmpz_t c;
    fmpz_init(c);
    fmpz_mpoly_zero(g, ring);
    for (size_t i = 0; i < terms->length; i++) {
        ulong exponents[VARIABLES];
        for (int v = 0; v < VARIABLES; v++) exponents[v] = terms->exponents[i * VARIABLES + v];
        fmpz_set_ui_array(c, (const ulong *)next, labs(terms->sizes[i]));
        if (terms->sizes[i] < 0) fmpz_neg(c, c);
        next += labs(terms->sizes[i]);
        fmpz_mpoly_push_term_fmpz_ui(g, c, exponents, ring);
    }
    fmpz_mpoly_sort_terms(g, ring);
    fmpz_clear(c);
}

static int agree(const sf_answer *ours, const fmpz_mpoly_factor_t theirs, const fmpz_mpoly_ctx_t ring) {
    size_t matches = 0;
    sf_terms terms;
    fmpz_mpoly_t g;
    fmpz_mpoly_init(g, ring);
    for (size_t i = 0; i < sf_answer_length(ours) && sf_answer_item_terms(ours, i, &terms) == SF_OK; i++) {
        from_terms(g, &terms, ring);
        matches += i == 0 && fmpz_mpoly_equal_fmpz(g, theirs->constant, ring);
        for (slong j = 0; i > 0 && j < theirs->num; j++)
            matches += fmpz_mpoly_equal(g, theirs->poly + j, ring) &&
                       fmpz_equal_si(theirs->exp + j, sf_answer_item_exponent(ours, i));
    }
    fmpz_mpoly_clear(g, ring);
    return matches == sf_answer_length(ours) && matches == (size_t)theirs->num + 1;
}

int main(void) {
    const char *names[] = {"x", "y", "z"};
    fmpz_mpoly_ctx_t ring;
    fmpz_mpoly_t f;
    fmpz_mpoly_factor_t theirs;
    fmpz_mpoly_ctx_init(ring, VARIABLES, ORD_LEX);
    fmpz_mpoly_init(f, ring);
    fmpz_mpoly_factor_init(theirs, ring);
    fmpz_mpoly_set_str_pretty(f, "-6*z*(x*y - 2^64*z + 1)^2*(3^90*x^3 + y*z - 2^63)*(x^2 - y^2)", names, ring);
    fmpz_mpoly_factor(theirs, f, ring);

    sf_context *context = NULL;
    sf_input *input = NULL;
    sf_answer *ours = NULL;
    int failed = sf_context_new(&context) || to_input(context, f, ring, &input) || sf_factor(context, input, &ours);
    if (failed) fprintf(stderr, "%s\n", sf_error_message());
    failed = failed || !agree(ours, theirs, ring);
    printf("%s on %ld factors\n", failed ? "a difference" : "agreement", (long)theirs->num);

    sf_answer_free(ours);
    sf_input_free(input);
    sf_context_free(context);
    fmpz_mpoly_factor_clear(theirs, ring);
    fmpz_mpoly_clear(f, ring);
    fmpz_mpoly_ctx_clear(ring);
    flint_cleanup_master();
    return failed;
}
