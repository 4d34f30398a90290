#include "io/table/signatures.h"

#include "io/text/patterns.h"

enum { HEAD_SIZE = 4000 };

#define AFTER_COMMENTS(marks) "^(?:\\s*+[" marks "].*+\\n)*+\\s*+"

static const CgmSignature SIGNATURES[] = {
    {"<", "<graphml[\\s>]", "GraphML", "graphml"},
    {"<", "(?i)^<(!doctype html|html)", "a web page", NULL, "download the raw file instead"},
    {"<", "^<(\\?|!|gexf|nexml|phyloxml|graph\\s)", "XML other than GraphML"},
    {"<", "^<\\S+> <\\S+> \\S.* \\.\\n", "RDF triples"},
    {"*%", "(?i)" AFTER_COMMENTS("%") "\\*(vertices|network)\\s", "Pajek", "pajek"},
    {"gGcCvV#", "(?i)" AFTER_COMMENTS("#") "((creator\\s+\".*|version\\s.*)\\s+)*graph\\s*\\[\\s",
     "GML", "gml"},
    {"dD", "(?i)^dl[\\s,]+(n|nr|nm)\\s*=", "UCINET DL", "dl"},
    {"AW", "^(Weighted)?AdjacencyGraph\\s", "a PBBS graph", "pbbs"},
    {"0123456789", "^\\d+\\t\\|\\t\\d+\\t\\|\\t[a-z]", "NCBI's nodes.dmp", "ncbi"},
    {"0123456789", "^\\d+\\t\\|\\t.*\\t\\|\\n", "a table of NCBI's taxonomy", NULL,
     "give its nodes.dmp instead"},
    {"gGdDsS/#",
     "(?i)^(?:\\s*+(?:(?:#|//).*+\\n|/\\*(?s:.*?)\\*/))*+\\s*+(strict\\s+)?(di)?graph"
     "(\\s+(\"[^\"]*\"|\\w+))?\\s*\\{(?!['}])",
     "Graphviz DOT"},
    {"{[", "^(\\{\\s*\"|\\[\\s*[[{])", "JSON, or a printed array"},
    {"#", "(?i)^#nexus", "NEXUS", NULL, "export the tree as Newick"},
    {"v", "^version https://git-lfs", "a Git LFS pointer", NULL,
     "fetch the file itself with git lfs pull"},
    {">:&", "^(>>(di)?(graph|sparse)6<<|[:&][?-~]+\\n)", "graph6 or sparse6"},
    {"?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmnopqrstuvwxyz{|}~",
     "^(?!(.+\\|.+\\n)+.*\\z)(?=\\S*[?@~^`{}])[?-~]+\\n([?-~]+\\n)*[?-~]*\\z", "graph6"},
    {"|+", "^(\\|.*\\n\\|[-:|+ ]*-[-:|+ ]*\\n|\\+-[-+]+\\n\\|)", "a Markdown or drawn table"},
    {"`", "^```", "a Markdown code block", NULL, "remove the lines of ``` around it"},
    {"cs", AFTER_COMMENTS("c") "s td \\d+ \\d+ \\d+\\s", "PACE's tree decomposition", NULL,
     "give the graph's .gr file instead"},
    {"nN", "(?i)^nodedef>", "GDF"},
    {"(", "^\\(tlp\\s", "Tulip"},
    {"L#", AFTER_COMMENTS("#") "LEDA\\.GRAPH", "LEDA"},
    {"3", "^33D32945", "SteinLib's STP"},
    {"NT", "^(NAME|TYPE) ?:.*\\n(.*\\n){0,5}DIMENSION ?:", "TSPLIB"},
    {"*", "(?i)^\\*node data", "NetDraw's VNA"},
    {NULL, "(?i)^.*\\n[ \\d]+\\n[rcpiq][suhzr][ae] [ \\d]+\\n *\\(", "Harwell-Boeing", NULL,
     "fetch the matrix in Matrix Market format"},
};

const CgmSignature *cgm_signature(const CgmText *text)
{
    g_autofree char *head = g_strchug(g_strndup(text->data, MIN(text->size, HEAD_SIZE)));
    for (size_t i = 0; *head && i < G_N_ELEMENTS(SIGNATURES); i++) {
        const CgmSignature *signature = &SIGNATURES[i];
        if ((signature->initials ? strchr(signature->initials, *head) : strchr(head, '(')) &&
            cgm_matches(signature->pattern, head))
            return signature;
    }
    return NULL;
}

void cgm_refuse_signed(CgmText *text)
{
    const CgmSignature *signature = cgm_text_option(text, "format") ? NULL : cgm_signature(text);
    if (signature)
        cgm_text_fail(text, 1, "this looks like %s, which cannot be read%s; %s", signature->what,
                      signature->format ? " as this input" : "",
                      signature->remedy ? signature->remedy
                                        : "export an edge list or other plain table, such as CSV");
}
