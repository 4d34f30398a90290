/* One round of rake and compress.
 *
 * Every leaf tells its neighbour that it goes. So does each node of degree 2 whose coin is less
 * than both its neighbours'. Neither knows what its neighbours do, which leaves two conflicts. If a
 * leaf's neighbour goes, the leaf stays. Of two leaves that are a whole tree, the lesser stays. */
#include "remains.h"

/* A bijection for each salt. */
static inline uint32_t coin(CgmIndex name, uint32_t salt)
{
    const uint32_t once = (name ^ salt) * UINT32_C(0x9E3779B1);
    return (once ^ once >> 15) * UINT32_C(0x85EBCA6B);
}

/* By what factor each block must shrink, so that processor 0 gets a quarter of a block or less. */
static uint32_t shrinking(const CgmMachine *machine)
{
    return MAX(4 * cgm_procs(machine), 64);
}

static size_t few_nodes(const Remains *remains)
{
    return MAX(remains->blocks.size / shrinking(remains->machine), 2);
}

/* Returns a message to u from each leaf v. */
static CgmEdge *remove_leaves(Remains *remains)
{
    Links *links = remains->links;
    const CgmIndex *leaves = remains->leaves, first = remains->blocks.first;
    CgmEdge *rakes = cgm_new(remains->machine, CgmEdge, cgm_len(leaves));
    size_t made = 0;
    for (size_t k = 0, count = cgm_len(leaves); k < count; k++) {
        __builtin_prefetch(&links[leaves[MIN(k + AHEAD, count - 1)]], 1);
        Links *leaf = &links[leaves[k]];
        if (G_LIKELY(leaf->degree == 1)) {
            leaf->degree = RAKED;
            rakes[made++] = (CgmEdge){leaf->sum, first + leaves[k]};
        }
    }
    cgm_truncate(rakes, made);
    return rakes;
}

/* A splice costs several rakes, and more rounds in a replay. So a processor starts on them when
 * under 30% of its nodes are leaves, by more than chance would have it; or when raking that share
 * in each round would have been enough by now. */
static bool should_splice(const Remains *remains, size_t leaves, uint32_t round)
{
    const double alive = (double)remains->alive;
    const bool scarce = leaves == 0 || (double)leaves < 0.3 * alive - sqrt(alive);
    return remains->inner || (scarce && remains->alive > few_nodes(remains)) ||
           round >= 2 * cgm_log2_ceil(shrinking(remains->machine));
}

/* Returns one splice for each node. */
static Splice *remove_path_nodes(Remains *remains, uint32_t salt)
{
    CgmMachine *machine = remains->machine;
    const CgmIndex first = remains->blocks.first;
    Links *links = remains->links;
    cgm_auto CgmIndex *nodes = cgm_path_nodes(remains);
    Splice *splices = cgm_new(machine, Splice, cgm_len(nodes));
    size_t made = 0;
    for (size_t k = 0, count = cgm_len(nodes); k < count; k++) {
        const CgmEdge ends = both_neighbours(links[nodes[k]]);
        const CgmIndex name = first + nodes[k];
        splices[made] = (Splice){ends.u, name, ends.v};
        made +=
            (coin(name, salt) < MIN(coin(ends.u, salt), coin(ends.v, salt))) & (ends.u != ends.v);
    }
    cgm_truncate(splices, made);
    if (remains->scattered)
        cgm_spare_hubs(machine, splices);
    for (size_t k = 0, count = cgm_len(splices); k < count; k++)
        links[splices[k].gone - first].degree = SPLICED;
    return splices;
}

/* A message, in words, has the number of its rakes, those, and its splices. */
enum {
    RAKE_WORDS = sizeof(CgmEdge) / sizeof(CgmIndex),
    SPLICE_WORDS = sizeof(Splice) / sizeof(CgmIndex)
};

typedef struct {
    CgmIndex *words;
    size_t *counts;
} Mail;

static void mail_clear(Mail *mail)
{
    cgm_free(mail->words);
    cgm_free(mail->counts);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Mail, mail_clear)

static Mail pack(CgmMachine *machine, CgmBlocks blocks, const CgmEdge *rakes, const Splice *splices)
{
    const size_t procs = cgm_procs(machine), raked = cgm_len(rakes), spliced = cgm_len(splices);
    cgm_auto size_t *next = cgm_new0(machine, size_t, procs);
    size_t *counts = cgm_new0(machine, size_t, procs);
    for (size_t k = 0; k < raked; k++)
        next[cgm_owner(blocks, rakes[k].u)]++;
    for (size_t k = 0; k < spliced; k++) {
        counts[cgm_owner(blocks, splices[k].to)] += SPLICE_WORDS;
        counts[cgm_owner(blocks, splices[k].heir)] += SPLICE_WORDS;
    }
    CgmIndex *words =
        cgm_new(machine, CgmIndex, procs + raked * RAKE_WORDS + 2 * spliced * SPLICE_WORDS);
    for (size_t q = 0, start = 0; q < procs; start += counts[q++]) {
        words[start] = (CgmIndex)next[q];
        counts[q] += next[q] * RAKE_WORDS;
        counts[q] += counts[q] > 0;
        next[q] = start + 1;
    }
    for (size_t k = 0; k < raked; k++) {
        size_t *at = &next[cgm_owner(blocks, rakes[k].u)];
        cgm_prefetch_bucket(memcpy(&words[*at], &rakes[k], sizeof *rakes));
        *at += RAKE_WORDS;
    }
    for (size_t k = 0; k < spliced; k++) {
        const Splice both[] = {splices[k], {splices[k].heir, splices[k].gone, splices[k].to}};
        for (size_t side = 0; side < 2; side++) {
            size_t *at = &next[cgm_owner(blocks, both[side].to)];
            cgm_prefetch_bucket(memcpy(&words[*at], &both[side], sizeof *both));
            *at += SPLICE_WORDS;
        }
    }
    return (Mail){words, counts};
}

/* What a processor learns from the mail. */
typedef struct {
    CgmIndex *parents, *leaves; /* each points past the last one found */
    Splice *splices;
    size_t roots, staying;
} News;

static inline void hear_rake(Links *links, CgmIndex first, CgmEdge rake, News *news)
{
    Links *parent = &links[rake.u - first];
    if (G_UNLIKELY(parent->degree == RAKED)) {
        if (rake.u > rake.v)
            return;
        parent->degree = 1;
        news->staying++;
    }
    const bool goes = parent->degree != SPLICED;
    unlink_from(parent, rake.v);
    const CgmIndex degree = parent->degree += !goes;
    *news->parents = *news->leaves = rake.u - first;
    news->parents += goes;
    news->leaves += degree == 1;
    news->roots += degree == 0;
}

static inline void hear_splice(Links *links, CgmIndex first, Splice splice, News *news)
{
    Links *node = &links[splice.to - first];
    const bool stays = node->degree == RAKED;
    node->degree += stays * (1 - RAKED);
    relink(node, splice.gone, splice.heir);
    *news->splices++ = splice;
    *news->leaves = splice.to - first;
    news->leaves += stays;
    news->staying += stays;
}

/* Lists the peers, with the rakes and splices in their messages, and adds those up. */
static CgmPeer *read_headers(CgmMachine *machine, Mail mail, CgmPeer *total)
{
    CgmPeer *peers = peers_of(machine, mail.counts);
    *total = (CgmPeer){0};
    for (size_t k = 0, start = 0; k < cgm_len(peers); start += mail.counts[peers[k++].proc]) {
        const size_t words = mail.counts[peers[k].proc];
        total->rakes += peers[k].rakes = mail.words[start];
        total->splices += peers[k].splices =
            (CgmIndex)((words - (size_t)peers[k].rakes * RAKE_WORDS) / SPLICE_WORDS);
    }
    return peers;
}

/* Adds the step, but for its senders. Returns whether any leaf here stays. */
static bool hear(Remains *remains, Mail mail)
{
    CgmMachine *machine = remains->machine;
    CgmPeer total, *peers = read_headers(machine, mail, &total);
    CgmIndex *parents = cgm_new(machine, CgmIndex, total.rakes);
    Splice *splices = cgm_new(machine, Splice, total.splices);
    cgm_replace(remains->leaves, cgm_new(machine, CgmIndex, (size_t)total.rakes + total.splices));

    Links *links = remains->links;
    const CgmIndex first = remains->blocks.first, *word = mail.words;
    News news = {parents, remains->leaves, splices};
    for (size_t k = 0; k < cgm_len(peers); k++) {
        const CgmIndex *before = news.parents;
        for (size_t left = *word++; left > 0; left--, word += RAKE_WORDS) {
            if (left > AHEAD)
                __builtin_prefetch(&links[word[(size_t)AHEAD * RAKE_WORDS] - first], 1);
            hear_rake(links, first, (CgmEdge){word[0], word[1]}, &news);
        }
        for (size_t left = peers[k].splices; left > 0; left--, word += SPLICE_WORDS) {
            if (left > AHEAD)
                __builtin_prefetch(&links[word[(size_t)AHEAD * SPLICE_WORDS] - first], 1);
            hear_splice(links, first, (Splice){word[0], word[1], word[2]}, &news);
        }
        peers[k].rakes = (CgmIndex)(news.parents - before);
    }
    cgm_truncate(parents, (size_t)(news.parents - parents));
    cgm_truncate(remains->leaves, (size_t)(news.leaves - remains->leaves));
    remains->alive += news.staying - news.roots;
    add_step(remains, (CgmScheduleStep){CGM_STEP_ROUND, .to = {parents, .peers = peers}}, splices);
    return news.staying > 0;
}

/* Returns the leaves in the mail that did go. */
static CgmStepSide raked_leaves(const Remains *remains, Mail mail, bool some_stay)
{
    CgmPeer total, *peers = read_headers(remains->machine, mail, &total);
    CgmIndex *leaves = cgm_new(remains->machine, CgmIndex, total.rakes);
    const CgmIndex first = remains->blocks.first, *message = mail.words;
    size_t kept = 0;
    for (size_t q = 0; q < cgm_len(peers); message += mail.counts[peers[q++].proc]) {
        const size_t before = kept;
        for (size_t k = 0, count = peers[q].rakes; k < count; k++) {
            const CgmIndex leaf = leaves[kept] = message[(k + 1) * RAKE_WORDS] - first;
            kept += !some_stay || remains->links[leaf].degree == RAKED;
        }
        peers[q] = (CgmPeer){peers[q].proc, (CgmIndex)(kept - before)};
    }
    cgm_truncate(leaves, kept);
    return (CgmStepSide){leaves, .peers = peers};
}

bool cgm_shrink_once(Remains *remains, uint32_t round)
{
    CgmMachine *machine = remains->machine;
    CgmEdge *rakes = remove_leaves(remains);
    Splice *splices = should_splice(remains, cgm_len(rakes), round)
                          ? remove_path_nodes(remains, (uint32_t)cgm_coins(machine, round))
                          : cgm_new(machine, Splice, 0);
    remains->alive -= cgm_len(rakes) + cgm_len(splices);
    cgm_auto CgmEdge *others = remains->scattered ? cgm_merge_at_hubs(remains, rakes, false) : NULL;
    g_auto(Mail) out = pack(machine, remains->blocks, rakes, splices);
    cgm_free(rakes);
    cgm_free(splices);

    bool many = remains->alive > few_nodes(remains);
    g_auto(Mail) in = {0};
    in.words = cgm_round(machine, &(CgmRound){"rake and compress", out.words, sizeof(CgmIndex),
                                              out.counts, .from = &in.counts, .any = &many});
    const bool some_stay = hear(remains, in);
    CgmScheduleStep *step = &remains->steps[cgm_len(remains->steps) - 1];
    step->from = raked_leaves(remains, out, some_stay);
    step->shared = others ? cgm_shared_rakes(remains, others, step->from.rakes) : NULL;
    return many;
}
