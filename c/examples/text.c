// Factors each argument.
#include <sparsefactor.h>
#include <stdio.h>

int main(int argc, char **argv) {
    sf_context *context;
    sf_status status = sf_context_new(&context);
    for (int i = 1; i < argc && status == SF_OK; i++) {
        sf_input *f;
        sf_answer *answer = NULL;
        status = sf_input_from_text(context, argv[i], &f);
        if (status == SF_OK) status = sf_factor(context, f, &answer);
        if (status == SF_OK) printf("%s, %s\n", sf_answer_text(answer), sf_answer_guarantee(answer));
        if (*sf_input_notes(f)) fprintf(stderr, "%s\n", sf_input_notes(f));
        sf_answer_free(answer);
        sf_input_free(f);
    }
    if (status != SF_OK) fprintf(stderr, "%s\n", sf_error_message());
    sf_context_free(context);
    return status != SF_OK;
}
