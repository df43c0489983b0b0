// sparsefactor: factors of polynomials and rational functions in many variables.
// MIT OR Apache-2.0. Generated from c/src by `UPDATE=1 cargo test -p sparsefactor-header`.
//
// A function that can fail returns an sf_status, and writes its result through its last argument;
// on failure that is NULL, and sf_error_message() says why. Strings are UTF-8 and end with a zero.
// Any handle may be used by several threads at once, and outlives those it was made from.
// What a handle returns belongs to it. Each sf_*_free accepts NULL.

#ifndef SPARSEFACTOR_H
#define SPARSEFACTOR_H

#include <stddef.h>
#include <stdint.h>

// The value that a black box gives at a pole.
#define SF_POLE 18446744073709551615ull

// How a call ended. Later versions may add kinds of failure.
typedef enum sf_status {
  SF_OK = 0,
  // The input or an option is malformed or ambiguous.
  SF_ERROR_INPUT = 1,
  // The input is valid but passes a stated limit.
  SF_ERROR_LIMIT = 2,
  SF_ERROR_TIMEOUT = 3,
  SF_ERROR_CANCELLED = 4,
  // A black box failed, or is no rational function.
  SF_ERROR_BLACK_BOX = 5,
  // A fault of the library. The handles are still good.
  SF_ERROR_INTERNAL = 6,
} sf_status;

// A list of items, each a polynomial with an exponent, and how sure they are.
typedef struct sf_answer sf_answer;

// A field, perhaps a list of variables, and options.
typedef struct sf_context sf_context;

// A polynomial or a rational function: expanded, an expression, or a black box.
typedef struct sf_input sf_input;

// A polynomial as arrays. Integers are as in GMP: limbs, least significant first, and a size that
// counts them and bears the sign. Over GF(p^k), c0 + c1*a + ... is the integer c0 + c1*p + ...
// The generators of a number field count as the last variables.
typedef struct sf_terms {
  size_t variables;
  // The number of terms. They may be given in any order, and come back in descending
  // lexicographic order.
  size_t length;
  // `variables` exponents for each term.
  const uint32_t *exponents;
  // The size of each term's coefficient.
  const ptrdiff_t *sizes;
  // The limbs of all coefficients, one after another.
  const uint64_t *limbs;
  // The size of a denominator for all terms; 0 if there is none.
  size_t denominator_size;
  const uint64_t *denominator;
} sf_terms;

// Writes the values modulo the prime `p` at `count` points, whose coordinates stand in `points`
// one point after another. It returns 0, or else the call that asked fails. It runs on the thread
// of that call, and must neither throw nor jump out.
typedef int (*sf_black_box)(void *data,
                            uint64_t p,
                            size_t count,
                            const uint64_t *points,
                            uint64_t *values);

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The whole answer as one expression, in the format that the context had.
const char *sf_answer_text(const struct sf_answer *answer);

// "proved", or a line that starts with "probable" and gives the bound and what it assumes.
const char *sf_answer_guarantee(const struct sf_answer *answer);

// The chance that the answer is wrong is at most this. It is 0 if the answer is proved.
double sf_answer_error_bound(const struct sf_answer *answer);

// The name of the variable at this place in the exponents, or NULL past the last.
const char *sf_answer_variable(const struct sf_answer *answer, size_t index);

// The number of items.
size_t sf_answer_length(const struct sf_answer *answer);

// The exponent of an item, or 0 past the last.
int64_t sf_answer_item_exponent(const struct sf_answer *answer, size_t index);

// The polynomial of an item as text, or NULL past the last.
const char *sf_answer_item_text(const struct sf_answer *answer, size_t index);

// The polynomial of an item as arrays.
enum sf_status sf_answer_item_terms(const struct sf_answer *answer,
                                    size_t index,
                                    struct sf_terms *out);

void sf_answer_free(struct sf_answer *answer);

// The version of the library, such as "0.1.0".
const char *sf_version(void);

// Why the last failed call of this thread failed. It is good until the next one fails.
const char *sf_error_message(void);

// A context over Q, which takes the variables from each text and uses all cores.
enum sf_status sf_context_new(struct sf_context **out);

void sf_context_free(struct sf_context *context);

// Sets the field of later inputs, such as "GF(7)". `modulus`, such as "a^2+a+1", defines an
// extension and names its generator; it may be NULL.
enum sf_status sf_context_set_field(const struct sf_context *context,
                                    const char *field,
                                    const char *modulus);

// Fixes the variables of later inputs, and their order. Without it, those of terms and black
// boxes are x1, x2, ...
enum sf_status sf_context_set_variables(const struct sf_context *context,
                                        const char *const *names,
                                        size_t count);

// Sets an option for later calls: "threads" (0 for all cores), "timeout" (seconds for each call,
// or "inf"), "seed", or "format" ("plain", "mathematica", "sympy" or "latex").
enum sf_status sf_context_set_option(const struct sf_context *context,
                                     const char *name,
                                     const char *value);

// Makes the calls that use this context, running or to come, end soon with SF_ERROR_CANCELLED.
// Call it from another thread or from a black box, not from a signal handler.
enum sf_status sf_context_cancel(const struct sf_context *context);

// Lets later calls run again after sf_context_cancel.
enum sf_status sf_context_resume(const struct sf_context *context);

// Reads an expression, in any syntax that the command reads.
enum sf_status sf_input_from_text(const struct sf_context *context,
                                  const char *text,
                                  struct sf_input **out);

// Copies a polynomial from arrays.
enum sf_status sf_input_from_terms(const struct sf_context *context,
                                   const struct sf_terms *terms,
                                   struct sf_input **out);

// A function of so many `variables` that is known by its values. `data` is passed to it, and must
// last as long as the input.
enum sf_status sf_input_from_black_box(const struct sf_context *context,
                                       size_t variables,
                                       sf_black_box function,
                                       void *data,
                                       struct sf_input **out);

// The quotient of two inputs over one field.
enum sf_status sf_input_quotient(const struct sf_input *numerator,
                                 const struct sf_input *denominator,
                                 struct sf_input **out);

// What was assumed in reading the text, a line each, for the user to see. Mostly it is empty.
const char *sf_input_notes(const struct sf_input *input);

void sf_input_free(struct sf_input *input);

// Factors a polynomial or a rational function. Item 0 of the answer is the unit. The others are
// the irreducible factors, with negative exponents for those of the denominator in lowest terms.
enum sf_status sf_factor(const struct sf_context *context,
                         const struct sf_input *f,
                         struct sf_answer **out);

// Brings a rational function to lowest terms. The items of the answer are the expanded numerator
// and denominator, with the exponents 1 and -1.
enum sf_status sf_lowest_terms(const struct sf_context *context,
                               const struct sf_input *f,
                               struct sf_answer **out);

// Item 0 of the answer is the greatest common divisor of `count` polynomials, and its text is that
// of the answer. The other items are their quotients by it. All have the exponent 1.
enum sf_status sf_gcd(const struct sf_context *context,
                      const struct sf_input *const *operands,
                      size_t count,
                      struct sf_answer **out);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* SPARSEFACTOR_H */
