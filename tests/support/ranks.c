/* Ranks as coroutines: thousands of small runs a second, under sanitizers too. */
#include <setjmp.h>
#include <ucontext.h>

#include "machine/shared.h"
#include "support/support.h"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/common_interface_defs.h>
#else
#define __sanitizer_start_switch_fiber(save, bottom, size) ((void)(save))  // NOLINT
#define __sanitizer_finish_switch_fiber(save, bottom, size) ((void)(save)) // NOLINT
#endif

enum { STACK_SIZE = 512 << 10, MAX_RANKS = 1024 };

typedef struct {
    ucontext_t state;
    jmp_buf shortcut;
    bool has_shortcut;
} Context;

typedef struct {
    Context context;
    CgmMachine *machine;
    GError *error;
    bool done;
} Rank;

typedef struct {
    Context scheduler;
    const void *scheduler_stack;
    size_t scheduler_stack_size;
    Rank *ranks;
    CgmParcel **parcels;
    CgmProc current;
    void (*body)(CgmMachine *, void *);
    void *data;
} World;

static World world;
static char *stacks[MAX_RANKS];
static CgmHeap *heap;

/* A jump spares two system calls. But after one, as after swapcontext(), the sanitizer forgets what
 * it knows of the stack. */
static void switch_context(Context *from, Context *to)
{
    volatile bool back = false;
    from->has_shortcut = !UNDER_SANITIZERS;
    if (from->has_shortcut)
        _setjmp(from->shortcut);
    else
        getcontext(&from->state);
    if (back)
        return;
    back = true;
    if (to->has_shortcut)
        _longjmp(to->shortcut, 1);
    setcontext(&to->state);
}

static void yield_to_scheduler(bool for_good)
{
    void *fake_stack = NULL;
    __sanitizer_start_switch_fiber(for_good ? NULL : &fake_stack, world.scheduler_stack,
                                   world.scheduler_stack_size);
    switch_context(&world.ranks[world.current].context, &world.scheduler);
    __sanitizer_finish_switch_fiber(fake_stack, NULL, NULL);
}

static void exchange(void *state, CgmParcel *parcel)
{
    world.parcels[world.current] = parcel;
    yield_to_scheduler(false);
}

static void rank_main(void)
{
    __sanitizer_finish_switch_fiber(NULL, &world.scheduler_stack, &world.scheduler_stack_size);
    Rank *rank = &world.ranks[world.current];
    cgm_try(rank->machine, world.body, world.data, &rank->error);
    rank->done = true;
    yield_to_scheduler(true);
}

static void start_rank(CgmProc q, CgmProc p)
{
    Rank *rank = &world.ranks[q];
    if (!stacks[q])
        stacks[q] = g_malloc(STACK_SIZE);
    rank->machine = cgm_machine_new(q, p, (CgmTransport){.exchange = exchange});
    cgm_machine_set_heap(rank->machine, heap);
    getcontext(&rank->context.state);
    rank->context.state.uc_stack = (stack_t){.ss_sp = stacks[q], .ss_size = STACK_SIZE};
    makecontext(&rank->context.state, rank_main, 0);
}

static void resume(CgmProc q)
{
    void *fake_stack = NULL;
    world.current = q;
    __sanitizer_start_switch_fiber(&fake_stack, stacks[q], STACK_SIZE);
    switch_context(&world.scheduler, &world.ranks[q].context);
    __sanitizer_finish_switch_fiber(fake_stack, NULL, NULL);
}

GError *try_ranks(CgmProc p, void (*body)(CgmMachine *, void *), void *data)
{
    g_assert(p >= 1 && p <= MAX_RANKS);
    if (!heap)
        heap = cgm_heap_new();
    g_autofree Rank *ranks = g_new0(Rank, p);
    g_autofree CgmParcel **parcels = g_new0(CgmParcel *, p);
    world = (World){.ranks = ranks, .parcels = parcels, .body = body, .data = data};
    for (CgmProc q = 0; q < p; q++)
        start_rank(q, p);
    while (!ranks[0].done) {
        for (CgmProc q = 0; q < p; q++)
            resume(q);
        if (!ranks[0].done)
            cgm_deliver(parcels, p);
    }
    for (CgmProc q = 0; q < p; q++) {
        require(ranks[q].done && !ranks[q].error == !ranks[0].error, "on rank %u", q);
        require(cgm_machine_held(ranks[q].machine) == 0, "rank %u leaks %zu bytes", q,
                cgm_machine_held(ranks[q].machine));
        cgm_machine_free(ranks[q].machine);
        if (q > 0)
            g_clear_error(&ranks[q].error);
    }
    return ranks[0].error;
}

void run_ranks(CgmProc p, void (*body)(CgmMachine *, void *), void *data)
{
    g_autoptr(GError) error = try_ranks(p, body, data);
    require(!error, "at p = %u: %s", p, error->message);
}
