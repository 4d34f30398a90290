#include "io/instance/missing.h"

#include "io/instance/names.h"

typedef struct {
    const char *word;
    CgmMark mark;
} Spelling;

static const Spelling SPELLINGS[] = {
    {"", CGM_MARK_SURE},
    {"NA", CGM_MARK_EXPORT},
    {"NULL", CGM_MARK_EXPORT},
    {"nan", CGM_MARK_EXPORT},
    {"NaN", CGM_MARK_EXPORT},
    {"\\N", CGM_MARK_EXPORT},
    {"<NA>", CGM_MARK_EXPORT},
    {"N/A", CGM_MARK_EXPORT},
    {"None", CGM_MARK_WORD},
    {"none", CGM_MARK_WORD},
    {"NONE", CGM_MARK_WORD},
    {"null", CGM_MARK_WORD},
    {"Null", CGM_MARK_WORD},
    {"nil", CGM_MARK_WORD},
    {"n/a", CGM_MARK_WORD},
    {"-", CGM_MARK_WORD},
    {"-1", CGM_MARK_MINUS},
    {"-1.0", CGM_MARK_MINUS},
    {"-1.000000000000000000e+00", CGM_MARK_MINUS},
};

CgmMark cgm_mark_of(const CgmText *text, CgmToken cell)
{
    const char *chosen = cgm_text_option(text, "missing");
    if (chosen)
        return cell.len == 0 ||
                       (!g_str_equal(chosen, "none") && cgm_tokens_equal(cell, cgm_token(chosen)))
                   ? CGM_MARK_SURE
                   : CGM_MARK_NONE;
    for (size_t i = 0; i < G_N_ELEMENTS(SPELLINGS); i++) {
        if (cgm_tokens_equal(cell, cgm_token(SPELLINGS[i].word)))
            return SPELLINGS[i].mark;
    }
    return CGM_MARK_NONE;
}

uint8_t *cgm_find_marks(const CgmText *text, const CgmNames *names)
{
    const char *chosen = cgm_text_option(text, "missing");
    uint8_t *marks = NULL;
    for (size_t i = 0; i <= G_N_ELEMENTS(SPELLINGS); i++) {
        const char *word = i < G_N_ELEMENTS(SPELLINGS) ? SPELLINGS[i].word : chosen;
        const CgmIndex element = word ? cgm_names_find(names, cgm_token(word)) : CGM_NONE;
        const CgmMark mark = element != CGM_NONE ? cgm_mark_of(text, cgm_token(word)) : 0;
        if (mark == CGM_MARK_NONE || (mark == CGM_MARK_MINUS && cgm_names_negatives(names) > 1))
            continue;
        marks = marks ? marks : cgm_new0(NULL, uint8_t, cgm_names_count(names));
        marks[element] = (uint8_t)mark;
    }
    return marks;
}

void cgm_doubt_zero(CgmText *text, const CgmNames *names, const CgmIndex *rows)
{
    const CgmIndex zero = cgm_names_find(names, cgm_token("0"));
    bool alone = zero != CGM_NONE && !cgm_text_option(text, "missing");
    for (CgmIndex element = 0; alone && element < cgm_len(rows); element++)
        alone = (rows[element] == CGM_NONE) == (element == zero);
    if (alone)
        cgm_text_note(text,
                      "0 has no row, and was read as a name; if it means none, add --missing 0");
}
