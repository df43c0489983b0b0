// Every function of the interface, with good and bad arguments, and from several threads.
#include <assert.h>
#include <pthread.h>
#include <sparsefactor.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define OK(call) assert((call) == SF_OK)
#define FAILS(call, status, words) assert((call) == (status) && strstr(sf_error_message(), words))
#define SAME(text, expected) assert(strcmp(text, expected) == 0)

static sf_context *context;

static sf_input *input(const char *text) {
    sf_input *f;
    OK(sf_input_from_text(context, text, &f));
    return f;
}

static void factors_are(sf_input *f, const char *expected) {
    sf_answer *answer;
    OK(sf_factor(context, f, &answer));
    sf_input_free(f);
    SAME(sf_answer_text(answer), expected);
    sf_answer_free(answer);
}

static void quotients(void) {
    sf_input *above = input("3*x^2 - 3"), *below = input("2*x*y + 2*y"), *zero = input("0"), *f, *g;
    sf_answer *answer;
    OK(sf_input_quotient(above, below, &f));
    OK(sf_lowest_terms(context, f, &answer));
    SAME(sf_answer_item_text(answer, 0), "3*x - 3");
    SAME(sf_answer_item_text(answer, 1), "2*y");
    SAME(sf_answer_guarantee(answer), "proved");
    SAME(sf_answer_variable(answer, 1), "y");
    assert(sf_answer_item_exponent(answer, 1) == -1 && sf_answer_error_bound(answer) == 0);
    assert(!sf_answer_item_text(answer, 2) && !sf_answer_variable(answer, 2));
    sf_answer_free(answer);
    factors_are(f, "3*(x - 1)/(2*y)");
    OK(sf_input_quotient(above, zero, &g));
    FAILS(sf_factor(context, g, &answer), SF_ERROR_INPUT, "zero");

    const sf_input *operands[] = {above, below};
    OK(sf_gcd(context, operands, 2, &answer));
    assert(sf_answer_length(answer) == 3);
    SAME(sf_answer_text(answer), "x + 1");
    SAME(sf_answer_item_text(answer, 2), "2*y");
    sf_answer_free(answer);
    sf_input_free(above), sf_input_free(below), sf_input_free(zero), sf_input_free(g);
}

static void arrays(void) {
    // (0*x1 - 2^64*x1 + 2^64*x1^3)/3, with a limb of leading zeros.
    const uint32_t exponents[] = {1, 1, 3};
    const ptrdiff_t sizes[] = {0, -2, 3};
    const uint64_t limbs[] = {0, 1, 0, 1, 0}, three = 3;
    sf_terms terms = {1, 3, exponents, sizes, limbs, 1, &three};
    sf_input *f;
    sf_answer *answer;
    OK(sf_input_from_terms(context, &terms, &f));
    OK(sf_factor(context, f, &answer));
    factors_are(f, "18446744073709551616/3*x1*(x1 - 1)*(x1 + 1)");
    OK(sf_answer_item_terms(answer, 0, &terms));
    assert(terms.length == 1 && terms.sizes[0] == 2 && terms.limbs[0] == 0 && terms.limbs[1] == 1);
    assert(terms.denominator_size == 1 && terms.denominator[0] == 3);
    FAILS(sf_answer_item_terms(answer, 4, &terms), SF_ERROR_INPUT, "no item 4");
    terms.length = SIZE_MAX;
    FAILS(sf_input_from_terms(context, &terms, &f), SF_ERROR_INPUT, "so long");
    sf_answer_free(answer);
}

static int failing(void *cancels, uint64_t p, size_t count, const uint64_t *points, uint64_t *values) {
    (void)p, (void)count, (void)points, (void)values;
    if (cancels) OK(sf_context_cancel(context));
    return 7;
}

static void failures(void) {
    sf_input *f = (sf_input *)&f;
    sf_answer *answer;
    FAILS(sf_input_from_text(context, "x +\n(y", &f), SF_ERROR_INPUT, "line 2, column 1");
    assert(f == NULL);
    FAILS(sf_input_from_text(context, "x^99999999999", &f), SF_ERROR_LIMIT, "limit");
    FAILS(sf_input_from_text(NULL, "x", &f), SF_ERROR_INPUT, "NULL");
    FAILS(sf_factor(context, NULL, &answer), SF_ERROR_INPUT, "NULL");
    FAILS(sf_gcd(context, NULL, 0, &answer), SF_ERROR_INPUT, "");
    FAILS(sf_context_set_field(context, "GF(6)", NULL), SF_ERROR_INPUT, "6");
    FAILS(sf_context_set_option(context, "colour", "red"), SF_ERROR_INPUT, "colour");
    FAILS(sf_context_set_option(context, "timeout", "nan"), SF_ERROR_INPUT, "timeout");

    OK(sf_input_from_black_box(context, 2, failing, NULL, &f));
    FAILS(sf_factor(context, f, &answer), SF_ERROR_BLACK_BOX, "returned 7");
    sf_input_free(f);
    OK(sf_input_from_black_box(context, 2, failing, context, &f));
    FAILS(sf_factor(context, f, &answer), SF_ERROR_CANCELLED, "");
    OK(sf_context_resume(context));
    OK(sf_context_set_option(context, "timeout", "0"));
    FAILS(sf_factor(context, f, &answer), SF_ERROR_TIMEOUT, "time");
    OK(sf_context_set_option(context, "timeout", "inf"));
    sf_input_free(f);
}

static void *square(void *shared) {
    sf_answer *answer;
    OK(sf_factor(context, (sf_input *)shared, &answer));
    SAME(sf_answer_text(answer), "(x + y)^2");
    sf_answer_free(answer);
    // Another thread's failure does not show here.
    SAME(sf_error_message(), "");
    return NULL;
}

static void threads(void) {
    sf_input *f = input("x^2 + 2*x*y + y^2");
    pthread_t ids[4];
    for (int i = 0; i < 4; i++) assert(pthread_create(&ids[i], NULL, square, f) == 0);
    for (int i = 0; i < 4; i++) assert(pthread_join(ids[i], NULL) == 0);
    sf_input_free(f);

    // So long a text is read on the library's own threads, which must leave nothing behind.
    size_t length = 1 << 21;
    char *text = (char *)calloc(length + 2, 1);
    memset(text, ' ', length);
    text[0] = 'x';
    OK(sf_context_set_option(context, "threads", "2"));
    factors_are(input(text), "x");
    free(text);
}

int main(void) {
    const char *names[] = {"y", "x"};
    OK(sf_context_new(&context));
    quotients(), arrays(), failures(), threads();
    OK(sf_context_set_field(context, "GF(4)", "w^2+w+1"));
    OK(sf_context_set_variables(context, names, 2));
    OK(sf_context_set_option(context, "format", "sympy"));
    factors_are(input("x^4 + x^2*y^2 + y^4"), "(y + w*x)**2*(y + (w + 1)*x)**2");
    sf_context_free(context);
    printf("sparsefactor %s: the interface works\n", sf_version());
    return 0;
}
