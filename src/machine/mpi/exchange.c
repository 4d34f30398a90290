/* Every rank sends every other exactly one message, empty if need be, and learns the sizes by
 * probing. So a round is one step, which is also its barrier, and no counts travel ahead of the
 * data. The tag carries the round's signature and flag.
 *
 * MPI counts are ints. A longer message is announced by its size and follows in chunks. */
#include "machine/mpi/exchange.h"

enum { TAG_ANY = 1, TAG_LONG = 2, TAG_SIGNATURE_SHIFT = 2 };

#define CHUNK ((size_t)1 << 30)

static MPI_Request *new_request(GArray *requests)
{
    g_array_set_size(requests, requests->len + 1);
    return &g_array_index(requests, MPI_Request, requests->len - 1);
}

static int chunk_at(size_t done, size_t bytes)
{
    return (int)MIN(bytes - done, CHUNK);
}

/* `sizes` must live until the sends are complete. */
static void post_sends(MPI_Comm communicator, const CgmParcel *parcel, uint64_t *sizes,
                       GArray *requests)
{
    const CgmMachine *machine = parcel->machine;
    const int tag = (int)(parcel->signature << TAG_SIGNATURE_SHIFT) | (parcel->any ? TAG_ANY : 0);
    const char *data = parcel->round->items ? parcel->round->items : "";
    for (CgmProc q = 0; q < machine->procs; q++) {
        const size_t bytes = sizes[q] = cgm_parcel_bytes(parcel, q);
        if (q != machine->self) {
            if (bytes > CHUNK)
                MPI_Isend(&sizes[q], 1, MPI_UINT64_T, (int)q, tag | TAG_LONG, communicator,
                          new_request(requests));
            for (size_t done = 0; done == 0 || done < bytes; done += CHUNK)
                MPI_Isend(data + done, chunk_at(done, bytes), MPI_BYTE, (int)q, tag, communicator,
                          new_request(requests));
        }
        data += cgm_parcel_stride(parcel, q);
    }
}

/* Waits for the message of rank q. Returns its tag and stores its size. */
static int probe(MPI_Comm communicator, CgmProc q, size_t *bytes)
{
    MPI_Status status;
    MPI_Probe((int)q, MPI_ANY_TAG, communicator, &status);
    if (status.MPI_TAG & TAG_LONG) {
        uint64_t size;
        MPI_Recv(&size, 1, MPI_UINT64_T, (int)q, status.MPI_TAG, communicator, MPI_STATUS_IGNORE);
        *bytes = size;
    } else {
        int count;
        MPI_Get_count(&status, MPI_BYTE, &count);
        *bytes = (size_t)count;
    }
    return status.MPI_TAG;
}

static void probe_all(MPI_Comm communicator, CgmParcel *parcel)
{
    const CgmMachine *machine = parcel->machine;
    g_autofree uint32_t *signatures = g_new(uint32_t, machine->procs);
    size_t total = 0;
    for (CgmProc q = 0; q < machine->procs; q++) {
        if (q == machine->self) {
            signatures[q] = parcel->signature;
            machine->from[q] = cgm_parcel_bytes(parcel, q);
        } else {
            const int tag = probe(communicator, q, &machine->from[q]);
            signatures[q] = (uint32_t)tag >> TAG_SIGNATURE_SHIFT;
            parcel->any |= (tag & TAG_ANY) != 0;
        }
        total += machine->from[q];
    }
    parcel->culprit = cgm_find_culprit(signatures, machine->procs);
    cgm_parcel_open_inbox(parcel, total);
}

static void post_receives(MPI_Comm communicator, const CgmParcel *parcel, GArray *requests)
{
    const CgmMachine *machine = parcel->machine;
    char *data = parcel->inbox;
    for (CgmProc q = 0; q < machine->procs; q++) {
        const size_t bytes = machine->from[q];
        for (size_t done = 0; q != machine->self && (done == 0 || done < bytes); done += CHUNK)
            MPI_Irecv(data + done, chunk_at(done, bytes), MPI_BYTE, (int)q, MPI_ANY_TAG,
                      communicator, new_request(requests));
        data += bytes;
    }
}

void cgm_mpi_exchange(MPI_Comm communicator, CgmParcel *parcel)
{
    const CgmProc procs = parcel->machine->procs;
    g_autofree uint64_t *sizes = g_new(uint64_t, procs);
    g_autoptr(GArray) requests = g_array_sized_new(false, false, sizeof(MPI_Request), 2 * procs);
    post_sends(communicator, parcel, sizes, requests);
    probe_all(communicator, parcel);
    post_receives(communicator, parcel, requests);
    /* One at a time, because SMPI's MPI_Waitall is quadratic in the number of requests. */
    for (guint i = 0; i < requests->len; i++)
        MPI_Wait(&g_array_index(requests, MPI_Request, i), MPI_STATUS_IGNORE);
}
