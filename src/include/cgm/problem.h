/* A problem is one descriptor. From it the testbed loads the input, times the variants against the
 * baseline, verifies the answer and writes it. */
#pragma once

#include <cgm/blocks.h>

typedef struct CgmNames CgmNames;
typedef struct CgmText CgmText;

/* An instance, or one processor's share of it. Baselines, checkers and readers see it whole. */
typedef struct {
    CgmIndex n, m;
    uint64_t seed;
    void *items; /* this processor's block of item_count items, of the type that the kind names */
    CgmIndex item_count;
    void *queries; /* likewise a second distributed array, or NULL */
    CgmIndex query_count;
    int64_t parameter; /* for the problem's own use: a root, a modulus */
    int32_t decimals;  /* weights are integers that count units of 10^-decimals */
    CgmNames *names;   /* on a whole instance from a file; NULL where elements go by number */
    CgmNames *labels;  /* likewise for the second side of a bipartite graph */
    GString *notes;    /* while it is being prepared: for cgm_text_pass_notes() */
} CgmInput;

/* The rows of an answer, spread over the processors in any way that the form allows. */
typedef struct {
    void *rows;
    uint32_t form; /* which of the problem's forms the rows have; the same on all processors */
} CgmAnswer;

typedef CgmAnswer (*CgmSolver)(CgmMachine *machine, const CgmInput *input);

typedef struct {
    const char *name;
    CgmSolver solve;
} CgmVariant;

/* A generator gets n, the seed and m, which is CGM_NONE unless the user chose it. It sets n and m
 * to what it really makes and fills this processor's block. All processors call it, before the
 * measurement begins, so it may communicate; the instance must not depend on p. */
typedef struct {
    const char *name;
    void (*generate)(CgmMachine *machine, CgmInput *input);
} CgmGenerator;

/* For generators: makes input->items this processor's block of `total` items. */
CgmBlocks cgm_input_allocate(CgmMachine *machine, CgmInput *input, size_t item_size,
                             CgmIndex total);

/* A command-line option, --name VALUE. Given options are a GHashTable of strings. One whose `value`
 * is "FILE" may be given standard input or a pipe. */
typedef struct {
    const char *name, *value, *help;
} CgmOption;

/* With one of these as its `value`, an option is checked, takes ranges in a sweep, and reaches an
 * algorithm through cgm_option_integer() or cgm_option_real(). */
#define CGM_INTEGER "INTEGER"
#define CGM_REAL "REAL"

typedef struct CgmOutput CgmOutput;

/* A kind of input, which problems share. Lists in descriptors end with a zeroed entry. */
typedef struct {
    const char *name;
    const CgmGenerator *generators;
    bool (*read)(CgmText *text, CgmInput *input, GError **error);
    void (*write)(const CgmInput *input, CgmOutput *output);
    uint32_t usual_m_per_n; /* for estimating memory before a generator has run */
} CgmInputKind;

/* How a member of an answer's row appears in an answer file. CGM_NONE is an empty cell. */
typedef enum {
    CGM_COLUMN_ELEMENT, /* no member: there is one row for each of the n elements, in order */
    CGM_COLUMN_NAME,    /* a CgmIndex, shown as that element's name */
    CGM_COLUMN_INDEX,   /* a CgmIndex, shown as a number */
    CGM_COLUMN_INT64,
    CGM_COLUMN_LABEL,  /* an int64_t, shown by its name if the input has labels */
    CGM_COLUMN_WEIGHT, /* an int64_t in the input's decimal units */
    CGM_COLUMN_FLAG,   /* a bool, shown as 0 or 1 */
} CgmColumnType;

typedef struct {
    const char *name;
    CgmColumnType type;
    size_t offset;
} CgmColumn;

/* One layout of rows. A problem has several if its answer is either a solution or a reason why
 * there is none; their column names tell them apart. */
typedef struct {
    size_t row_size;
    const CgmColumn *columns;
} CgmAnswerForm;

/* The figures under "answer" in a result. An element is shown by name, and CGM_NONE as null. */
typedef struct CgmSummary CgmSummary;
void cgm_summary_int(CgmSummary *summary, const char *key, int64_t value);
void cgm_summary_bool(CgmSummary *summary, const char *key, bool value);
void cgm_summary_weight(CgmSummary *summary, const char *key, int64_t units);
void cgm_summary_element(CgmSummary *summary, const char *key, CgmIndex element);

typedef struct {
    const char *name;
    const char *description;
    const CgmInputKind *input;
    const CgmVariant *variants; /* the first is the default */
    CgmSolver sequential;       /* the baseline; it runs on a machine of one processor */
    const CgmAnswerForm *forms;

    /* Tests a whole answer against the definition or a certificate, and says what is wrong with
     * cgm_failure(). The rows may come from a file, so it trusts none of them. */
    bool (*check)(const CgmInput *input, const CgmAnswer *answer, GError **error);

    /* Derives the figures from the distributed answer. Collective, and outside the measurement. */
    void (*summarize)(CgmMachine *machine, const CgmInput *input, const CgmAnswer *answer,
                      CgmSummary *summary);

    /* The rest is optional. */
    const CgmGenerator *generators; /* added to the kind's, and replacing those of the same name */
    const CgmOption *options;

    /* Completes a freshly read or generated input from the options, without communication. */
    bool (*prepare)(CgmMachine *machine, CgmInput *input, GHashTable *options, GError **error);

    /* A sentence about a verified answer for people to read, or NULL. The caller frees it. */
    char *(*explain)(const CgmInput *input, const CgmAnswer *answer);

    /* Roughly the most bytes that the processors together hold for each of the n + m elements.
     * Runs that cannot fit are refused by it. */
    uint32_t footprint;

    /* Rivals of `sequential`, for inputs that it does not suit. The fastest is the baseline. */
    const CgmVariant *baselines;
} CgmProblem;

/* Runs a variant of a built-in problem, such as ("sort", "fast"), as a step of something else. */
CgmAnswer cgm_solve(CgmMachine *machine, const char *problem, const char *variant,
                    const CgmInput *input);

/* One for each problem in algorithms/, then NULL. The build writes this list. */
extern const CgmProblem *const cgm_builtin_problems[];

/* A module given to --plugin defines this. If it has the name of an existing problem, only its
 * variants and options count, and they are added to that problem. */
extern const CgmProblem cgm_plugin;
